//! Keeps a copy of unsaved work, to be offered back after a crash.
//!
//! Each window holds a lock for as long as it lives, so a copy whose lock is free has been orphaned.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::scenario::{self, InputError, Loaded, Overrides, Scenario};

#[derive(Default)]
pub struct Recovery {
    /// With none, nothing is kept.
    claim: Option<Claim>,
    kept: Option<Arc<Scenario>>,
}

/// The right to one copy's name.
pub struct Claim {
    copy: PathBuf,
    _lock: File,
}

/// The work of a window that is gone.
pub struct Orphan {
    pub loaded: Loaded,
    claim: Claim,
}

impl Claim {
    fn of(copy: PathBuf) -> Option<Self> {
        let lock = File::create(copy.with_extension("lock")).ok()?;
        lock.try_lock().ok().map(|()| Self { copy, _lock: lock })
    }
}

impl Recovery {
    /// Also finds an orphan, if there is one.
    pub fn open(folder: &Path) -> (Self, Option<Orphan>) {
        let _ = fs::create_dir_all(folder);
        let claims = || {
            (1..100).filter_map(|number| Claim::of(folder.join(format!("unsaved-{number}.ron"))))
        };
        let claim = claims().find(|claim| !claim.copy.exists());
        let copies = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let orphan = copies
            .filter(|path| scenario::has_ending(path, "ron"))
            .filter_map(Claim::of)
            .find_map(|claim| {
                Some(Orphan {
                    loaded: scenario::load(&claim.copy, &Overrides::default()).ok()?,
                    claim,
                })
            });
        (Self { claim, kept: None }, orphan)
    }

    /// `None` when there is no unsaved work.
    pub fn keep(&mut self, unsaved: Option<&Arc<Scenario>>) -> Result<(), InputError> {
        let Some(claim) = self
            .claim
            .as_ref()
            .filter(|_| unsaved.map(Arc::as_ptr) != self.kept.as_ref().map(Arc::as_ptr))
        else {
            return Ok(());
        };
        self.kept = unsaved.cloned();
        match unsaved {
            Some(scenario) => scenario::save(scenario, &claim.copy),
            None => fs::remove_file(&claim.copy).or(Ok(())),
        }
    }
}

impl Orphan {
    /// Removes the copy, and returns what it held.
    pub fn settle(self) -> Loaded {
        // A copy that stays is only offered again.
        let _ = fs::remove_file(&self.claim.copy);
        self.loaded
    }
}
