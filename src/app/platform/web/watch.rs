//! A page has only copies of the user's files, so no other program changes them.

use std::path::PathBuf;

pub struct Watch {
    pub paths: Vec<PathBuf>,
}

impl Watch {
    pub fn start(paths: Vec<PathBuf>, _context: egui::Context) -> Self {
        Self { paths }
    }

    pub fn has_news(&mut self, _context: &egui::Context) -> bool {
        false
    }
}

pub fn fingerprint(_paths: &[PathBuf]) -> Option<u64> {
    None
}
