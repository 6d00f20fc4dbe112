//! Names BTD's phases, which end by messages, and has each check its guarantees.

use super::elimination::census::Census;
use super::elimination::checks::{check_finishers, check_handover, check_tree};
use super::message::Walk;
use super::narration::later_phase;
use super::node::Btd;
use super::spread::checks::Deliveries;
use super::stage_one::checks::Contested;
use super::traversal::Progress;
use super::walk::checks::check_agreement;
use crate::sim::node::prelude::*;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::{Observer, World};

#[derive(Clone, Debug, Default)]
pub struct BtdObserver {
    census: Census,
    /// How far the slowest token has got; `None` in stage 1.
    progress: Option<Progress>,
    contested: Contested,
    deliveries: Deliveries,
}

impl Observer<Btd> for BtdObserver {
    fn after_round(&mut self, world: &World<Btd>, journal: &mut Journal) {
        let may_have_progressed = self.census.update(world, journal);
        if world.round <= world.plan.stage_one_end {
            self.contested.watch(world, journal);
        }
        let tokens_issued = world.round == world.plan.stage_one_end;
        if tokens_issued || world.plan.ends_handover(world.round) {
            check_handover(world, &self.census, journal);
            check_finishers(world, &self.census, journal);
            self.census.begin_handover(world, journal);
        }
        self.deliveries.watch(world, journal);
        if tokens_issued || may_have_progressed {
            self.follow_progress(world, journal);
        }
    }

    fn after_run(&mut self, world: &World<Btd>, journal: &mut Journal) {
        match self.progress {
            None | Some(Progress::Construct) => drop(check_tree(world, journal)),
            Some(Progress::Walk(walk)) => check_agreement(world, walk, journal),
            Some(Progress::Spread { .. }) => {}
        }
    }

    fn live_tokens(&self) -> usize {
        self.census.live_tokens()
    }

    fn heap_bytes(&self) -> usize {
        self.census.heap_bytes() + self.contested.heap_bytes() + self.deliveries.heap_bytes()
    }
}

impl BtdObserver {
    fn follow_progress(&mut self, world: &World<Btd>, journal: &mut Journal) {
        // The parts of a disconnected network each have a winner. The run is as far as the slowest
        // of them, and lasts as long as the longest schedule.
        let of_each = || self.census.carriers().map(|carrier| carrier.progress);
        let progress = match of_each().min() {
            Some(Progress::Spread { .. }) => of_each().max(),
            // Nodes that the last walk has reached spread even if it never gets back to the root.
            None if self.progress == Some(Progress::Walk(Walk::Resynchronise)) => {
                Some(Progress::Spread { end: OPEN })
            }
            slowest => slowest,
        };
        let Some(progress) = progress.filter(|&new| Some(new) > self.progress) else { return };
        match self.progress.replace(progress) {
            None | Some(Progress::Construct) if progress > Progress::Construct => {
                journal.tree = Some(check_tree(world, journal).into());
            }
            Some(Progress::Walk(walk)) => check_agreement(world, walk, journal),
            _ => {}
        }
        journal.begin_phase(world.round, later_phase(world.plan, progress, world.round));
    }
}
