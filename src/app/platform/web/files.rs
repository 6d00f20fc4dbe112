//! A browser's files. Those under [`MEMORY`] are in its store. Any other is read from those that
//! the user has picked or dropped, and is written as a download.

use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::host;
use crate::app::platform::files::name_of;
use crate::scenario::disk::Disk;

/// A file that arrives never has a name that starts with a slash.
pub(super) const MEMORY: &str = "/sinrlab";

const FULL: &str = "the browser's storage is full";

pub(super) struct Browser;

impl Disk for Browser {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let name = path.to_string_lossy();
        let bytes = match path.starts_with(MEMORY) {
            true => read_kept(&name).map(String::into_bytes),
            false => host::bytes(&name),
        };
        bytes.ok_or_else(|| match exists(path) {
            true => io::Error::other("the browser could not read it, or it is a folder"),
            false => ErrorKind::NotFound.into(),
        })
    }

    fn write(&self, path: &Path, bytes: &[u8]) -> io::Result<()> {
        if !path.starts_with(MEMORY) {
            host::download(&name_of(path), bytes);
        } else if !host::write(&path.to_string_lossy(), &String::from_utf8_lossy(bytes)) {
            return Err(io::Error::other(FULL));
        }
        Ok(())
    }
}

pub fn exists(path: &Path) -> bool {
    let name = path.to_string_lossy();
    if path.starts_with(MEMORY) { host::kept(&name).is_some() } else { host::has_arrived(&name) }
}

/// There is only the one with no name.
pub fn is_folder(path: &Path) -> bool {
    path.as_os_str().is_empty()
}

pub fn locate(path: &Path) -> Option<PathBuf> {
    exists(path).then(|| path.to_owned())
}

pub fn folder_of(_file: Option<&Path>) -> PathBuf {
    PathBuf::new()
}

pub fn resolve(typed: &str, folder: &Path) -> PathBuf {
    folder.join(typed)
}

pub fn canonical(path: PathBuf) -> PathBuf {
    path
}

pub fn list(_folder: &Path) -> Vec<String> {
    Vec::new()
}

pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    let paths = host::kept_names().into_iter().map(PathBuf::from);
    paths.filter(|path| path.parent() == Some(folder)).collect()
}

pub fn make_folder(_folder: &Path) {}

pub fn remove(path: &Path) {
    let name = path.to_string_lossy();
    let is_part =
        |kept: &&String| kept.strip_prefix(&*name).is_some_and(|rest| rest.starts_with(' '));
    host::kept_names().iter().filter(is_part).for_each(|part| host::remove(part));
    host::remove(&name);
}

/// A long text may have been stored in parts. Its entry then holds U+0001 and the name of their set.
fn read_kept(name: &str) -> Option<String> {
    let entry = host::kept(name)?;
    let Some(set) = entry.strip_prefix('\u{1}') else { return Some(entry) };
    Some((0..).map_while(|part: u32| host::kept(&format!("{name} {set} {part}"))).collect())
}

pub fn rename(from: &Path, to: &Path) -> bool {
    let is_copied: bool = Browser.read(from).and_then(|bytes| Browser.write(to, &bytes)).is_ok();
    if is_copied {
        remove(from);
    }
    is_copied
}

/// No other tab can have it until it is dropped, or its own tab is gone.
pub struct Lock(String);

impl Lock {
    pub fn if_free(path: &Path) -> Option<Self> {
        let name: String = path.to_string_lossy().into_owned();
        host::lock(&name).then(|| Self(name))
    }

    /// A page cannot wait.
    pub fn when_free(path: &Path) -> Option<Self> {
        Self::if_free(path)
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        host::unlock(&self.0);
    }
}

/// The time since it was written.
pub fn age(path: &Path) -> Option<std::time::Duration> {
    host::age(&path.to_string_lossy()).map(|millis| std::time::Duration::from_millis(millis as u64))
}
