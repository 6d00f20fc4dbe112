//! What the RON formats share: parsing with line numbers, and versions.

use ron::extensions::Extensions;
use ron::value::RawValue;
use serde::Deserialize;

use super::InputError;
use crate::sim::radio::network::MAX_NODES;

const MAX_DEPTH: usize = 16;
const MAX_VALUES: usize = 7 * MAX_NODES;
const MAX_WORD: usize = 400;

/// The name before the opening bracket, after any comments. Empty if there is only the bracket.
pub fn opening_name(text: &str) -> Option<&str> {
    let mut code = pieces(text).map(|piece| piece.1);
    let mut next = || code.find(|piece| !piece.trim().is_empty() && !is_comment(piece));
    let mut first = next()?;
    // An attribute, such as `#![enable(implicit_some)]`.
    while first == "#" {
        next().filter(|&piece| piece == "!")?;
        while next()? != "]" {}
        first = next()?;
    }
    if first == "(" {
        return Some("");
    }
    (first.bytes().all(|byte| byte.is_ascii_alphabetic()) && next()? == "(").then_some(first)
}

/// Cuts the text into comments, strings, words and single marks, each with its offset.
pub fn pieces(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at: usize = 0;
    std::iter::from_fn(move || {
        let (start, rest) = (at, &text[at..]);
        let length = match rest.as_bytes() {
            [] => return None,
            [b'/', b'/', ..] => rest.find('\n'),
            [b'/', b'*', ..] => block_comment_length(rest),
            [b'"', ..] => string_length(rest),
            [b'r', b'"' | b'#', ..] => raw_string_length(rest),
            [first, ..] if is_in_word(*first) => rest.bytes().position(|byte| !is_in_word(byte)),
            _ => Some(rest.ceil_char_boundary(1)),
        };
        at += length.unwrap_or(rest.len());
        Some((start, &text[start..at]))
    })
}

/// A string, with no more escapes than it needs.
pub fn quoted(text: &str) -> String {
    let spell = |letter: char| match letter {
        '\'' => letter.to_string(),
        _ => letter.escape_debug().to_string(),
    };
    format!("\"{}\"", text.chars().map(spell).collect::<String>())
}

/// Whether one of the [`pieces`] is a comment. A block comment that is never closed is not.
pub fn is_comment(piece: &str) -> bool {
    piece.starts_with("//") || (piece.starts_with("/*") && block_comment_length(piece).is_some())
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Block comments can be nested.
fn block_comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (1_usize, 2_usize);
    while depth > 0 {
        (depth, at) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

fn string_length(text: &str) -> Option<usize> {
    let mut at: usize = 1;
    while *text.as_bytes().get(at)? != b'"' {
        at += 1 + usize::from(text.as_bytes()[at] == b'\\');
    }
    Some(at + 1)
}

fn raw_string_length(text: &str) -> Option<usize> {
    let after_hashes = text[1..].trim_start_matches('#');
    let opening = text.len() - after_hashes.len();
    // With no quote, it is a raw name.
    let Some(inside) = after_hashes.strip_prefix('"') else { return Some(opening) };
    Some(2 * opening + 1 + inside.find(&format!("\"{}", &text[1..opening]))?)
}

/// The parser looks ahead at each bracket, so a deep or vast file is refused before it starts.
pub fn check_size(text: &str, first_line: usize) -> Result<(), InputError> {
    let (mut depth, mut values) = (0_usize, 0_usize);
    for (offset, piece) in pieces(text) {
        match piece {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" => depth = depth.saturating_sub(1),
            "," => values += 1,
            _ => {}
        }
        let excess = match () {
            () if depth > MAX_DEPTH => format!("brackets are nested over {MAX_DEPTH} deep"),
            () if values > MAX_VALUES => {
                format!("there are more values than {MAX_NODES} nodes, the limit, can have")
            }
            () if piece.len() > MAX_WORD && piece.bytes().all(is_in_word) => {
                format!("a word or a number has over {MAX_WORD} characters")
            }
            () => continue,
        };
        return Err(InputError::at_line(
            LineIndex::starting_at(text, first_line).line_at(offset),
            excess,
        ));
    }
    Ok(())
}

/// The outermost `version` field, found without parsing the rest.
pub fn stated_version(text: &str) -> Option<u64> {
    let mut depth: isize = 0;
    pieces(text).find_map(|(at, piece)| {
        depth += isize::from(piece == "(") - isize::from(piece == ")");
        let rest = (depth == 1 && piece == "version").then(|| &text[at + piece.len()..])?;
        let value = rest.trim_start().strip_prefix(':')?.trim_start();
        value[..value.find(|letter: char| !letter.is_ascii_digit())?].parse().ok()
    })
}

/// Comes before parsing, because a later version may have fields that this one would refuse.
pub fn check_version(text: &str, what: &str, known: u32) -> Result<(), InputError> {
    match stated_version(text) {
        Some(version) if !(1..=u64::from(known)).contains(&version) => {
            let cause = if version == 0 { "does not exist" } else { "comes from a newer sinrlab" };
            let reads =
                if known == 1 { "version 1".to_owned() } else { format!("versions 1 to {known}") };
            Err(InputError::new(format!(
                "{what} version {version} {cause}; this one reads {reads}"
            )))
        }
        _ => Ok(()),
    }
}

/// `text` starts on line `first_line` of its file.
pub fn parse<'a, T: Deserialize<'a>>(text: &'a str, first_line: usize) -> Result<T, InputError> {
    ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME)
        .from_str(text)
        .map_err(|mut error| {
            use ron::Error::{
                DuplicateStructField, MissingStructField, NoSuchEnumVariant, NoSuchStructField,
            };
            // The names of our types mean nothing to the file's author.
            if let NoSuchEnumVariant { outer, .. }
            | NoSuchStructField { outer, .. }
            | MissingStructField { outer, .. }
            | DuplicateStructField { outer, .. } = &mut error.code
            {
                *outer = None;
            }
            InputError::at_line(first_line + error.span.end.line - 1, error.code)
        })
}

/// Finds the line of any slice of one text.
pub struct LineIndex<'a> {
    text: &'a str,
    first_line: usize,
    /// The offset last asked about, and the line breaks before it. Slices mostly come in order.
    known: (usize, usize),
}

impl<'a> LineIndex<'a> {
    pub fn new(text: &'a str) -> Self {
        Self::starting_at(text, 1)
    }

    pub fn starting_at(text: &'a str, first_line: usize) -> Self {
        Self { text, first_line, known: (0, 0) }
    }

    pub fn line_of(&mut self, slice: &str) -> usize {
        self.line_at(slice.as_ptr().addr().saturating_sub(self.text.as_ptr().addr()))
    }

    pub fn line_at(&mut self, offset: usize) -> usize {
        let offset = offset.min(self.text.len());
        let (from, breaks) = if self.known.0 <= offset { self.known } else { (0, 0) };
        let more = self.text.as_bytes()[from..offset].iter().filter(|&&byte| byte == b'\n').count();
        self.known = (offset, breaks + more);
        self.first_line + self.known.1
    }

    /// Reads a word, with or without quotes.
    pub fn word<T>(
        &mut self,
        raw: Option<&RawValue>,
        understand: impl Fn(&str) -> Result<T, String>,
    ) -> Result<Option<T>, InputError> {
        let Some(word) = raw.map(|raw| raw.trim().get_ron()) else { return Ok(None) };
        understand(word.trim_matches('"'))
            .map(Some)
            .map_err(|cause| InputError::at_line(self.line_of(word), cause))
    }
}
