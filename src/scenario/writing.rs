//! Writing files, so that a failure leaves the old one whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::Path;

use super::{InputError, Scenario, ron_format};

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
