//! The system's own dialog for choosing a file.

use std::path::{Path, PathBuf};
use std::time::Duration;

use rfd::FileDialog;
use web_time::Instant;

use crate::app::platform::files::Reply;

/// A system with no file dialog answers like Cancel, only faster than any person could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);

/// Asks for a file to write if a `new_name` is suggested, and otherwise for one to read.
pub fn ask(title: &str, folder: &Path, new_name: Option<&str>) -> Reply {
    reply(title, folder, |dialog| match new_name {
        Some(name) => dialog.set_file_name(name).save_file(),
        None => dialog.pick_file(),
    })
}

pub fn ask_for_folder(title: &str, folder: &Path) -> Reply {
    reply(title, folder, FileDialog::pick_folder)
}

fn reply(title: &str, folder: &Path, show: impl FnOnce(FileDialog) -> Option<PathBuf>) -> Reply {
    let asked = Instant::now();
    match show(FileDialog::new().set_title(title).set_directory(folder)) {
        Some(path) => Reply::Chosen(path),
        None if asked.elapsed() > QUICKEST_CANCEL => Reply::Cancelled,
        None => Reply::Unavailable,
    }
}
