//! The files that are still being written, which an interrupted program removes as it ends.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

static PATHS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn paths() -> MutexGuard<'static, Vec<PathBuf>> {
    PATHS.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps a file on the list for as long as it lives.
pub struct Unfinished(PathBuf);

impl Unfinished {
    /// The list is locked meanwhile, so no interruption falls between making and listing.
    pub fn create<F: AsRef<Path>, E>(make: impl FnOnce() -> Result<F, E>) -> Result<(F, Self), E> {
        #[cfg(unix)]
        listen_for_interruption();
        let mut paths = paths();
        let file = make()?;
        let path = file.as_ref().to_owned();
        paths.push(path.clone());
        Ok((file, Self(path)))
    }
}

impl Drop for Unfinished {
    fn drop(&mut self) {
        paths().retain(|path| *path != self.0);
    }
}

/// Runs `end` with the list still locked, so that no other thread starts a new file.
#[cfg(any(unix, windows))]
pub fn remove_all_and<T>(end: impl FnOnce() -> T) -> T {
    let paths = paths();
    for path in &*paths {
        // It may have been finished this very moment.
        let _ = std::fs::remove_file(path);
    }
    end()
}

#[cfg(unix)]
fn listen_for_interruption() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    static LISTENING: std::sync::Once = std::sync::Once::new();
    LISTENING.call_once(|| {
        let fatal = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&signal| is_fatal(signal));
        let Ok(mut signals) = signal_hook::iterator::Signals::new(fatal) else {
            return;
        };
        std::thread::spawn(move || {
            for signal in &mut signals {
                // A shell stops a loop of commands only if the signal itself ends the process.
                let _ = remove_all_and(|| signal_hook::low_level::emulate_default_handler(signal));
            }
        });
    });
}

/// Whether the signal would end the process. It would not under `nohup`, or with another handler.
#[cfg(unix)]
fn is_fatal(signal: libc::c_int) -> bool {
    // SAFETY: all zeros are a valid `sigaction`, and with no new action the call only fills it in.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_DFL
    }
}
