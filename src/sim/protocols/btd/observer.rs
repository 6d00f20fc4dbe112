//! Names BTD's phases, which end by messages, and has each check its guarantees.

use super::Btd;
use super::elimination::census::Census;
use super::elimination::checks::{Flights, check_finishers, check_tree};
use super::plan::Stage;
use super::spread::Deliveries;
use super::stage_one::Contested;
use super::walk::{Walk, check_agreement};
use crate::sim::node::phase::OPEN;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::{Observer, World};

#[derive(Clone, Debug, Default)]
pub struct BtdObserver {
    census: Census,
    /// The stage of the slowest token; `None` in stage 1.
    stage: Option<Stage>,
    contested: Contested,
    flights: Flights,
    deliveries: Deliveries,
}

impl Observer<Btd> for BtdObserver {
    fn after_round(&mut self, world: &World<Btd>, journal: &mut Journal) {
        self.flights.watch(world);
        let stage_may_have_changed = self.census.update(world, &self.flights, journal);
        if world.round <= world.plan.stage_one_end {
            self.contested.watch(world, journal);
        }
        let tokens_issued = world.round == world.plan.stage_one_end;
        if tokens_issued || world.plan.ends_smallest_token(world.round) {
            self.flights.check(world, &self.census, journal);
            check_finishers(world, &self.census, journal);
            self.flights = Flights::of(self.census.carriers());
        }
        self.deliveries.watch(world, journal);
        if tokens_issued || stage_may_have_changed {
            self.follow_stage(world, journal);
        }
    }

    fn after_run(&mut self, world: &World<Btd>, journal: &mut Journal) {
        match self.stage {
            None | Some(Stage::Construct) => drop(check_tree(world, journal)),
            Some(Stage::Walk(walk)) if walk.synchronises() => check_agreement(world, walk, journal),
            Some(Stage::Walk(_) | Stage::Spread { .. }) => {}
        }
    }

    fn live_tokens(&self) -> usize {
        self.census.live_tokens()
    }

    fn heap_bytes(&self) -> usize {
        self.census.heap_bytes()
            + self.contested.heap_bytes()
            + self.flights.heap_bytes()
            + self.deliveries.heap_bytes()
    }
}

impl BtdObserver {
    fn follow_stage(&mut self, world: &World<Btd>, journal: &mut Journal) {
        // The parts of a disconnected network each have a winner. The run is as far as the slowest
        // of them, and lasts as long as the longest schedule.
        let stages = || self.census.carriers().map(|carrier| carrier.stage);
        let stage = match stages().min() {
            Some(Stage::Spread { .. }) => stages().max(),
            // Nodes that had their cue from the last walk spread even if it never gets home.
            None if self.stage == Some(Stage::Walk(Walk::Resynchronise)) => {
                Some(Stage::Spread { end: OPEN })
            }
            slowest => slowest,
        };
        let Some(stage) = stage.filter(|&stage| Some(stage) > self.stage) else { return };
        match self.stage.replace(stage) {
            None | Some(Stage::Construct) if stage > Stage::Construct => {
                journal.tree = Some(check_tree(world, journal).into());
            }
            Some(Stage::Walk(walk)) if walk.synchronises() => check_agreement(world, walk, journal),
            _ => {}
        }
        journal.begin_phase(world.round, world.plan.phase(stage, world.round));
    }
}
