//! Long work that the window does not wait for. It has a thread on the desktop, and in the page it
//! gets a share of each frame. Dropping a task cancels it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use web_time::Instant;

use super::side::runner::Runner;

/// Work that ends this soon is shown in the very next frame, so nothing flickers.
pub const A_MOMENT: Duration = Duration::from_millis(16);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    Done,
    /// It has panicked, with this message.
    #[cfg_attr(target_family = "wasm", expect(dead_code, reason = "a panic stops the page"))]
    Failed(String),
}

pub struct Task<T> {
    /// What it has reported, as of the last `poll` or `wait`.
    pub results: Vec<T>,
    status: Status,
    reporter: Reporter<T>,
    runner: Option<Runner>,
    began: Instant,
}

/// The work's end of a task.
pub struct Reporter<T>(Arc<Mutex<Vec<T>>>);

impl<T> Reporter<T> {
    fn queue(&self) -> MutexGuard<'_, Vec<T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// For work that has threads of its own to stop.
    pub fn is_cancelled(&self) -> bool {
        Arc::strong_count(&self.0) == 1
    }

    pub fn report(&self, result: T) {
        self.queue().push(result);
    }

    /// For a result that outdates those which the window has not taken yet.
    pub fn replace(&self, result: T) {
        *self.queue() = vec![result];
    }
}

/// One frame's look at all the tasks.
#[derive(Default)]
pub struct Poll {
    /// How long to wait for each.
    pub patience: Duration,
    pub is_any_running: bool,
    pub failure: Option<String>,
}

impl<T: Send + 'static> Task<T> {
    /// For work that reports results as it goes.
    pub fn spawn(work: impl AsyncFnOnce(&Reporter<T>) + Send + 'static) -> Self {
        let reporter = Reporter(Arc::default());
        let other_end = Reporter(Arc::clone(&reporter.0));
        let runner = Runner::start(async move || work(&other_end).await);
        Self {
            results: Vec::new(),
            status: Status::Running,
            reporter,
            runner: Some(runner),
            began: Instant::now(),
        }
    }

    /// For work with one result.
    pub fn of(work: impl AsyncFnOnce() -> T + Send + 'static) -> Self {
        Self::spawn(async move |reporter| reporter.report(work().await))
    }

    /// For work that cannot yield, and that a drag would start in every frame. One such task runs at a
    /// time, and one that is dropped while it waits never begins.
    pub fn in_turn(work: impl FnOnce() -> T + Send + 'static) -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        Self::spawn(async move |reporter| {
            let _turn = TURN.lock();
            if Arc::strong_count(&reporter.0) > 1 {
                reporter.report(work());
            }
        })
    }

    /// Gives it so long to end. A failure is kept for `poll` to tell.
    pub fn wait(mut self, patience: Duration) -> Self {
        self.advance(patience);
        self
    }

    fn advance(&mut self, patience: Duration) {
        if let Some(runner) = self.runner.as_mut().filter(|_| self.status == Status::Running) {
            self.status = runner.wait(patience);
        }
        self.results.append(&mut self.reporter.queue());
    }

    /// Takes in new results. It tells `poll` of a failure once.
    pub fn poll(&mut self, poll: &mut Poll) -> &mut Self {
        self.advance(poll.patience);
        poll.is_any_running |= self.is_running();
        if let (Status::Failed(cause), Some(_)) = (&self.status, &self.runner) {
            (poll.failure, self.runner) = (Some(cause.clone()), None);
        }
        self
    }

    pub fn status(&self) -> &Status {
        &self.status
    }

    /// Since it began.
    pub fn seconds(&self) -> u64 {
        self.began.elapsed().as_secs()
    }

    pub fn is_running(&self) -> bool {
        self.status == Status::Running
    }

    /// Takes the newest result, and drops the others.
    pub fn take_last(&mut self) -> Option<T> {
        std::mem::take(&mut self.results).pop()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc;

    use super::*;
    use crate::task::yield_now;

    const FOR_EVER: Duration = Duration::from_secs(600);

    #[test]
    fn a_panic_is_a_failure_that_is_told_once_and_keeps_the_results_before_it() {
        let mut task = Task::spawn(async |reporter| {
            reporter.report(1);
            panic!("no {}", "luck");
        })
        .wait(FOR_EVER);
        let failures = [(); 2].map(|()| {
            let mut poll = Poll::default();
            task.poll(&mut poll);
            poll.failure
        });
        assert_eq!(failures, [Some("no luck".to_owned()), None]);
        assert_eq!((task.results.as_slice(), task.is_running()), ([1].as_slice(), false));
    }

    #[test]
    fn dropping_a_task_ends_its_work() {
        let (held, released) = mpsc::channel::<()>();
        drop(Task::<()>::of(async move || {
            let _held = held;
            loop {
                yield_now().await;
            }
        }));
        assert_eq!(released.recv_timeout(FOR_EVER), Err(mpsc::RecvTimeoutError::Disconnected));
    }
}
