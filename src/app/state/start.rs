//! Getting a run ready to be shown, which for a large network is long work.

use std::sync::Arc;
use std::time::Duration;

use super::State;
use super::chore::{Chore, Doing};
use crate::app::platform::soon::LARGE;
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
    /// Calls `then` once the run of `scenario` is ready, or refuses it. A blank one has no run.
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
        let is_large: bool = scenario.stations.len() >= LARGE;
        let work = async move || {
            scenario.model.check()?;
            match scenario.is_blank() {
                true => Ok(None),
                false => Ok(Some(Start::of(scenario.setup_in_slices().await?).await)),
            }
        };
        if is_large {
            self.take_on(Chore::new(Doing::Starting, work, then));
        } else {
            then(self, whole(work()));
        }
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
