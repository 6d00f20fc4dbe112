//! Scenario files on disk. A format is recognised by its content, never by its name.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::Path;

use super::draft::{Draft, Loaded, Overrides};
use super::{InputError, Scenario, import, ron_format, ron_text, text};

const MAX_FILE_BYTES: u64 = 64 << 20;

/// A file's text, with any notice about its encoding.
pub struct Contents {
    pub text: String,
    notices: Vec<String>,
}

impl Contents {
    pub fn of(path: &Path) -> Result<Self, InputError> {
        read_bytes(path)
            .and_then(|bytes| Self::decode(&bytes))
            .map_err(|error| error.within(path.display()))
    }

    fn decode(bytes: &[u8]) -> Result<Self, InputError> {
        let mut notices: Vec<String> = Vec::new();
        Ok(Self { text: text::decode(bytes, &mut notices)?, notices })
    }

    /// Reads it as the scenario or the positions that `path` holds.
    pub fn load(&self, path: &Path, overrides: &Overrides) -> Result<Loaded, InputError> {
        let name = path.file_stem().unwrap_or_default().to_string_lossy();
        self.parse(&name, overrides).map_err(|error| error.within(path.display()))
    }

    /// `name` is the title of a file that cannot state one.
    fn parse(&self, name: &str, overrides: &Overrides) -> Result<Loaded, InputError> {
        let text = &self.text;
        if ron_text::opening_name(text) == Some("Lesson") {
            return Err(InputError::new("this is a lesson, which only the window can give"));
        }
        let mut draft = if ron_format::recognises(text) {
            ron_format::read(text, 1)?
        } else {
            let draft = import::read(text, overrides.columns.as_ref())?;
            Draft {
                title: if draft.title.is_empty() { name.to_owned() } else { draft.title },
                ..draft
            }
        };
        draft.notices.splice(..0, self.notices.iter().cloned());
        draft.complete(overrides)
    }
}

pub fn load(path: &Path, overrides: &Overrides) -> Result<Loaded, InputError> {
    Contents::of(path)?.load(path, overrides)
}

pub fn parse(bytes: &[u8], name: &str, overrides: &Overrides) -> Result<Loaded, InputError> {
    Contents::decode(bytes)?.parse(name, overrides)
}

/// A scenario that starts on line `first_line` of a larger file.
pub fn read_inline(text: &str, first_line: usize) -> Result<Loaded, InputError> {
    ron_format::read(text, first_line)?.complete(&Overrides::default())
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, InputError> {
    let mut bytes: Vec<u8> = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| InputError::new(format!("cannot read the file: {error}")))?;
    if bytes.len() as u64 > MAX_FILE_BYTES {
        return Err(InputError::new(format!("the file is over {} MiB", MAX_FILE_BYTES >> 20)));
    }
    Ok(bytes)
}

pub fn has_ending(path: &Path, ending: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(ending))
}

pub fn save(scenario: &Scenario, path: &Path) -> Result<(), InputError> {
    write_file(path, ron_format::write(scenario).as_bytes())
}

pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), InputError> {
    write_with(path, |out| out.write_all(bytes))
}

pub fn write_with(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), InputError> {
    write_atomically(path, write)
        .map_err(|error| InputError::new(format!("cannot save: {error}")).within(path.display()))
}

/// Writes beside the file and renames, so that a failure leaves the old file whole.
fn write_atomically(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let fill = |file: &File| {
        let mut out = BufWriter::new(file);
        write(&mut out).and_then(|()| out.flush())
    };
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|old| !old.is_file()) {
        // A pipe or a device must not be replaced.
        return fill(&File::create(path)?);
    }
    if existing.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    // Through a symbolic link, it is the target that changes.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().unwrap_or(&path);
    let draft = tempfile::Builder::new()
        .make_in(folder, |name| File::create_new(name))
        // The error would name a temporary file that the user has never heard of.
        .map_err(|error| io::Error::from(error.kind()))?;
    fill(draft.as_file())?;
    if let Some(old) = existing {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}
