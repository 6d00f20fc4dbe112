//! Getting a run ready to be shown, which for a large network is long work.

use std::sync::Arc;

use super::State;
use super::chore::Doing;
use crate::app::platform::soon::LARGE;
use crate::explain::snapshot::Snapshot;
use crate::scenario::Scenario;
use crate::sim::radio::fault::Fault;
use crate::sim::run::history::Recorder;
use crate::sim::run::setup::{MEMORY_BUDGET, Setup};
use crate::sim::run::simulation::Simulation;
use crate::slices::whole;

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
        if setup.network.weight() >= LARGE {
            snapshot.prepare().await;
        }
        Self { setup, recorder: Recorder::new(run, MEMORY_BUDGET).await, snapshot }
    }
}

impl State {
    /// Calls `then` once the run of `scenario` is ready, or refuses it.
    pub fn when_started(
        &mut self,
        doing: Doing,
        scenario: Arc<Scenario>,
        then: impl FnOnce(&mut State, Option<Start>) + Send + 'static,
    ) {
        let nodes: usize = scenario.stations.len();
        let work = async move || Start::of_scenario(&scenario).await;
        self.when_done(doing, nodes, work, |state, started| match started {
            Ok(start) => then(state, start),
            Err(fault) => state.refuse(&fault.to_string()),
        });
    }
}
