//! An experiment that runs in the background.

use std::time::Duration;

use crate::app::platform::job::Job;
use crate::lab::Pool;

/// One experiment on one subject, with its results so far.
pub struct Findings<Subject, T> {
    pub subject: Subject,
    pub results: Vec<T>,
    /// The most results that can come.
    expected: usize,
    job: Option<Job<T>>,
    was_stopped: bool,
}

impl<Subject, T: Send + 'static> Findings<Subject, T> {
    pub fn start(
        subject: Subject,
        expected: usize,
        work: impl AsyncFnOnce(&Pool, &dyn Fn(T)) + Send + 'static,
    ) -> Self {
        let job = Job::spawn(async move |reporter| {
            work(&Pool { threads: None, cancelled: &reporter.cancelled() }, &|result| {
                reporter.report(result)
            })
            .await;
        });
        Self { subject, results: Vec::new(), expected, job: Some(job), was_stopped: false }
    }

    /// Whether it is still running.
    pub fn poll(&mut self, patience: Duration) -> bool {
        self.results.extend(self.job.iter_mut().flat_map(|job| job.collect(patience)));
        self.job.take_if(|job| job.is_done());
        self.job.is_some()
    }

    /// As `poll`, where each result outdates those before it.
    pub fn poll_for_latest(&mut self, patience: Duration) -> bool {
        let is_running: bool = self.poll(patience);
        self.results.drain(..self.results.len().saturating_sub(1));
        is_running
    }

    pub fn stop(&mut self) {
        self.was_stopped |= self.job.take().is_some();
    }

    pub fn progress(&self) -> Progress {
        Progress {
            done: self.results.len(),
            expected: self.expected,
            is_running: self.job.is_some(),
            was_stopped: self.was_stopped,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Progress {
    pub done: usize,
    pub expected: usize,
    pub is_running: bool,
    pub was_stopped: bool,
}

pub fn results<Subject, T>(findings: &Option<Findings<Subject, T>>) -> &[T] {
    findings.as_ref().map_or(&[], |findings| &findings.results)
}
