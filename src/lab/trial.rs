//! Plays one run, and tells what it measured.

use std::sync::Arc;

use serde::Serialize;

use crate::sim::Round;
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;
use crate::task::yield_now;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Until {
    /// The end of the schedule
    #[default]
    End,
    /// Every node holds every rumour
    Informed,
}

impl Until {
    /// Whether the run should stop, though it might go on.
    pub fn is_met(self, run: &dyn Simulation) -> bool {
        self == Self::Informed && run.journal().informed_at.is_some()
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Trial {
    pub informed_at: Option<Round>,
    /// Unlike `informed_at`, it does not wait for nodes that have crashed.
    #[serde(skip)]
    pub survivors_informed: bool,
    /// The schedule's length.
    pub rounds: Round,
    pub transmissions: u64,
    pub failed_receptions: u64,
    /// The names of the guarantees that broke.
    pub broken: Vec<&'static str>,
}

impl Trial {
    pub fn of(run: &dyn Simulation) -> Self {
        let journal = run.journal();
        Self {
            informed_at: journal.informed_at,
            survivors_informed: run.are_survivors_informed(),
            rounds: run.round(),
            transmissions: journal.transmissions,
            failed_receptions: journal.failed_receptions,
            broken: journal.broken.iter().map(|breach| breach.guarantee.name).collect(),
        }
    }
}

/// Plays to the end, or until `is_settled`.
pub async fn play(
    setup: &Arc<Setup>,
    is_settled: impl Fn(&dyn Simulation) -> bool,
) -> Box<dyn Simulation> {
    let mut run = setup.start();
    while !is_settled(&*run) && run.advance() {
        yield_now().await;
    }
    run
}

/// Plays the rounds before `round`, so that going on to it takes no time.
pub async fn approach(run: &mut dyn Simulation, round: Round) {
    while run.next_event().is_some_and(|next| next < round) && run.advance() {
        yield_now().await;
    }
}
