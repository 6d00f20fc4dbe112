//! D + k: a run beside its twin, which has pipelining if the run has none, and the other way round.

use std::sync::Arc;

use crate::explain::pipeline::{self, Front};
use crate::sim::Round;
use crate::sim::radio::model::{Constants, Without};
use crate::sim::run::history::{History, Recorder};
use crate::sim::run::setup::{MEMORY_BUDGET, Setup};
use crate::task::yield_now;

pub struct Race {
    /// With pipelining, and then without.
    pub lanes: [Lane; 2],
    pub twin: History,
}

pub struct Lane {
    pub fronts: Vec<Front>,
    pub informed_at: Option<Round>,
}

impl Race {
    pub async fn of(setup: &Arc<Setup>) -> Option<Self> {
        let variant =
            |without: Without| setup.with_constants(Constants { without, ..setup.constants }).ok();
        let both: [Arc<Setup>; 2] = [variant(Without::Nothing)?, variant(Without::Pipelining)?];
        let lanes: [Lane; 2] = [Lane::of(&both[0]).await, Lane::of(&both[1]).await];
        let twin = &both[usize::from(setup.lacks().is_none())];
        let mut recorder = Recorder::new(twin.start(), MEMORY_BUDGET / 4);
        while recorder.record_more() {
            yield_now().await;
        }
        Some(Self { lanes, twin: recorder.history().clone() })
    }
}

impl Lane {
    async fn of(setup: &Arc<Setup>) -> Self {
        let mut run = setup.start();
        Self { fronts: pipeline::fronts(&mut *run).await, informed_at: run.journal().informed_at }
    }
}
