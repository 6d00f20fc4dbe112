//! A run that is recorded on another thread and can be watched meanwhile. Dropping it cancels it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Condvar, Mutex, PoisonError};
use std::time::Duration;

use crate::sim::run::history::{History, Recorder};
use crate::sim::run::setup::{MEMORY_BUDGET, Setup};

/// A run that ends this soon is shown whole in the very next frame, so a drag does not flicker.
const PATIENCE: Duration = Duration::from_millis(16);

pub struct LiveRun {
    history: History,
    mailbox: Arc<Mailbox>,
}

#[derive(Default)]
struct Mailbox {
    newest: Mutex<Option<History>>,
    delivered: Condvar,
    cancelled: AtomicBool,
}

impl LiveRun {
    pub fn start(setup: &Arc<Setup>) -> Self {
        let mut recorder = Recorder::new(setup.start(), MEMORY_BUDGET);
        let mut run = Self { history: recorder.history().clone(), mailbox: Arc::default() };
        let mailbox = Arc::clone(&run.mailbox);
        std::thread::spawn(move || {
            while recorder.record_more(|| mailbox.cancelled.load(Ordering::Relaxed)) {
                let history = recorder.history().clone();
                *mailbox.newest.lock().unwrap_or_else(PoisonError::into_inner) = Some(history);
                mailbox.delivered.notify_one();
            }
        });
        run.wait(PATIENCE);
        run
    }

    /// Takes what has been recorded, after waiting at most `patience` for the end.
    pub fn wait(&mut self, patience: Duration) {
        if self.is_complete() {
            return;
        }
        let newest = self.mailbox.newest.lock().unwrap_or_else(PoisonError::into_inner);
        let unfinished =
            |newest: &mut Option<History>| !newest.as_ref().is_some_and(|h| h.latest().is_over());
        let (mut newest, _) =
            (self.mailbox.delivered.wait_timeout_while(newest, patience, unfinished))
                .unwrap_or_else(PoisonError::into_inner);
        if let Some(history) = newest.take() {
            self.history = history;
        }
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn cancel(&self) {
        self.mailbox.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_complete(&self) -> bool {
        self.history.latest().is_over()
    }
}

impl Drop for LiveRun {
    fn drop(&mut self) {
        self.cancel();
    }
}
