//! The browser's picker. What is written needs no dialog, as it becomes a download.

use std::path::Path;

use super::host;
use crate::app::platform::files::Reply;

/// A file to read comes later, as if it had been dropped.
pub fn ask(_title: &str, _folder: &Path, new_name: Option<&str>) -> Reply {
    match new_name {
        Some(name) => Reply::Chosen(name.into()),
        None => pick(false),
    }
}

pub fn ask_for_folder(_title: &str, _folder: &Path) -> Reply {
    pick(true)
}

fn pick(many: bool) -> Reply {
    host::pick(many);
    Reply::Cancelled
}
