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
