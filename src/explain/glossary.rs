//! The words of the trade: what each means, and where a text uses one.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::LazyLock;

use serde::Deserialize;

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Entry {
    pub term: String,
    pub meaning: String,
    /// So frequent that pointing it out would only be noise.
    pub common: bool,
    /// Matched in any case.
    words: Vec<String>,
    /// Matched in this case only.
    symbols: Vec<String>,
    /// Phrases that hold one of the forms above, but in another sense.
    everyday: Vec<String>,
}

/// One use of a term.
pub struct Mention {
    pub entry: &'static Entry,
    pub bytes: Range<usize>,
    /// Whether the text has not used the term before.
    pub is_first: bool,
}

struct Form {
    text: &'static str,
    is_symbol: bool,
    /// None for an everyday phrase.
    entry: Option<&'static Entry>,
}

/// Words in alphabetical order, then symbols.
static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
    let mut entries: Vec<Entry> = ron::from_str(include_str!("../../assets/glossary.ron"))
        .expect("the built-in glossary is valid");
    entries.sort_by_cached_key(|entry| (entry.words.is_empty(), entry.term.to_lowercase()));
    entries
});

/// By their first byte in lower case, and of those the longest first.
static FORMS: LazyLock<Vec<Form>> = LazyLock::new(|| {
    let mut forms: Vec<Form> = Vec::new();
    for own in ENTRIES.iter() {
        for (texts, is_symbol, entry) in [
            (&own.words, false, Some(own)),
            (&own.symbols, true, Some(own)),
            (&own.everyday, false, None),
        ] {
            forms.extend(texts.iter().map(|text| Form { text, is_symbol, entry }));
        }
    }
    forms.sort_by_key(|form| (initial(form.text), Reverse(form.text.len())));
    forms
});

impl Form {
    fn begins(&self, text: &str) -> bool {
        text.split_at_checked(self.text.len()).is_some_and(|(start, rest)| {
            let is_same = if self.is_symbol {
                start == self.text
            } else {
                start.eq_ignore_ascii_case(self.text)
            };
            is_same && !rest.starts_with(is_in_word)
        })
    }
}

fn initial(text: &str) -> Option<u8> {
    text.as_bytes().first().map(u8::to_ascii_lowercase)
}

fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// In order, and never overlapping.
pub fn mentions(text: &str) -> Vec<Mention> {
    let mut found: Vec<Mention> = Vec::new();
    let mut free_from: usize = 0;
    for (at, letter) in text.char_indices() {
        if at < free_from || !is_in_word(letter) || text[..at].ends_with(is_in_word) {
            continue;
        }
        let rest: &str = &text[at..];
        let first: usize = FORMS.partition_point(|form| initial(form.text) < initial(rest));
        let mut alike =
            FORMS[first..].iter().take_while(|form| initial(form.text) == initial(rest));
        let Some(form) = alike.find(|form| form.begins(rest)) else { continue };
        free_from = at + form.text.len();
        if let Some(entry) = form.entry {
            let is_first = found.iter().all(|earlier| earlier.entry.term != entry.term);
            found.push(Mention { entry, bytes: at..free_from, is_first });
        }
    }
    found
}

/// The entries that `query` names, then those that hold it in their term, a form or their meaning.
pub fn search(query: &str) -> Vec<&'static Entry> {
    let (query, lowered) = (query.trim(), query.trim().to_lowercase());
    let holds = |text: &String| text.to_lowercase().contains(&lowered);
    let closeness = |entry: &Entry| -> Option<usize> {
        let is_named = entry.symbols.iter().any(|symbol| symbol == query)
            || entry.words.iter().any(|word| word.eq_ignore_ascii_case(query));

        [is_named, holds(&entry.term), entry.words.iter().any(holds), holds(&entry.meaning)]
            .into_iter()
            .position(|matches| matches)
    };
    let mut found: Vec<(usize, &'static Entry)> =
        ENTRIES.iter().filter_map(|entry| Some((closeness(entry)?, entry))).collect();
    found.sort_by_key(|&(closeness, _)| closeness);
    found.into_iter().map(|(_, entry)| entry).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn terms(text: &str) -> Vec<&'static str> {
        mentions(text).iter().map(|mention| mention.entry.term.as_str()).collect()
    }

    #[test]
    fn every_form_leads_to_its_own_entry_and_no_other() {
        for entry in ENTRIES.iter() {
            assert!(entry.meaning.ends_with('.') && !entry.term.is_empty(), "{entry:?}");
            assert!(entry.words.len() + entry.symbols.len() > 0, "{entry:?}");
            for form in entry.words.iter().chain(&entry.symbols) {
                assert_eq!(terms(form), [&entry.term], "{form}");
            }
            assert!(entry.everyday.iter().all(|phrase| terms(phrase).is_empty()), "{entry:?}");
        }
    }

    #[test]
    fn words_match_in_any_case_and_symbols_in_one() {
        assert_eq!(terms("Rumours, a RUMOUR, an ssf"), ["Rumour", "Rumour", "SSF"]);
        assert_eq!(terms("(n + k)·N, Δ, δ², K, d"), ["n", "k", "N", "Δ", "δ"]);
    }

    #[test]
    fn only_whole_words_match() {
        assert_eq!(terms("Sandbox, background, return, rooted, BTD_Tree, énième"), [""; 0]);
        assert_eq!(terms("the token's “box”"), ["Token", "Box"]);
    }

    #[test]
    fn the_longest_form_wins() {
        assert_eq!(
            terms("round robin, box-mates, a roll call, two SSF runs, a backbone edge"),
            ["Round robin", "Box-mate", "Roll call", "SSF run", "Backbone edge"]
        );
    }

    #[test]
    fn an_everyday_use_is_no_mention() {
        assert_eq!(terms("It goes round and round, in turn, e.g. near the sender."), [""; 0]);
    }

    #[test]
    fn a_mention_knows_its_place_and_whether_it_is_the_first() {
        let text = "δ — boxes of a box";
        let found: Vec<_> = mentions(text)
            .into_iter()
            .map(|mention| (&text[mention.bytes], mention.is_first))
            .collect();
        assert_eq!(found, [("δ", true), ("boxes", true), ("box", false)]);
    }

    #[test]
    fn a_search_puts_the_named_entry_first() {
        for (query, term) in [
            ("N", "N"),
            ("n", "n"),
            (" Drowned ", "Interference"),
            ("tok", "Token"),
            ("diameter", "D"),
        ] {
            assert_eq!(search(query)[0].term, term);
        }
        assert_eq!((search("").len(), search("zebra").len()), (ENTRIES.len(), 0));
    }
}
