//! Where long work says how far it has come, from any depth and any thread. The command line reads
//! it a few times a second. No result depends on it.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::words::{counted, grouped};

static IS_WANTED: AtomicBool = AtomicBool::new(false);
static LATEST: Mutex<Progress> = Mutex::new(Progress { count: None, detail: None });

struct Progress {
    count: Option<(usize, usize, &'static str)>,
    detail: Option<String>,
}

fn latest() -> MutexGuard<'static, Progress> {
    LATEST.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For the parts of a whole job, such as runs or frames.
pub fn count(done: usize, total: usize, noun: &'static str) {
    latest().count = Some((done, total, noun));
}

/// For an inner loop. It costs next to nothing, as `detail` is called only once after each `ask`.
#[inline]
pub fn offer(detail: impl FnOnce() -> String) {
    if IS_WANTED.load(Ordering::Relaxed) {
        IS_WANTED.store(false, Ordering::Relaxed);
        let detail: String = detail();
        latest().detail = Some(detail);
    }
}

/// The count, and any detail that was offered since the last call.
pub fn ask() -> String {
    let mut latest = latest();
    IS_WANTED.store(true, Ordering::Relaxed);
    let in_words = |(done, total, noun)| format!("{} of {}", grouped(done), counted(total, noun));
    let parts = latest.count.map(in_words).into_iter().chain(latest.detail.take());
    parts.collect::<Vec<String>>().join("; ")
}
