//! Loading and saving scenarios. A network's format is recognised by its content, never by its name.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::atomic_file::write_file;
use super::draft::{Draft, Loaded, Overrides};
use super::error::in_plain_words;
use super::import::{packed, workbook};
use super::limits::MAX_FILE_BYTES;
use super::{
    InputError, Scenario, comments, disk, has_extension, import, ron_format, ron_text, text,
};
use crate::sim::radio::network::Station;

/// A file's text, with any notice about how it was got.
pub struct Contents {
    pub text: String,
    /// The file's own line end. In `text`, lines always end in "\n".
    line_end: &'static str,
    is_sheet: bool,
    notices: Vec<String>,
}

impl Contents {
    pub fn of(path: &Path) -> Result<Self, InputError> {
        read_bytes(path, MAX_FILE_BYTES)
            .and_then(|bytes| Self::decode(&bytes))
            .map_err(|error| error.within(path.display()))
    }

    pub fn decode(bytes: &[u8]) -> Result<Self, InputError> {
        let mut notices: Vec<String> = Vec::new();
        let bytes = packed::unpack(bytes)?;
        let is_sheet = workbook::recognises(&bytes);
        let text = if is_sheet {
            workbook::first_sheet(&bytes, &mut notices)?
        } else {
            text::decode(&bytes, &mut notices)?
        };
        let line_end = if bytes.windows(2).any(|pair| pair == b"\r\n") { "\r\n" } else { "\n" };
        Ok(Self { text, line_end, is_sheet, notices })
    }

    /// Reads it as the scenario or the positions that `path` holds.
    pub fn load(&self, path: &Path, overrides: &Overrides) -> Result<Loaded, InputError> {
        if has_extension(path, "rhai") {
            let cause = "this is a script, which needs a network; name it after --script, or drop it on the window";
            return Err(InputError::new(cause).within(path.display()));
        }
        let unpacked =
            if has_extension(path, "gz") { path.with_extension("") } else { path.into() };
        let name = unpacked.file_stem().unwrap_or_default().to_string_lossy();
        self.parse(&name, overrides).map_err(|error| error.within(path.display()))
    }

    /// `name` is the title of a file that cannot state one.
    fn parse(&self, name: &str, overrides: &Overrides) -> Result<Loaded, InputError> {
        let text = &self.text;
        if ron_text::opening_name(text) == Some("Lesson") {
            return Err(InputError::new("this is a lesson, which only the window can give"));
        }
        if ron_text::opening_name(text) == Some("HandIn") {
            return Err(InputError::new(
                "this is a hand-in; open its homework first, and then the hand-in to get its answers back; to mark it, drop it on the teacher's copy, or run `sinrlab mark`",
            ));
        }
        let mut draft = if ron_format::recognises(text) {
            ron_format::read(text, 1)?.ignoring(overrides.columns.as_ref())
        } else {
            refuse_text_before_ron(text)?;
            let read = if self.is_sheet { import::read_sheet } else { import::read };
            let draft = read(text, overrides.columns.as_ref())?;
            Draft {
                title: if draft.title.is_empty() { name.to_owned() } else { draft.title },
                ..draft
            }
        };
        draft.notices.splice(..0, self.notices.iter().cloned());
        draft.complete(overrides)
    }
}

/// Such a file would otherwise be taken for a table.
fn refuse_text_before_ron(text: &str) -> Result<(), InputError> {
    // A lesson and a hand-in hold scenarios, so they are looked for first.
    for opening in ["Lesson(", "HandIn(", "Scenario("] {
        if let Some(start) = text.find(opening)
            && ron_text::stated_version(&text[start..]).is_some()
        {
            let cause = format!(
                "there is text before `{opening}`; remove it, or start each of its lines with //"
            );
            return Err(InputError::at_line(1 + text[..start].matches('\n').count(), cause));
        }
    }
    Ok(())
}

pub fn load(path: &Path, overrides: &Overrides) -> Result<Loaded, InputError> {
    Contents::of(path)?.load(path, overrides)
}

pub fn parse(bytes: &[u8], name: &str, overrides: &Overrides) -> Result<Loaded, InputError> {
    Contents::decode(bytes)?.parse(name, overrides)
}

/// A scenario that starts on line `first_line` of a larger file.
pub fn read_inline(text: &str, first_line: usize) -> Result<Loaded, InputError> {
    read_inline_within(text, first_line, |_| Ok(()))
}

/// As [`read_inline`], but `check` can refuse the nodes before any work is done on them.
pub fn read_inline_within(
    text: &str,
    first_line: usize,
    check: impl Fn(&[Station]) -> Result<(), String>,
) -> Result<Loaded, InputError> {
    let draft = ron_format::read(text, first_line)?;
    check(&draft.stations).map_err(InputError::new)?;
    draft.complete(&Overrides::default())
}

pub fn save(scenario: &Scenario, path: &Path) -> Result<(), InputError> {
    write_file(path, ron_format::write(scenario).as_bytes())
}

/// The scenario's text, with the comments and line endings of the file that it came from.
pub fn text_with_comments(scenario: &Scenario, original: Option<&Path>) -> String {
    let new: String = ron_format::write(scenario);
    let old: Option<Contents> = original.and_then(|original| Contents::of(original).ok());
    match old.filter(|old| ron_format::recognises(&old.text)) {
        Some(old) => comments::carried_over(&old.text, &new).replace('\n', old.line_end),
        None => new,
    }
}

/// Reads a plain text file, which is never unpacked.
pub fn read_text(path: &Path, most_bytes: u64) -> Result<String, InputError> {
    decode_text(&read_bytes(path, most_bytes)?)
}

pub fn decode_text(bytes: &[u8]) -> Result<String, InputError> {
    text::decode(bytes, &mut Vec::new())
}

pub fn read_bytes(path: &Path, most: u64) -> Result<Vec<u8>, InputError> {
    let from_file = || {
        let mut bytes: Vec<u8> = Vec::new();
        File::open(path)?.take(most + 1).read_to_end(&mut bytes).map(|_| bytes)
    };
    let bytes: Vec<u8> =
        disk::stand_in().map_or_else(from_file, |disk| disk.read(path)).map_err(|error| {
            InputError::new(format!("cannot read the file: {}", in_plain_words(&error)))
        })?;
    if bytes.len() as u64 > most {
        return Err(InputError::new(format!("the file is over {} MiB", most >> 20)));
    }
    Ok(bytes)
}
