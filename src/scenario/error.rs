//! Bad input: what is wrong, and where.

use std::{fmt, io};

use serde::{Deserialize, Serialize};

use super::fields::Preview;

/// Parsers quote what they stumble on, however long that is.
const MAX_LETTERS: usize = 600;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error, Serialize, Deserialize)]
pub struct InputError {
    /// The file or the flag.
    pub origin: Option<String>,
    pub line: Option<usize>,
    pub cause: String,
    /// The table whose columns were in doubt.
    pub preview: Option<Box<Preview>>,
}

impl InputError {
    pub fn new(cause: impl fmt::Display) -> Self {
        Self { origin: None, line: None, cause: brief(cause.to_string()), preview: None }
    }

    pub fn at_line(line: usize, cause: impl fmt::Display) -> Self {
        Self { line: Some(line), ..Self::new(cause) }
    }

    /// Names the origin, unless the error has one already.
    pub fn within(mut self, origin: impl fmt::Display) -> Self {
        self.origin.get_or_insert_with(|| origin.to_string());
        self
    }
}

impl fmt::Display for InputError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (&self.origin, self.line) {
            (Some(origin), Some(line)) => write!(formatter, "{origin}, line {line}: ")?,
            (Some(origin), None) => write!(formatter, "{origin}: ")?,
            (None, Some(line)) => write!(formatter, "line {line}: ")?,
            (None, None) => {}
        }
        formatter.write_str(&self.cause)
    }
}

fn brief(cause: String) -> String {
    match cause.char_indices().nth(MAX_LETTERS) {
        Some((end, _)) => format!("{}…", &cause[..end]),
        None => cause,
    }
}

/// Without the system's jargon and its error number.
pub(super) fn in_plain_words(error: &io::Error) -> String {
    let words: &str = match error.kind() {
        io::ErrorKind::NotFound => "there is no such file",
        io::ErrorKind::PermissionDenied => "you do not have the permission",
        io::ErrorKind::IsADirectory => "it is a folder",
        io::ErrorKind::NotADirectory => "a part of the path is a file and not a folder",
        io::ErrorKind::ReadOnlyFilesystem => "the disk is read-only",
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => "the disk is full",
        io::ErrorKind::InvalidFilename => "the name is too long or not allowed",
        _ => return error.to_string(),
    };
    words.to_owned()
}
