//! Questions about files and folders.

use std::path::{Path, PathBuf};

pub use super::side::files::*;

/// What came of asking the system for a file.
pub enum Reply {
    Chosen(PathBuf),
    Cancelled,
    Unavailable,
}

pub fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// What can truly be said of a file that has just been written. A page only hands it to the browser.
pub fn written(path: &Path) -> String {
    match super::shell::IS_PAGE {
        true => format!("Downloading {}: check that it arrives.", path.display()),
        false => format!("Saved {}.", path.display()),
    }
}
