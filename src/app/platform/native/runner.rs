//! Runs a task's work on a thread, until it ends or yields after being dropped.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use crate::app::platform::task::Status;
use crate::task;

/// How often the window looks in on a task.
pub const REFRESH: Duration = Duration::from_millis(30);

pub struct Runner {
    end: Receiver<Status>,
    is_cancelled: Arc<AtomicBool>,
}

impl Runner {
    pub fn start(work: impl AsyncFnOnce() + Send + 'static) -> Self {
        let ((sender, end), is_cancelled) = (mpsc::channel(), Arc::new(AtomicBool::new(false)));
        let flag = Arc::clone(&is_cancelled);
        std::thread::spawn(move || {
            let run = || task::unless(|| flag.load(Ordering::Relaxed), work());
            sender.send(match panic::catch_unwind(AssertUnwindSafe(run)) {
                Ok(_) => Status::Done,
                Err(panic) => {
                    let formatted = panic.downcast_ref::<String>().map(String::as_str);
                    let message = formatted.or(panic.downcast_ref::<&str>().copied());
                    Status::Failed(message.unwrap_or("no reason is known").to_owned())
                }
            })
        });
        Self { end, is_cancelled }
    }

    pub fn wait(&mut self, patience: Duration) -> Status {
        self.end.recv_timeout(patience).unwrap_or(Status::Running)
    }
}

impl Drop for Runner {
    fn drop(&mut self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }
}
