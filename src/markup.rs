//! The styles of a lesson's words: `**bold**`, `*italics*`, `x_{sub}` and `x^{super}`.
//!
//! A mark that has no partner stays as it is written, and a backslash makes any mark plain.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Script {
    #[default]
    Normal,
    Sub,
    Super,
}

impl Script {
    /// The size of its letters, with that of the text around it as 1.
    pub fn scale(self) -> f32 {
        if self == Self::Normal { 1.0 } else { 0.72 }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Style {
    pub bold: bool,
    pub italic: bool,
    pub script: Script,
}

/// A stretch of text in one style.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub text: String,
    pub style: Style,
}

const ESCAPABLE: [char; 5] = ['\\', '*', '_', '^', '}'];

/// A letter, and whether it may be part of a mark.
type Letter = (char, bool);

pub fn spans(text: &str) -> Vec<Span> {
    let letters = letters(text);
    let is = |at: usize, mark: char| letters.get(at) == Some(&(mark, true));
    let is_word = |at: usize| letters.get(at).is_some_and(|letter| !letter.0.is_whitespace());
    let last_brace = (0..letters.len()).rfind(|&at| is(at, '}'));
    // Stars close only after a word and open only before one, so `2 * 3` is plain.
    let closers = |stars: fn(usize) -> bool| {
        let ends_word = |at: usize| is_word(at - 1) && !is(at - 1, '*');
        let row = |at: usize| (at..).take_while(|&at| is(at, '*')).count();
        (1..letters.len()).rfind(|&at| ends_word(at) && stars(row(at)))
    };
    let (last_single, last_double) = (closers(|row| row % 2 == 1), closers(|row| row >= 2));
    let (mut spans, mut style, mut at) = (Vec::<Span>::new(), Style::default(), 0_usize);
    while let Some(&(letter, _)) = letters.get(at) {
        let toggles = |is_on: bool, width: usize, last: Option<usize>| match is_on {
            true => is_word(at - 1),
            false => is_word(at + width) && last > Some(at + width),
        };
        let is_double = is(at, '*') && is(at + 1, '*');
        if is_double && toggles(style.bold, 2, last_double) {
            (style.bold, at) = (!style.bold, at + 2);
        } else if is(at, '*') && toggles(style.italic, 1, last_single) {
            (style.italic, at) = (!style.italic, at + 1);
        } else if style.script != Script::Normal && is(at, '}') {
            (style.script, at) = (Script::Normal, at + 1);
        } else if style.script == Script::Normal
            && (is(at, '_') || is(at, '^'))
            && is(at + 1, '{')
            && last_brace > Some(at)
        {
            (style.script, at) = (if letter == '_' { Script::Sub } else { Script::Super }, at + 2);
        } else {
            match spans.last_mut().filter(|span| span.style == style) {
                Some(span) => span.text.push(letter),
                None => spans.push(Span { text: letter.into(), style }),
            }
            at += 1;
        }
    }
    spans
}

fn letters(text: &str) -> Vec<Letter> {
    let mut rest = text.chars().peekable();
    std::iter::from_fn(|| {
        let letter = rest.next()?;
        let escaped = rest.next_if(|next| letter == '\\' && ESCAPABLE.contains(next));
        Some(escaped.map_or((letter, true), |escaped| (escaped, false)))
    })
    .collect()
}

/// The words without their marks.
pub fn plain(text: &str) -> String {
    spans(text).into_iter().map(|span| span.text).collect()
}

/// Marked-up text that reads exactly as `text` does.
pub fn escaped(text: &str) -> String {
    if plain(text) == text {
        return text.to_owned();
    }
    let guarded =
        |letter: char| ESCAPABLE.contains(&letter).then_some('\\').into_iter().chain([letter]);
    text.chars().flat_map(guarded).collect()
}

#[cfg(test)]
mod tests {
    use rand::rngs::ChaCha8Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn tagged(text: &str) -> String {
        let tag = |Span { text, style }| {
            let tags = [
                (style.bold, "b"),
                (style.italic, "i"),
                (style.script == Script::Sub, "v"),
                (style.script == Script::Super, "^"),
            ];
            let tags: String = tags.iter().filter(|tag| tag.0).map(|tag| tag.1).collect();
            if tags.is_empty() { text } else { format!("<{tags} {text}>") }
        };
        spans(text).into_iter().map(tag).collect()
    }

    #[test]
    fn marks_style_their_words_and_stray_ones_stay() {
        for (text, styled) in [
            ("a **b** *c* d", "a <b b> <i c> d"),
            ("***both*** and **a *b* c**", "<bi both> and <b a ><bi b><b  c>"),
            ("*d*_{ij}^{−α}", "<i d><v ij><^ −α>"),
            ("2 * 3 * 4, Smallest_Token, n^2, {a}", "2 * 3 * 4, Smallest_Token, n^2, {a}"),
            ("log* n and *open, x_{open", "log* n and *open, x_{open"),
            (r"\*a\* x\_{i} C:\n \\", r"*a* x_{i} C:\n \"),
        ] {
            assert_eq!(tagged(text), styled);
        }
    }

    #[test]
    fn escaped_text_reads_as_it_did() {
        let mut random = ChaCha8Rng::seed_from_u64(1);
        for _ in 0..5000 {
            let letter = |_| b"**_^{}\\ a"[random.random_range(0..9)] as char;
            let text: String = (0..10).map(letter).collect();
            assert_eq!(tagged(&escaped(&text)), text);
        }
    }
}
