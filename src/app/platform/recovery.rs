//! Keeps a copy of unsaved work, to be offered back after a crash.
//!
//! Each window holds a lock for as long as it lives, so a copy whose lock is free has been orphaned.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::files::{self, Lock};
use super::job;
use super::soon::Soon;
use crate::lesson::{self, Opened};
use crate::scenario::{self, InputError, Overrides};

pub struct Recovery<T> {
    /// With none, nothing is kept.
    claim: Option<Claim>,
    kept: Option<Arc<T>>,
    /// Of `kept`.
    writing: Option<Soon<Result<(), InputError>>>,
}

impl<T> Default for Recovery<T> {
    fn default() -> Self {
        Self { claim: None, kept: None, writing: None }
    }
}

/// The right to one copy's name.
pub struct Claim {
    copy: PathBuf,
    _lock: Lock,
}

/// The work of a window that is gone.
pub struct Orphan {
    pub opened: Opened,
    claim: Claim,
}

impl Claim {
    fn of(copy: PathBuf) -> Option<Self> {
        Lock::if_free(&copy.with_extension("lock")).map(|lock| Self { copy, _lock: lock })
    }
}

impl<T> Recovery<T> {
    /// Also finds an orphan, if there is one.
    pub fn open(folder: &Path) -> (Self, Option<Orphan>) {
        files::make_folder(folder);
        let claims = || {
            (1..100).filter_map(|number| Claim::of(folder.join(format!("unsaved-{number}.ron"))))
        };
        let claim = claims().find(|claim| !files::exists(&claim.copy));
        let copies = files::files_in(folder).into_iter();
        let orphan = copies
            .filter(|path| scenario::has_ending(path, "ron"))
            .filter_map(Claim::of)
            .find_map(|claim| {
                Some(Orphan {
                    opened: lesson::open(&claim.copy, &Overrides::default()).ok()?,
                    claim,
                })
            });
        (Self { claim, kept: None, writing: None }, orphan)
    }

    /// `None` when there is no unsaved work. It must be asked again while it `is_writing`.
    pub fn keep<Text: Future<Output = String> + Send + 'static>(
        &mut self,
        unsaved: Option<&Arc<T>>,
        text_of: fn(Arc<T>) -> Text,
    ) -> Result<(), InputError> {
        let Some(claim) = &self.claim else { return Ok(()) };
        if unsaved.map(Arc::as_ptr) != self.kept.as_ref().map(Arc::as_ptr) {
            self.kept = unsaved.cloned();
            self.writing = unsaved.map(|work| {
                let (text, copy) = (text_of(Arc::clone(work)), claim.copy.clone());
                Soon::new(job::AT_ONCE, async move {
                    let text: String = text.await;
                    files::write_copy(&copy, &text).await
                })
            });
            if unsaved.is_none() {
                files::remove(&claim.copy);
            }
        }
        self.go_on()
    }

    /// Fails if the writing has.
    pub fn go_on(&mut self) -> Result<(), InputError> {
        Soon::take(&mut self.writing, Duration::ZERO).unwrap_or(Ok(()))
    }

    pub fn is_writing(&self) -> bool {
        self.writing.is_some()
    }
}

impl Orphan {
    /// Removes the copy, and returns what it held.
    pub fn settle(self) -> Opened {
        // A copy that stays is only offered again.
        files::remove(&self.claim.copy);
        self.opened
    }
}
