//! An experiment that runs in the background.

use crate::app::platform::task::{Poll, Status, Task};
use crate::lab::Pool;

/// One experiment on one subject, with its results so far.
pub struct Findings<Subject, T> {
    pub subject: Subject,
    pub results: Vec<T>,
    /// The most results that can come.
    expected: usize,
    task: Option<Task<T>>,
    was_stopped: bool,
}

impl<Subject: Clone + Send + 'static, T: Send + 'static> Findings<Subject, T> {
    pub fn start(
        subject: Subject,
        expected: usize,
        work: impl AsyncFnOnce(Subject, &Pool, &dyn Fn(T)) + Send + 'static,
    ) -> Self {
        let copy: Subject = subject.clone();
        let task = Task::spawn(async move |reporter| {
            let pool = Pool { threads: None, cancelled: &|| reporter.is_cancelled() };
            work(copy, &pool, &|result| reporter.report(result)).await;
        });
        Self { subject, results: Vec::new(), expected, task: Some(task), was_stopped: false }
    }

    pub fn poll(&mut self, poll: &mut Poll) {
        if let Some(task) = &mut self.task {
            self.results.append(&mut task.poll(poll).results);
            self.was_stopped = matches!(task.status(), Status::Failed(_));
        }
        self.task.take_if(|task| !task.is_running());
    }

    /// As `poll`, where each result outdates those before it.
    pub fn poll_for_latest(&mut self, poll: &mut Poll) {
        self.poll(poll);
        self.results.drain(..self.results.len().saturating_sub(1));
    }

    pub fn stop(&mut self) {
        self.was_stopped |= self.task.take().is_some();
    }

    pub fn progress(&self) -> Progress {
        Progress {
            done: self.results.len(),
            expected: self.expected,
            is_running: self.task.is_some(),
            seconds: self.task.as_ref().map_or(0, Task::seconds),
            was_stopped: self.was_stopped,
        }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Progress {
    pub done: usize,
    pub expected: usize,
    pub is_running: bool,
    pub seconds: u64,
    pub was_stopped: bool,
}

pub fn results<Subject, T>(findings: &Option<Findings<Subject, T>>) -> &[T] {
    findings.as_ref().map_or(&[], |findings| &findings.results)
}
