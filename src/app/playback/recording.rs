//! A run that is recorded by a task, and can be watched meanwhile.

use std::sync::Arc;
use std::time::Duration;

use crate::app::platform::task::{A_MOMENT, Poll, Task};
use crate::sim::run::entry::Sight;
use crate::sim::run::history::{History, Recorder};
use crate::sim::run::sandbox::Sandbox;
use crate::sim::run::setup::{MEMORY_BUDGET, Setup};
use crate::task::yield_now;

/// A start is quick, unless the nodes must know the diameter of a large network.
const PATIENCE_WITH_START: Duration = Duration::from_millis(250);

pub struct Recording {
    pub setup: Arc<Setup>,
    /// Until the run has started, that of the bare network.
    history: History,
    progress: Progress,
}

enum Progress {
    Starting(Task<Recorder>),
    Recording(Task<History>),
    Cancelled,
}

impl Recording {
    pub fn start(setup: Arc<Setup>) -> Self {
        let played = Arc::clone(&setup);
        let start = move || Recorder::new(played.start(), MEMORY_BUDGET);
        let task = match setup.protocol.sight {
            Sight::AllPositions | Sight::NeighbourPositions => Task::in_turn(start),
            _ => Task::of(async move || start()),
        };
        let mut task = task.wait(PATIENCE_WITH_START);
        let (history, progress) = match task.take_last() {
            Some(recorder) => record(recorder),
            None => (
                History::beginning_with(Box::new(Sandbox::new(&setup, &[]))),
                Progress::Starting(task),
            ),
        };
        Self { setup, history, progress }
    }

    /// Takes in what has been recorded. Returns whether the run has only now started.
    pub fn poll(&mut self, poll: &mut Poll) -> bool {
        let mut has_started = false;
        if let Progress::Starting(task) = &mut self.progress
            && let Some(recorder) = task.poll(poll).take_last()
        {
            ((self.history, self.progress), has_started) = (record(recorder), true);
        }
        if let Progress::Recording(task) = &mut self.progress
            && let Some(history) = task.poll(poll).take_last()
        {
            self.history = history;
        }
        has_started
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    pub fn cancel(&mut self) {
        self.progress = Progress::Cancelled;
    }

    /// Whether it is the run of `setup`, and has not been cancelled.
    pub fn is_of(&self, setup: &Setup) -> bool {
        !matches!(self.progress, Progress::Cancelled) && *self.setup == *setup
    }

    pub fn is_starting(&self) -> bool {
        matches!(&self.progress, Progress::Starting(task) if task.is_running())
    }

    /// Whether more is to come. After a failure, nothing is.
    pub fn is_running(&self) -> bool {
        match &self.progress {
            Progress::Starting(task) => task.is_running(),
            Progress::Recording(task) => task.is_running(),
            Progress::Cancelled => false,
        }
    }
}

fn record(mut recorder: Recorder) -> (History, Progress) {
    let first = recorder.history().clone();
    let mut task = Task::spawn(async move |reporter| {
        while recorder.record_more() {
            // A queue would keep the checkpoints that the recorder has thinned away.
            reporter.replace(recorder.history().clone());
            yield_now().await;
        }
    })
    .wait(A_MOMENT);
    (task.take_last().unwrap_or(first), Progress::Recording(task))
}
