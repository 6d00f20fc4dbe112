//! What the RON formats share: parsing with line numbers, and versions.

use ron::extensions::Extensions;
use ron::value::RawValue;
use serde::Deserialize;

use super::InputError;

/// The name before the opening bracket, after any comments. Empty if there is only the bracket.
pub fn opening_name(text: &str) -> Option<&str> {
    let mut rest = text.trim_start();
    let skip =
        |rest, open: &str, close: &str| Some(str::strip_prefix(rest, open)?.split_once(close)?.1);
    while let Some(after) =
        skip(rest, "//", "\n").or_else(|| skip(rest, "/*", "*/")).or_else(|| skip(rest, "#![", "]"))
    {
        rest = after.trim_start();
    }
    let (name, after) = rest.split_at(rest.find(|letter: char| !letter.is_ascii_alphabetic())?);
    after.trim_start().starts_with('(').then_some(name)
}

/// Looks at the version alone, because a later one may have fields that this one would refuse.
pub fn check_version(text: &str, what: &str, known: u32) -> Result<(), InputError> {
    let stated = text.match_indices("version").find_map(|(at, word)| {
        let before = text[..at].rsplit('\n').next().unwrap_or_default();
        let is_field = !before.contains("//") && before.matches('"').count() % 2 == 0;
        let value = text[at + word.len()..].trim_start().strip_prefix(':')?.trim_start();
        value[..value.find(|letter: char| !letter.is_ascii_digit())?]
            .parse::<u64>()
            .ok()
            .filter(|_| is_field)
    });
    match stated {
        Some(version) if version != u64::from(known) => {
            let cause = if version == 0 { "does not exist" } else { "comes from a newer sinrlab" };
            Err(InputError::new(format!(
                "{what} version {version} {cause}; this one reads version {known}"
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
        .map_err(|error| InputError::at_line(first_line + error.span.end.line - 1, error.code))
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
        let offset =
            (slice.as_ptr().addr().saturating_sub(self.text.as_ptr().addr())).min(self.text.len());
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
