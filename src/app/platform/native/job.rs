//! Work on another thread. Dropping a job cancels it at its next pause.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crate::slices;

/// How often the window looks in on unfinished work.
pub const REFRESH: Duration = Duration::from_millis(50);
/// The patience for short work whose result the window needs before it can go on.
pub const AT_ONCE: Duration = Duration::from_secs(600);

pub struct Job<T> {
    results: Receiver<T>,
    cancelled: Arc<AtomicBool>,
    done: bool,
}

/// The worker's end.
pub struct Reporter<T> {
    results: mpsc::Sender<T>,
    cancelled: Arc<AtomicBool>,
}

impl<T> Reporter<T> {
    /// For work that does not pause, to ask now and then.
    pub fn cancelled(&self) -> impl Fn() -> bool + Sync {
        let cancelled: &AtomicBool = &self.cancelled;
        || cancelled.load(Ordering::Relaxed)
    }

    pub fn report(&self, result: T) {
        // If nobody listens any more, the job has been cancelled.
        let _ = self.results.send(result);
    }
}

impl<T: Send + 'static> Job<T> {
    pub fn spawn(work: impl AsyncFnOnce(&Reporter<T>) + Send + 'static) -> Self {
        let (sender, results) = mpsc::channel();
        let cancelled: Arc<AtomicBool> = Arc::default();
        let reporter = Reporter { results: sender, cancelled: Arc::clone(&cancelled) };
        std::thread::spawn(move || slices::unless(reporter.cancelled(), work(&reporter)));
        Self { results, cancelled, done: false }
    }

    /// What has been reported since the last call. Waits at most `patience` for the job to end.
    pub fn collect(&mut self, patience: Duration) -> Vec<T> {
        let deadline = Instant::now() + patience;
        let mut results: Vec<T> = Vec::new();
        while !self.done {
            match self.results.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
                Ok(result) => results.push(result),
                Err(RecvTimeoutError::Disconnected) => self.done = true,
                Err(RecvTimeoutError::Timeout) => break,
            }
        }
        results
    }

    pub fn is_done(&self) -> bool {
        self.done
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}

/// Only a browser needs to free memory in slices.
pub fn discard<T>(_things: Vec<T>) {}
