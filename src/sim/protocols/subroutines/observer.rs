//! Has each stage test its goal and check its guarantees, when they fall due.

use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::composed::{Composed, Setting};
use super::stage::{HEARD_BY_ALL_NEIGHBOURS, Overview, Stage};
use crate::sim::node::event::Miss;
use crate::sim::node::rumours::Rumours;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::{Observer, Standstill, World};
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
        let World { round, network, plan, nodes, rumours, .. } = *world;
        let Some(stage) = plan.stage_at(round) else { return };
        let has_misses = std::mem::replace(&mut self.misses, journal.failed_receptions)
            < journal.failed_receptions;
        if (has_misses || !world.disturbance.muted.is_empty())
            && !journal.is_broken(&HEARD_BY_ALL_NEIGHBOURS)
        {
            check_delivery(stage, world, journal);
        }
        if !plan.ends_stage(round) {
            let straggler = AtomicUsize::new(self.straggler);
            let all = Overview {
                round,
                network,
                rumours,
                members: &|node: NodeIndex| &nodes[node].me,
                are_finished: &|| are_finished(nodes, rumours, &straggler),
            };
            note_goal(stage, &all, round, journal);
            self.straggler = straggler.into_inner();
        }
    }

    fn long_checks<'a>(all: Standstill<'a, Composed<S>>, journal: &'a mut Journal) {
        if all.round > 0 && !all.plan.ends_stage(all.round) {
            return;
        }
        between_stages(all, journal)
    }
}

fn between_stages<S: Setting>(still: Standstill<'_, Composed<S>>, journal: &mut Journal) {
    let Standstill { round, network, plan, nodes, rumours } = still;
    let all = Overview {
        round,
        network,
        rumours,
        members: &|node: NodeIndex| &nodes[node].me,
        are_finished: &|| are_finished(nodes, rumours, &AtomicUsize::new(0)),
    };
    if let Some(ended) = plan.stage_at(round) {
        // The routines have already given way to the next stage's, and can do no more.
        note_goal(ended, &Overview { are_finished: &|| true, ..all }, round, journal);
        ended.check_end(&all, journal);
    }
    if let Some(next) = plan.stage_at(round + 1) {
        next.check_start(&all, journal);
        note_goal(next, &all, round + 1, journal);
    }
}

fn are_finished<S: Setting>(
    nodes: &[Composed<S>],
    rumours: &[Rumours],
    straggler: &AtomicUsize,
) -> bool {
    let has_work = |&node: &NodeIndex| {
        let Composed { me, routine, .. } = &nodes[node];
        routine.as_ref().is_some_and(|routine| !routine.is_finished(me, &rumours[node]))
    };
    let first: NodeIndex = straggler.load(Relaxed);
    let found = (first..nodes.len()).chain(0..first).find(has_work);
    straggler.store(found.unwrap_or(0), Relaxed);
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
