//! The file system.

use std::fs::{self, File};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

const MOST_ENTRIES: usize = 500;

pub fn exists(path: &Path) -> bool {
    path.exists()
}

pub fn is_folder(path: &Path) -> bool {
    path.is_dir()
}

/// The absolute path, if there is a file at it.
pub fn locate(path: &Path) -> Option<PathBuf> {
    std::path::absolute(path).ok().filter(|path| path.is_file())
}

/// The folder that holds `file`, or else the working one.
pub fn folder_of(file: Option<&Path>) -> PathBuf {
    let file = file.and_then(|file| std::path::absolute(file).ok());
    let beside = file.and_then(|file| Some(file.parent()?.to_owned()));
    beside
        .filter(|folder| folder.is_dir())
        .or_else(|| std::env::current_dir().ok())
        .unwrap_or_default()
}

/// What a typed name or path means in `folder`.
pub fn resolve(typed: &str, folder: &Path) -> PathBuf {
    let at_home = typed.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    at_home.unwrap_or_else(|| folder.join(typed))
}

/// Without `..` and links, where they can be followed.
pub fn canonical(path: PathBuf) -> PathBuf {
    path.canonicalize().unwrap_or(path)
}

/// Folders come first, and their names end in a separator.
pub fn list(folder: &Path) -> Vec<String> {
    let mut entries: Vec<(bool, String)> = (fs::read_dir(folder).into_iter().flatten().flatten())
        .filter_map(|entry| Some((!entry.path().is_dir(), entry.file_name().into_string().ok()?)))
        .filter(|(_, name)| !name.starts_with('.'))
        .collect();
    entries.push((false, "..".to_owned()));
    entries.sort();
    entries.truncate(MOST_ENTRIES);
    let spell = |(is_file, name): (bool, String)| {
        if is_file { name } else { format!("{name}{MAIN_SEPARATOR}") }
    };
    entries.into_iter().map(spell).collect()
}

pub fn files_in(folder: &Path) -> Vec<PathBuf> {
    fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect()
}

/// If it cannot be made, writing a file there says why.
pub fn make_folder(folder: &Path) {
    let _ = fs::create_dir_all(folder);
}

/// If it is there, and can be removed.
pub fn remove(path: &Path) {
    let _ = fs::remove_file(path);
}

/// Whether it worked.
pub fn rename(from: &Path, to: &Path) -> bool {
    fs::rename(from, to).is_ok()
}

/// No other window can have it until it is dropped, or its own window is gone.
pub struct Lock {
    _file: File,
}

impl Lock {
    pub fn if_free(path: &Path) -> Option<Self> {
        let file = File::create(path).ok()?;
        file.try_lock().ok().map(|()| Self { _file: file })
    }

    pub fn when_free(path: &Path) -> Option<Self> {
        let file = File::create(path).ok()?;
        file.lock().ok().map(|()| Self { _file: file })
    }
}

/// The time since it was written.
pub fn age(path: &Path) -> Option<std::time::Duration> {
    Some(fs::metadata(path).ok()?.modified().ok()?.elapsed().unwrap_or_default())
}
