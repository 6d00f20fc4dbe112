//! The file that a scenario or a lesson was read from, and whether it has changed since.

use std::path::{Path, PathBuf};

use egui::Context;

use super::State;
use crate::app::platform::watch::{self, Watch};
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

    fn notice_change(&mut self) -> bool {
        let now = watch::fingerprint(&self.files);
        std::mem::replace(&mut self.noticed, now) != now
    }

    /// As of the last look.
    pub fn is_gone(&self) -> bool {
        self.known.is_some() && self.noticed.is_none()
    }
}

impl State {
    /// The file of the lesson that is being written; with none, the scenario's or else the lesson's.
    pub fn origin(&mut self) -> Option<&mut Origin> {
        if let Some(manuscript) = &mut self.manuscript {
            return manuscript.origin.as_mut();
        }
        let of_lesson = self.course.as_mut().and_then(|course| course.origin.as_mut());
        self.document.origin_mut().or(of_lesson)
    }

    /// True once for each change.
    pub fn file_has_changed(&mut self, context: &Context) -> bool {
        let files: Vec<PathBuf> =
            self.origin().map_or_else(Vec::new, |origin| origin.files.clone());
        self.watch.take_if(|watch| watch.paths != files);
        if files.is_empty() {
            return false;
        }
        let start = || Watch::start(files, context.clone());
        self.watch.get_or_insert_with(start).has_news(context)
            && self.origin().is_some_and(Origin::notice_change)
    }
}
