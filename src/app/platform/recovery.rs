//! Keeps a copy of unsaved work, to be offered back after a crash.
//!
//! Each window holds a lock for as long as it lives, so a copy whose lock is free has been orphaned.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::files::{self, Lock};
use crate::lesson::{self, Opened};
use crate::scenario::{self, InputError, Overrides};

pub struct Recovery<T> {
    /// With none, nothing is kept.
    claim: Option<Claim>,
    kept: Option<Arc<T>>,
}

impl<T> Default for Recovery<T> {
    fn default() -> Self {
        Self { claim: None, kept: None }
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
        (Self { claim, kept: None }, orphan)
    }

    /// `None` when there is no unsaved work.
    pub fn keep(
        &mut self,
        unsaved: Option<&Arc<T>>,
        text_of: fn(&T) -> String,
    ) -> Result<(), InputError> {
        let Some(claim) = &self.claim else { return Ok(()) };
        if unsaved.map(Arc::as_ptr) != self.kept.as_ref().map(Arc::as_ptr) {
            self.kept = unsaved.cloned();
            match unsaved {
                Some(work) => scenario::write_file(&claim.copy, text_of(work).as_bytes())?,
                None => files::remove(&claim.copy),
            }
        }
        Ok(())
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
