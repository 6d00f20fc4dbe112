//! Getting a run ready to be shown, which for a large network is long work.

use std::sync::Arc;

use super::State;
use super::chore::Doing;
use crate::app::platform::soon::LARGE;
use crate::explain::snapshot::Snapshot;
use crate::scenario::Scenario;
use crate::sim::Label;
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
    /// On the same network, if one is to stay on show.
    pub(super) sandbox: Option<Snapshot>,
}

impl Start {
    pub fn at_once(setup: &Arc<Setup>) -> Self {
        whole(Self::of(Arc::clone(setup)))
    }

    /// A blank one has no run.
    pub async fn of_scenario(
        scenario: &Scenario,
        transmitters: Option<Vec<Label>>,
    ) -> Result<Option<Self>, Fault> {
        scenario.model.check()?;
        match scenario.is_blank() {
            true => Ok(None),
            false => {
                Ok(Some(Self::with_sandbox(scenario.setup_in_slices().await?, transmitters).await))
            }
        }
    }

    /// The `transmitters` are those of the sandbox, if it is open.
    pub async fn with_sandbox(setup: Arc<Setup>, transmitters: Option<Vec<Label>>) -> Self {
        let mut start = Self::of(setup).await;
        if let Some(transmitters) = transmitters {
            start.sandbox = Some(sandbox(&start.setup, &transmitters).await);
        }
        start
    }

    pub async fn of(setup: Arc<Setup>) -> Self {
        let run: Box<dyn Simulation> = setup.start_in_slices().await;
        let snapshot: Snapshot = ready(Snapshot::of(run.fork_in_slices().await).await).await;
        Self { setup, recorder: Recorder::new(run, MEMORY_BUDGET).await, snapshot, sandbox: None }
    }
}

pub(super) async fn sandbox(setup: &Setup, transmitters: &[Label]) -> Snapshot {
    ready(Snapshot::of_sandbox(setup, transmitters).await).await
}

/// A large network's frame has no time to work anything out.
pub(super) async fn ready(mut snapshot: Snapshot) -> Snapshot {
    if snapshot.network().weight() >= LARGE {
        snapshot.prepare().await;
    }
    snapshot
}

impl State {
    /// Calls `then` once the run of `scenario` is ready, and the sandbox if it has `transmitters`.
    /// A scenario that cannot run is refused.
    pub fn when_started(
        &mut self,
        doing: Doing,
        scenario: Arc<Scenario>,
        transmitters: Option<Vec<Label>>,
        then: impl FnOnce(&mut State, Option<Start>) + Send + 'static,
    ) {
        let nodes: usize = scenario.stations.len();
        let work = async move || Start::of_scenario(&scenario, transmitters).await;
        self.when_done(doing, nodes, work, |state, started| match started {
            Ok(start) => then(state, start),
            Err(fault) => state.refuse(&fault.to_string()),
        });
    }
}
