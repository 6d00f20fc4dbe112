//! Copies of unsaved work, to be offered back after a crash or a reload.
//!
//! A window locks the copy that it keeps up to date, so a copy whose lock is free is an orphan.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::files::{self, Lock};
use crate::lesson::{self, Opened};
use crate::scenario::{self, InputError, Overrides};

const MOST_COPIES: usize = 1_000;

pub struct RecoveryCopy<T> {
    /// With none, nothing is kept.
    folder: Option<PathBuf>,
    file: Option<(PathBuf, Lock)>,
    /// What it was last asked to keep, and whether that was written.
    kept: Option<(Arc<T>, bool)>,
}

impl<T> Default for RecoveryCopy<T> {
    fn default() -> Self {
        Self { folder: None, file: None, kept: None }
    }
}

impl<T> RecoveryCopy<T> {
    pub fn in_folder(folder: PathBuf) -> Self {
        files::make_folder(&folder);
        Self { folder: Some(folder), ..Self::default() }
    }

    /// With no `work`, it removes the copy.
    pub fn keep(
        &mut self,
        work: Option<&Arc<T>>,
        text_of: fn(&T) -> String,
    ) -> Result<(), InputError> {
        if work.map(Arc::as_ptr) == self.kept().map(Arc::as_ptr) {
            return Ok(());
        }
        self.kept = work.map(|work| (Arc::clone(work), false));
        let Some((work, is_written)) = &mut self.kept else {
            self.file.take().inspect(|(path, _)| files::remove(path));
            return Ok(());
        };
        if self.file.is_none() {
            self.file = self.folder.as_deref().and_then(unused_file);
        }
        if let Some((path, _)) = &self.file {
            scenario::write_file(path, text_of(work).as_bytes())?;
            *is_written = true;
        }
        Ok(())
    }

    pub fn kept(&self) -> Option<&Arc<T>> {
        self.kept.as_ref().map(|(work, _)| work)
    }

    /// Whether there is work that could not be stored.
    pub fn has_failed(&self) -> bool {
        self.kept.as_ref().is_some_and(|(_, is_written)| !is_written)
    }

    /// Leaves the copy as an orphan. The next work gets a copy of its own.
    pub fn release(&mut self) {
        (self.file, self.kept) = (None, None);
    }
}

fn lock_of(copy: &Path) -> Option<Lock> {
    Lock::if_free(&copy.with_extension("lock"))
}

fn unused_file(folder: &Path) -> Option<(PathBuf, Lock)> {
    let paths = (1..MOST_COPIES).map(|number| folder.join(format!("unsaved-{number}.ron")));
    let mut locked = paths.filter_map(|path| lock_of(&path).map(|lock| (path, lock)));
    locked.find(|(path, _)| !files::exists(path))
}

/// A copy that no window keeps up to date.
pub struct Orphan {
    pub path: PathBuf,
    pub opened: Opened,
    /// Since it was written, if that is known.
    pub age: Option<Duration>,
    _lock: Lock,
}

impl Orphan {
    /// Least for the newest.
    pub fn rank(&self) -> Duration {
        self.age.unwrap_or(Duration::MAX)
    }
}

/// The newest first.
pub fn orphans(folders: &[PathBuf]) -> Vec<Orphan> {
    let open = |path: PathBuf| {
        let _lock = lock_of(&path)?;
        let opened = lesson::open(&path, &Overrides::default()).ok()?;
        Some(Orphan { age: files::age(&path), path, opened, _lock })
    };
    let files = folders.iter().flat_map(|folder| files::files_in(folder));
    let copies = files.filter(|path| scenario::has_extension(path, "ron"));
    let mut orphans: Vec<Orphan> = copies.filter_map(open).collect();
    orphans.sort_by_key(Orphan::rank);
    orphans
}
