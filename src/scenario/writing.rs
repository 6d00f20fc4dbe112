//! Writing files, so that a failure leaves the old one whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use super::unfinished::Unfinished;
use super::{Contents, InputError, Scenario, comments, disk, ron_format};
use crate::task;

/// As many links in a row as Linux follows.
const MOST_LINKS: usize = 40;

pub fn save(scenario: &Scenario, path: &Path) -> Result<(), InputError> {
    write_file(path, ron_format::write(scenario).as_bytes())
}

/// With the comments and line endings of `original`, the scenario file that it came from.
pub fn text_with_comments(scenario: &Scenario, original: Option<&Path>) -> String {
    let new: String = ron_format::write(scenario);
    let old: Option<Contents> = original.and_then(|original| Contents::of(original).ok());
    match old.filter(|old| ron_format::recognises(&old.text)) {
        Some(old) => comments::carried_over(&old.text, &new).replace('\n', old.line_end),
        None => new,
    }
}

pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), InputError> {
    write_with(path, |out| out.write_all(bytes))
}

pub fn write_with(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), InputError> {
    task::block_on(write_in_slices(path, async |out| write(out)))
}

/// Dropped at a pause, it leaves the old file as it was.
pub async fn write_in_slices(
    path: &Path,
    write: impl AsyncFnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<(), InputError> {
    let written = match disk::stand_in() {
        Some(disk) => {
            let mut bytes: Vec<u8> = Vec::new();
            write(&mut bytes).await.and_then(|()| disk.write(path, &bytes))
        }
        None => write_atomically(path, write).await,
    };
    written.map_err(|error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "the folder does not exist".to_owned(),
            _ => in_plain_words(&error),
        };
        InputError::new(format!("cannot save: {cause}")).within(path.display())
    })
}

/// Writes beside the file and renames, so that a failure leaves the old file whole.
async fn write_atomically(
    path: &Path,
    write: impl AsyncFnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let fill = async |file: &File| {
        let mut out = BufWriter::new(file);
        write(&mut out).await.and_then(|()| out.flush())
    };
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|old| !old.is_file()) {
        // A pipe or a device must not be replaced.
        return fill(&File::create(path)?).await;
    }
    if existing.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::other("the file is read-only"));
    }
    let path = behind_links(std::path::absolute(path)?)?;
    let folder = path.parent().unwrap_or(&path);
    let (draft, _listed) = Unfinished::create(|| {
        tempfile::Builder::new().make_in(folder, |name| File::create_new(name))
    })
    // The error would name a temporary file that the user has never heard of.
    .map_err(|error| io::Error::from(error.kind()))?;
    fill(draft.as_file()).await?;
    task::yield_now().await;
    if let Some(old) = existing {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}

/// Through a symbolic link it is the target that changes, even one that is not there yet.
fn behind_links(mut path: PathBuf) -> io::Result<PathBuf> {
    for _ in 0..MOST_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("the links lead round in a circle"))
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
