//! Getting a run ready to be shown, which for a large network is long work.

use std::sync::Arc;
use std::time::Duration;

use super::State;
use super::chore::{Chore, Doing};
use crate::app::platform::soon::{self, LARGE};
use crate::explain::snapshot::Snapshot;
use crate::scenario::Scenario;
use crate::sim::radio::fault::Fault;
use crate::sim::run::history::Recorder;
use crate::sim::run::setup::{MEMORY_BUDGET, Setup};
use crate::sim::run::simulation::Simulation;
use crate::slices::whole;

const LONGEST_WAIT: Duration = Duration::from_secs(600);

/// A run at round 0.
pub struct Start {
    pub setup: Arc<Setup>,
    pub(super) recorder: Recorder,
    pub(super) snapshot: Snapshot,
}

impl Start {
    pub fn at_once(setup: &Arc<Setup>) -> Self {
        whole(Self::of(Arc::clone(setup)))
    }

    /// A blank one has no run.
    pub async fn of_scenario(scenario: &Scenario) -> Result<Option<Self>, Fault> {
        scenario.model.check()?;
        match scenario.is_blank() {
            true => Ok(None),
            false => Ok(Some(Self::of(scenario.setup_in_slices().await?).await)),
        }
    }

    pub async fn of(setup: Arc<Setup>) -> Self {
        let run: Box<dyn Simulation> = setup.start_in_slices().await;
        let mut snapshot = Snapshot::of(run.fork_in_slices().await).await;
        if setup.network.node_count() >= LARGE {
            snapshot.prepare().await;
        }
        Self { setup, recorder: Recorder::new(run, MEMORY_BUDGET).await, snapshot }
    }
}

impl State {
    /// Calls `then` once the run of `scenario` is ready, or refuses it.
    pub fn when_started(
        &mut self,
        scenario: Arc<Scenario>,
        then: impl FnOnce(&mut State, Option<Start>) + Send + 'static,
    ) {
        self.when_tried(scenario, |state, started| match started {
            Ok(start) => then(state, start),
            Err(fault) => state.refuse(&fault.to_string()),
        });
    }

    pub(super) fn when_tried(
        &mut self,
        scenario: Arc<Scenario>,
        then: impl FnOnce(&mut State, Result<Option<Start>, Fault>) + Send + 'static,
    ) {
        let size: usize = scenario.stations.len();
        self.when_done(size, async move || Start::of_scenario(&scenario).await, then);
    }

    /// For `work` that starts a run of so many `nodes`.
    pub fn when_done<T: Send + 'static>(
        &mut self,
        nodes: usize,
        work: impl AsyncFnOnce() -> T + Send + 'static,
        then: impl FnOnce(&mut State, T) + Send + 'static,
    ) {
        if nodes < LARGE {
            return then(self, whole(work()));
        }
        (self.chore, self.error) = (Some(Chore::new(Doing::Starting, work, then)), None);
        self.go_on_with_chore(soon::patience(nodes));
    }

    /// Waits for an edit whose run is starting, unless a drag may yet outdate it.
    pub fn finish_edit(&mut self) {
        if self
            .chore
            .as_ref()
            .is_some_and(|chore| chore.doing == Doing::Starting && chore.drag.is_none())
        {
            self.go_on_with_chore(LONGEST_WAIT);
            self.document.end_gesture();
        }
    }
}
