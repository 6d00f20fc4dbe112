//! Numbers and lists as people read them.

use std::fmt::Display;

const MOST_LISTED: usize = 8;

/// 1204 as "1,204".
pub fn grouped(number: impl Display) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// "1 node", "1,204 nodes".
pub fn counted(count: impl Display, noun: &str) -> String {
    let count = grouped(count);
    let plural = match (count.as_str(), noun.ends_with('x')) {
        ("1", _) => "",
        (_, true) => "es",
        (_, false) => "s",
    };
    format!("{count} {noun}{plural}")
}

/// "3", "3 and 5", "3, 5 and 8"; a long list ends in "and 40 more".
pub fn listed(items: &[impl Display]) -> String {
    listed_within(items, MOST_LISTED)
}

pub fn listed_within(items: &[impl Display], room: usize) -> String {
    let shown = if items.len() > room + 1 { room } else { items.len() };
    let mut words: Vec<String> = items[..shown].iter().map(ToString::to_string).collect();
    if shown < items.len() {
        words.push(format!("{} more", grouped(items.len() - shown)));
    }
    match words.split_last() {
        None => String::new(),
        Some((only, [])) => only.clone(),
        Some((last, rest)) => format!("{} and {last}", rest.join(", ")),
    }
}

/// Sentences as one paragraph, without the empty ones.
pub fn joined<'a, S: AsRef<str> + ?Sized + 'a>(
    sentences: impl IntoIterator<Item = &'a S>,
) -> String {
    let told = sentences.into_iter().map(S::as_ref).filter(|told| !told.is_empty());
    Vec::from_iter(told).join(" ")
}

/// "node 3", "nodes 3 and 5".
pub fn nodes(labels: &[u32]) -> String {
    format!("{} {}", if labels.len() == 1 { "node" } else { "nodes" }, listed(labels))
}

/// Four significant digits, with no trailing zeros.
pub fn rounded(number: f64) -> String {
    significant(number, 4)
}

fn significant(number: f64, digits: usize) -> String {
    let short: f64 = format!("{number:.*e}", digits - 1).parse().unwrap_or(number);
    if short == 0.0 || (1e-4..1e9).contains(&short.abs()) {
        short.to_string()
    } else {
        format!("{short:e}")
    }
}

/// Ten significant digits, which hides only the dust of binary fractions.
pub fn precise(number: f64) -> String {
    format!("{number:.9e}").parse().unwrap_or(number).to_string()
}

/// `value`, with as many digits as it takes to tell it from `limit`. `None` if even ten do not.
pub fn apart_from(value: f64, limit: f64) -> Option<[String; 2]> {
    let to = |digits: usize| [value, limit].map(|number| significant(number, digits));
    (4..=10).map(to).find(|[value, limit]| value != limit)
}

/// "1st", "22nd", "113th".
pub fn ordinal(number: u64) -> String {
    let ending = match (number % 10, number % 100) {
        (_, 11..=13) => "th",
        (1, _) => "st",
        (2, _) => "nd",
        (3, _) => "rd",
        _ => "th",
    };
    grouped(number) + ending
}

/// Picks one side of each `[one|several]`.
pub fn agreeing(text: &str, count: usize) -> String {
    let (mut done, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once('[')
        && let Some((forms, after)) = after.split_once(']')
        && let Some((one, several)) = forms.split_once('|')
    {
        done.extend([before, if count == 1 { one } else { several }]);
        rest = after;
    }
    done + rest
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
}

pub fn uncapitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_lowercase().chain(letters).collect()).unwrap_or_default()
}

/// The first words, in a form fit for a file's name.
pub fn slug(title: &str) -> Option<String> {
    let words = title.split(|letter: char| !letter.is_alphanumeric());
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).take(8).collect();
    (!words.is_empty()).then(|| words.join("-").to_lowercase())
}

/// Someone else's text, made safe and short enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    format!("`{}`", on_one_line(text, 40))
}

/// With nothing that a terminal would obey, or that would turn the rest of the line round.
pub fn on_one_line(text: &str, most_letters: usize) -> String {
    let is_steering = |letter: char| {
        letter.is_control() || matches!(letter, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
    };
    let visible = text.chars().map(|letter| if is_steering(letter) { ' ' } else { letter });
    let ellipsis = text.chars().nth(most_letters).map(|_| '…');
    visible.take(most_letters).chain(ellipsis).collect()
}

/// A reader's advice about flags comes last, and is no help in a window.
pub fn without_flags(message: &str) -> &str {
    let advice = ["; say which", "; use `--"].into_iter().filter_map(|mark| message.find(mark));
    &message[..advice.min().unwrap_or(message.len())]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_and_lists_read_naturally() {
        assert_eq!(
            [grouped(999), grouped(1204), grouped(1_000_000)],
            ["999", "1,204", "1,000,000"]
        );
        assert_eq!([counted(1, "box"), counted(2, "box")], ["1 box", "2 boxes"]);
        assert_eq!([nodes(&[3]), nodes(&[3, 5, 8])], ["node 3", "nodes 3, 5 and 8"]);
        assert_eq!(listed(&Vec::from_iter(1..=20)), "1, 2, 3, 4, 5, 6, 7, 8 and 12 more");
        assert_eq!(
            [rounded(6.22254), rounded(7.0), rounded(1.23456e-7)],
            ["6.223", "7", "1.235e-7"]
        );
        assert_eq!([1, 12, 22, 1013].map(ordinal), ["1st", "12th", "22nd", "1,013th"]);
        assert_eq!(
            [1, 2].map(|count| agreeing("[is|are] up[|s] [a]", count)),
            ["is up [a]", "are ups [a]"]
        );
        assert_eq!(apart_from(0.999_96, 1.0).unwrap(), ["0.99996", "1"]);
        assert_eq!(apart_from(1.0 - 1e-14, 1.0), None);
    }
}
