//! A run that is recorded in the background and can be watched meanwhile. Dropping it cancels it.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use super::job::{self, Job};
use super::shell::IS_PAGE;
use crate::sim::run::history::{History, Recorder};
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;
use crate::slices;

/// A run that ends this soon is shown whole in the very next frame, so a drag does not flicker.
/// A page has less time, as it then plays the run again to the round on show on the same thread.
const PATIENCE: Duration = Duration::from_millis(if IS_PAGE { 8 } else { 16 });

pub struct LiveRun {
    history: History,
    /// A queue of reports would keep the checkpoints that the recorder has thinned away.
    newest: Arc<Mutex<Option<History>>>,
    job: Option<Job<()>>,
    /// Those thinned away, until no replay holds them. It would free them all in one piece.
    retired: Vec<Arc<dyn Simulation>>,
}

impl LiveRun {
    /// For a network whose first frame may be long enough without the wait.
    pub fn start(recorder: Recorder) -> Self {
        Self::within(PATIENCE.min(job::AT_ONCE), recorder)
    }

    pub fn after_an_edit(recorder: Recorder) -> Self {
        Self::within(PATIENCE, recorder)
    }

    fn within(patience: Duration, mut recorder: Recorder) -> Self {
        let mut run = Self {
            history: recorder.history().clone(),
            newest: Arc::default(),
            job: None,
            retired: Vec::new(),
        };
        let newest = Arc::clone(&run.newest);
        run.job = Some(Job::spawn(async move |_| {
            while recorder.record_more().await {
                let history = recorder.history().clone();
                *newest.lock().unwrap_or_else(PoisonError::into_inner) = Some(history);
                slices::pause().await;
            }
        }));
        run.wait(patience);
        run
    }

    /// Takes what has been recorded, after waiting at most `patience` for the end.
    pub fn wait(&mut self, patience: Duration) {
        self.job.iter_mut().for_each(|job| _ = job.collect(patience));
        if let Some(history) = self.newest.lock().unwrap_or_else(PoisonError::into_inner).take() {
            let kept: Vec<Arc<dyn Simulation>> = history.checkpoints();
            let mut old = std::mem::replace(&mut self.history, history).checkpoints();
            old.retain(|old| kept.binary_search_by_key(&old.round(), |one| one.round()).is_err());
            self.retired.append(&mut old);
        }
        let unheld = Vec::from_iter(self.retired.extract_if(.., |old| Arc::strong_count(old) == 1));
        if !unheld.is_empty() {
            job::discard(unheld);
        }
    }

    pub fn history(&self) -> &History {
        &self.history
    }

    /// Stops it here, and goes on with it in the result if it is the run of `setup`.
    pub fn hand_over(&mut self, setup: &Setup) -> Option<Self> {
        let job: Job<()> = self.job.take()?;
        (**self.history.latest().setup() == *setup).then(|| Self {
            history: self.history.clone(),
            newest: Arc::clone(&self.newest),
            job: Some(job),
            retired: std::mem::take(&mut self.retired),
        })
    }

    pub fn cancel(&mut self) {
        self.job = None;
    }

    pub fn is_complete(&self) -> bool {
        self.history.latest().is_over()
    }
}

impl Drop for LiveRun {
    fn drop(&mut self) {
        self.retired.extend(self.history.checkpoints());
        job::discard(std::mem::take(&mut self.retired));
    }
}
