//! Has each stage test its goal and check its guarantees, when they fall due.

use std::cell::Cell;

use super::composed::{Composed, Setting};
use super::stage::{HEARD_BY_ALL_NEIGHBOURS, Overview, Stage};
use crate::sim::node::event::Miss;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::{Observer, World};
use crate::sim::{NodeIndex, Round};

#[derive(Clone, Debug, Default)]
pub struct BoxObserver {
    /// The node last seen with work in hand. While it has any, no other need be looked at.
    straggler: NodeIndex,
    /// The failed receptions up to the round before.
    misses: u64,
}

impl<S: Setting> Observer<Composed<S>> for BoxObserver {
    fn after_round(&mut self, world: &World<Composed<S>>, journal: &mut Journal) {
        let (plan, round) = (world.plan, world.round);
        let Some(stage) = plan.stage_at(round) else { return };
        let has_misses = std::mem::replace(&mut self.misses, journal.failed_receptions)
            < journal.failed_receptions;
        if (has_misses || !world.disturbance.muted.is_empty())
            && !journal.is_broken(&HEARD_BY_ALL_NEIGHBOURS)
        {
            check_delivery(stage, world, journal);
        }
        self.overview(world, |all| {
            if !plan.ends_stage(round) {
                return note_goal(stage, all, round, journal);
            }
            // The routines have already given way to the next stage's, and can do no more.
            note_goal(stage, &Overview { are_finished: &|| true, ..*all }, round, journal);
            stage.check_end(all, journal);
        });
    }

    fn before_next(&mut self, world: &World<Composed<S>>, journal: &mut Journal) {
        let (plan, round) = (world.plan, world.round);
        if (round == 0 || plan.ends_stage(round))
            && let Some(next) = plan.stage_at(round + 1)
        {
            self.overview(world, |all| {
                next.check_start(all, journal);
                note_goal(next, all, round + 1, journal);
            });
        }
    }
}

impl BoxObserver {
    fn overview<S: Setting>(&mut self, world: &World<Composed<S>>, look: impl FnOnce(&Overview)) {
        let straggler: &Cell<NodeIndex> = Cell::from_mut(&mut self.straggler);
        look(&Overview {
            round: world.round,
            network: world.network,
            rumours: world.rumours,
            members: &|node: NodeIndex| &world.nodes[node].me,
            are_finished: &|| are_finished(world, straggler),
        });
    }
}

fn are_finished<S: Setting>(world: &World<Composed<S>>, straggler: &Cell<NodeIndex>) -> bool {
    let has_work = |&node: &NodeIndex| {
        let Composed { me, routine, .. } = &world.nodes[node];
        routine.as_ref().is_some_and(|routine| !routine.is_finished(me, &world.rumours[node]))
    };
    let found = (straggler.get()..world.nodes.len()).chain(0..straggler.get()).find(has_work);
    straggler.set(found.unwrap_or(0));
    found.is_none()
}

/// `within` is any round of the stage.
fn note_goal(stage: &dyn Stage, all: &Overview, within: Round, journal: &mut Journal) {
    if let Some(phase) = journal.phase_at_mut(within)
        && phase.goal_met.is_none()
    {
        phase.goal_met = stage.goal_holds(all).then_some(all.round);
    }
}

fn check_delivery<S: Setting>(
    stage: &dyn Stage,
    world: &World<Composed<S>>,
    journal: &mut Journal,
) {
    let (mut at_fault, mut cause): (Vec<NodeIndex>, Option<Miss>) = (Vec::new(), None);
    for (&sender, message) in world.transmitters.iter().zip(world.messages) {
        if stage.promises_delivery(message.says) {
            for listener in world.missers(sender) {
                at_fault.extend([sender, listener]);
                cause.get_or_insert_with(|| world.miss(sender, listener));
            }
        }
    }
    journal.blame(&HEARD_BY_ALL_NEIGHBOURS, world.round, world.network.labels(at_fault), cause);
}
