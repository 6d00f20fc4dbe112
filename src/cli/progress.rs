//! How far a long command has got, on one line of a terminal.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::progress;

/// A command that is over sooner shows nothing.
const QUIET_START: Duration = Duration::from_secs(1);
const REFRESH: Duration = Duration::from_millis(200);

/// It is drawn only under this lock.
fn line() -> MutexGuard<'static, Option<ProgressBar>> {
    static LINE: Mutex<Option<ProgressBar>> = Mutex::new(None);
    LINE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Shows the line while `work` runs.
pub fn shown_during<T>(work: impl FnOnce() -> T) -> T {
    let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}");
    *line() = Some(ProgressBar::no_length().with_style(style.expect("the template is valid")));
    std::thread::spawn(|| {
        std::thread::sleep(QUIET_START);
        while line().as_ref().map(refresh).is_some() {
            std::thread::sleep(REFRESH);
        }
    });
    let result: T = work();
    line().take().inspect(|line| line.finish_and_clear());
    result
}

fn refresh(line: &ProgressBar) {
    line.set_message(progress::ask());
    line.tick();
}

/// Takes the line away while `write` writes.
pub fn suspend<T>(write: impl FnOnce() -> T) -> T {
    match &*line() {
        Some(line) if line.elapsed() >= QUIET_START => line.suspend(write),
        _ => write(),
    }
}
