//! Has each stage test its goal and check its guarantees, when they fall due.

use std::cell::Cell;

use super::composed::{Composed, Setting};
use super::stage::{HEARD_BY_ALL_NEIGHBOURS, Overview, Stage};
use crate::sim::NodeIndex;
use crate::sim::node::event::Miss;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::{Observer, World};

#[derive(Clone, Debug, Default)]
pub struct BoxObserver {
    /// The node last seen with work in hand. While it has any, no other need be looked at.
    straggler: NodeIndex,
}

impl<S: Setting> Observer<Composed<S>> for BoxObserver {
    fn after_round(&mut self, world: &World<Composed<S>>, journal: &mut Journal) {
        let World { round, network, rumours, nodes, .. } = *world;
        let straggler = Cell::from_mut(&mut self.straggler);
        let are_finished = || are_finished(world, straggler);
        let members = |node: NodeIndex| &nodes[node].me;
        let all =
            Overview { round, network, rumours, members: &members, are_finished: &are_finished };
        if let Some(stage) = world.plan.stage_at(round) {
            check_delivery(stage, world, journal);
            if round < stage.slots().end() {
                return note_goal(stage, &all, journal);
            }
            // The routines have already given way to the next stage's, and can do no more.
            note_goal(stage, &Overview { are_finished: &|| true, ..all }, journal);
            stage.check_end(&all, journal);
        }
        if let Some(next) = world.plan.stage_at(round + 1) {
            next.check_start(&all, journal);
            note_goal(next, &all, journal);
        }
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

fn note_goal(stage: &dyn Stage, all: &Overview, journal: &mut Journal) {
    if let Some(phase) = journal.phase_at_mut(stage.slots().start + 1)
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
                cause.get_or_insert(world.miss(sender, listener));
            }
        }
    }
    journal.blame(&HEARD_BY_ALL_NEIGHBOURS, world.round, world.network.labels(at_fault), cause);
}
