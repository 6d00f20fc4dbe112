//! The file that a scenario or a lesson was read from, and whether it has changed since.

use std::path::{Path, PathBuf};

use crate::app::platform::watch;
use crate::scenario::Overrides;

#[derive(Clone, Debug)]
pub struct Origin {
    /// The file itself, then any that it names.
    files: Vec<PathBuf>,
    /// It is read again with the same flags and columns.
    pub overrides: Overrides,
    /// What the files held when they were read or written.
    known: Option<u64>,
    /// What they held when they were last looked at, so that one change is told once.
    noticed: Option<u64>,
}

impl Origin {
    pub fn new(path: PathBuf, overrides: Overrides) -> Self {
        Self::of(vec![path], overrides)
    }

    fn of(files: Vec<PathBuf>, overrides: Overrides) -> Self {
        let known = watch::fingerprint(&files);
        Self { files, overrides, known, noticed: known }
    }

    pub fn naming(mut self, others: &[PathBuf]) -> Self {
        self.files.extend_from_slice(others);
        if others.is_empty() { self } else { Self::of(self.files, self.overrides) }
    }

    pub fn path(&self) -> &Path {
        &self.files[0]
    }

    /// A file that is gone holds nothing that could be lost.
    pub fn is_outdated(&self) -> bool {
        watch::fingerprint(&self.files).is_some_and(|now| Some(now) != self.known)
    }

    pub fn files(&self) -> &[PathBuf] {
        &self.files
    }

    pub fn notice_change(&mut self) -> bool {
        let now = watch::fingerprint(&self.files);
        std::mem::replace(&mut self.noticed, now) != now
    }

    /// As of the last look.
    pub fn is_gone(&self) -> bool {
        self.known.is_some() && self.noticed.is_none()
    }
}
