//! Checks the guarantees of the settings with coordinates, and notes when each phase's goal is met.

use std::collections::HashSet;

use super::checks::{self, BoxWorld};
use super::collect::COLLECT;
use super::composed::{Composed, Setting};
use super::construct_backbone::{ANNOUNCEMENTS, ROLL_CALL};
use super::gather::GATHER;
use super::message::Says;
use super::push::PUSH;
use super::threads::THREADS;
use super::tournament::TOURNAMENT;
use super::waves::{WAKE, WAVES};
use crate::sim::NodeIndex;
use crate::sim::node::guarantees::{
    BACKBONE_CONNECTED, BACKBONE_DOMINATING, BACKBONE_SPARSE, Guarantee, HEARD_BY_ALL_NEIGHBOURS,
    LEADER_HAS_RUMOURS, NEIGHBOURS_KNOWN, ONE_ROOT_A_BOX, ONE_TREE_A_BOX,
};
use crate::sim::node::phase::{Phase, PhaseKind};
use crate::sim::radio::grid::GridBox;
use crate::sim::radio::network::Network;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::Observer;

#[derive(Clone, Debug, Default)]
pub struct BoxObserver {
    /// The index of the running phase.
    phase: usize,
    /// In a phase whose goal is a number of answers or announcements: how many are still due.
    messages_due: Option<usize>,
}

fn is(kind: &PhaseKind, other: &PhaseKind) -> bool {
    std::ptr::eq(kind, other)
}

impl<S: Setting> Observer<Composed<S>> for BoxObserver {
    fn after_round(&mut self, world: &BoxWorld<S>, journal: &mut Journal) {
        if world.round == 0 {
            return self.begin_phase(world, journal);
        }
        let Phase { kind, end, .. } = journal.phases[self.phase];
        if !is(kind, &THREADS) {
            self.watch_messages(world, journal);
        }
        self.watch_goal(world, journal);
        if world.round == end {
            check_end(world, kind, journal);
            self.phase += 1;
            self.begin_phase(world, journal);
        }
    }
}

impl BoxObserver {
    fn begin_phase<S: Setting>(&mut self, world: &BoxWorld<S>, journal: &mut Journal) {
        let Some(kind) = journal.phases.get(self.phase).map(|phase| phase.kind) else { return };
        let network = world.network;
        self.messages_due = match kind {
            _ if is(kind, &GATHER) => Some(network.rumour_count()),
            _ if is(kind, &WAKE) => Some(network.by_box(network.sources()).len()),
            _ if is(kind, &ROLL_CALL) => Some(network.node_count()),
            _ if is(kind, &WAVES) || is(kind, &ANNOUNCEMENTS) => Some(linked_boxes(network)),
            _ => None,
        };
        if is(kind, &PUSH) {
            check_backbone(world, journal);
        }
        self.watch_goal(world, journal);
    }

    fn watch_messages<S: Setting>(&mut self, world: &BoxWorld<S>, journal: &mut Journal) {
        let mut at_fault: Vec<NodeIndex> = Vec::new();
        for (&sender, message) in world.transmitters.iter().zip(world.messages) {
            // Pairing steps and tournaments promise nothing to those further off.
            if !matches!(
                message.says,
                Says::Hello { .. } | Says::Pick { .. } | Says::Contest { .. }
            ) {
                at_fault.extend(checks::unheard(world, sender));
            }
            if matches!(message.says, Says::Answer(_) | Says::Wake | Says::Receiver { .. }) {
                self.messages_due = self.messages_due.map(|due| due.saturating_sub(1));
            }
        }
        journal.check(&HEARD_BY_ALL_NEIGHBOURS, world.round, world.network.labels(at_fault));
    }

    fn watch_goal<S: Setting>(&self, world: &BoxWorld<S>, journal: &mut Journal) {
        let phase = &mut journal.phases[self.phase];
        if phase.goal_met.is_some() {
            return;
        }
        // Trees change only between steps.
        let between_steps =
            || phase.step_at(world.round).is_none_or(|step| step.end == world.round);
        let is_met = match self.messages_due {
            Some(due) => due == 0,
            None if is(phase.kind, &PUSH) || !between_steps() => false,
            None if is(phase.kind, &THREADS) => {
                checks::mistaken_nodes(world).next().is_none()
                    && checks::boxes_without_one_root(world).is_empty()
            }
            None => checks::split_sources(world).is_empty(),
        };
        phase.goal_met = is_met.then_some(world.round);
    }
}

/// The ordered pairs of boxes with a link between them: each needs one receiver.
fn linked_boxes(network: &Network) -> usize {
    let ends = network.links().map(|(a, b)| (network.grid_box(a), network.grid_box(b)));
    let pairs: HashSet<(GridBox, GridBox)> =
        ends.filter(|(a, b)| a != b).flat_map(|(a, b)| [(a, b), (b, a)]).collect();
    pairs.len()
}

fn check_end<S: Setting>(world: &BoxWorld<S>, kind: &PhaseKind, journal: &mut Journal) {
    let mut check = |guarantee: &'static Guarantee, nodes: Vec<NodeIndex>| {
        journal.check(guarantee, world.round, world.network.labels(nodes));
    };
    if is(kind, &COLLECT) || is(kind, &TOURNAMENT) {
        check(&ONE_TREE_A_BOX, checks::split_sources(world));
    } else if is(kind, &GATHER) {
        check(&LEADER_HAS_RUMOURS, checks::uninformed_leaders(world));
    } else if is(kind, &THREADS) {
        check(&ONE_ROOT_A_BOX, checks::boxes_without_one_root(world));
        check(&NEIGHBOURS_KNOWN, checks::mistaken_nodes(world).collect());
    }
}

fn check_backbone<S: Setting>(world: &BoxWorld<S>, journal: &mut Journal) {
    let network = world.network;
    let backbone: Vec<NodeIndex> =
        network.nodes().filter(|&node| world.nodes[node].me.is_in_backbone()).collect();
    for (guarantee, nodes) in [
        (&BACKBONE_CONNECTED, checks::cut_off(network, &backbone)),
        (&BACKBONE_DOMINATING, checks::undominated(network, &backbone)),
        (&BACKBONE_SPARSE, checks::crowded(network, &backbone)),
    ] {
        journal.check(guarantee, world.round, network.labels(nodes));
    }
    journal.backbone = Some(network.labels(backbone).into());
}
