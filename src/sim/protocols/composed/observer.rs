//! Has each subroutine test its goal and check its guarantees, when they fall due.

use std::cell::Cell;

use super::narration::HEARD_BY_ALL_NEIGHBOURS;
use super::protocol::{Composed, Setting};
use super::subroutine::{Checks, Overview};
use crate::sim::node::prelude::*;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::{Observer, World};

#[derive(Clone, Debug, Default)]
pub struct BoxObserver {
    /// The node last seen with work left. While it has any, no other need be looked at.
    straggler: NodeIndex,
    /// The failed receptions up to the round before.
    misses: u64,
}

impl<S: Setting> Observer<Composed<S>> for BoxObserver {
    fn after_round(&mut self, world: &World<Composed<S>>, journal: &mut Journal) {
        let World { round, network, plan, nodes, rumours, .. } = *world;
        let straggler = Cell::from_mut(&mut self.straggler);
        let all = Overview {
            round,
            network,
            rumours,
            members: &|node: NodeIndex| &nodes[node].me,
            are_finished: &|| are_finished(nodes, rumours, straggler),
        };
        if let Some(running) = plan.at(round) {
            if self.misses < journal.failed_receptions || !world.disturbance.muted.is_empty() {
                self.misses = journal.failed_receptions;
                check_delivery(&**running, world, journal);
            }
            if !plan.ends.contains(&round) {
                return note_goal(&**running, &all, round, journal);
            }
            // The nodes have moved on to the next subroutine, so none has work left in this one.
            note_goal(&**running, &Overview { are_finished: &|| true, ..all }, round, journal);
            running.check_end(&all, journal);
        }
        if let Some(next) = plan.at(round + 1) {
            next.check_start(&all, journal);
            note_goal(&**next, &all, round + 1, journal);
        }
    }
}

fn are_finished<S>(
    nodes: &[Composed<S>],
    rumours: &[Rumours],
    straggler: &Cell<NodeIndex>,
) -> bool {
    let has_work = |&node: &NodeIndex| {
        let Composed { me, running, .. } = &nodes[node];
        running.as_ref().is_some_and(|running| !running.is_finished(me, &rumours[node]))
    };
    let found = (straggler.get()..nodes.len()).chain(0..straggler.get()).find(has_work);
    straggler.set(found.unwrap_or(0));
    found.is_none()
}

/// `within` is any round of the subroutine.
fn note_goal(checks: &dyn Checks, all: &Overview, within: Round, journal: &mut Journal) {
    if let Some(phase) = journal.phase_at_mut(within)
        && phase.goal_met.is_none()
    {
        phase.goal_met = checks.goal_holds(all).then_some(all.round);
    }
}

fn check_delivery<S: Setting>(
    checks: &dyn Checks,
    world: &World<Composed<S>>,
    journal: &mut Journal,
) {
    if journal.is_broken(&HEARD_BY_ALL_NEIGHBOURS) {
        return;
    }
    let (mut at_fault, mut cause): (Vec<NodeIndex>, Option<Miss>) = (Vec::new(), None);
    for (&sender, message) in world.transmitters.iter().zip(world.messages) {
        if checks.promises_delivery(message.payload) {
            for listener in world.missers(sender) {
                at_fault.extend([sender, listener]);
                cause.get_or_insert_with(|| world.miss(sender, listener));
            }
        }
    }
    journal.blame(&HEARD_BY_ALL_NEIGHBOURS, world.round, world.network.labels(at_fault), cause);
}
