//! One result that is mostly there at once. Work that outlasts the caller's patience goes on as a job.

use std::time::Duration;

use super::clock::Stopwatch;
use super::job::{self, Job};
use super::{allowance, shell};
use crate::slices;

/// From this many nodes on, or this weight, preparing a round would take much of a frame.
pub const LARGE: usize = 2_000;

/// For what a view shows, which would flicker if it came a frame late. In a page, a large
/// network's frame has no time to spare.
pub fn patience(nodes: usize) -> Duration {
    match shell::IS_PAGE && nodes >= LARGE {
        true => Duration::ZERO,
        false => job::AT_ONCE.max(Duration::from_millis(10)),
    }
}

pub struct Soon<T> {
    job: Option<Job<T>>,
    result: Option<T>,
}

impl<T: Send + 'static> Soon<T> {
    pub fn new(patience: Duration, work: impl Future<Output = T> + Send + 'static) -> Self {
        let (began, mut work) = (Stopwatch::start(), Box::pin(work));
        let result: Option<T> = allowance::spend(patience, |time| match time {
            Duration::ZERO => None,
            _ => slices::resume(work.as_mut(), || began.elapsed() >= time),
        });
        let go_on = || Job::spawn(async move |reporter| reporter.report(work.await));
        Self { job: result.is_none().then(go_on), result }
    }

    pub fn is_under_way(&self) -> bool {
        self.job.is_some()
    }

    /// Takes the result in, if that comes within `patience`.
    pub fn wait(&mut self, patience: Duration) {
        let Some(job) = &mut self.job else { return };
        self.result = job.collect(patience).pop();
        self.job.take_if(|job| self.result.is_some() || job.is_done());
    }

    /// Empties `slot` if its work ends within `patience`.
    pub fn take(slot: &mut Option<Self>, patience: Duration) -> Option<T> {
        slot.as_mut()?.wait(patience);
        slot.take_if(|soon| !soon.is_under_way())?.result
    }

    pub fn get(&self) -> Option<&T> {
        self.result.as_ref()
    }

    pub fn into_result(self) -> Option<T> {
        self.result
    }
}
