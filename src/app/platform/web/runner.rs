//! Runs a task's work on the page's one thread, for a share of each frame.

use std::pin::Pin;
use std::time::Duration;

use web_time::Instant;

use crate::app::platform::task::Status;
use crate::task;

/// The work goes on only in frames, so the next one is wanted at once.
pub const REFRESH: Duration = Duration::ZERO;
/// The work gets as long as the rest of the last frame took, within these bounds.
const SHARE: [Duration; 2] = [Duration::from_millis(8), Duration::from_millis(30)];

pub struct Runner {
    work: Pin<Box<dyn Future<Output = ()>>>,
    rested_since: Instant,
}

impl Runner {
    pub fn start(work: impl AsyncFnOnce() + 'static) -> Self {
        Self { work: Box::pin(async { work().await }), rested_since: Instant::now() }
    }

    /// A panic stops the whole page, which says so itself.
    pub fn wait(&mut self, patience: Duration) -> Status {
        let share = self.rested_since.elapsed().max(patience).clamp(SHARE[0], SHARE[1]);
        let began = Instant::now();
        let end = task::resume(self.work.as_mut(), || began.elapsed() >= share);
        self.rested_since = Instant::now();
        end.map_or(Status::Running, |()| Status::Done)
    }
}
