//! The two threads must leave one root in each box, and every node knowing its neighbours.

use super::Threads;
use super::narration::{NEIGHBOURS_KNOWN, ONE_ROOT_A_BOX};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::run::journal::Journal;

impl Checks for Threads {
    /// Trees change only between steps.
    fn goal_holds(&self, all: &Overview) -> bool {
        // Only neighbours can be heard, so counting will do. The guarantee compares the lists.
        let knows_all = |node: NodeIndex| {
            all.member(node).neighbours().len() == all.network.neighbours(node).len()
        };
        all.is_between_steps(self.slots, self.step_length)
            && all.network.nodes().all(knows_all)
            && boxes_without_one_root(all).next().is_none()
    }

    fn promises_delivery(&self, _payload: Payload) -> bool {
        false
    }

    fn check_end(&self, all: &Overview, journal: &mut Journal) {
        all.check(journal, &ONE_ROOT_A_BOX, boxes_without_one_root(all).flatten().copied());
        let mistaken = all.network.nodes().filter(|&node| is_mistaken(all, node));
        all.check(journal, &NEIGHBOURS_KNOWN, mistaken);
    }
}

/// The boxes that do not have exactly one root, with everyone else under it.
fn boxes_without_one_root<'a>(all: &Overview<'a>) -> impl Iterator<Item = &'a [NodeIndex]> {
    let is_loose =
        |&&node: &&NodeIndex| all.member(node).tree.is_none_or(|tree| tree.parent.is_none());
    all.network.boxes().filter(move |mates| {
        !all.member(mates[0]).is_root() || mates.iter().filter(is_loose).count() > 1
    })
}

/// Whether its list of neighbours is not the true one.
fn is_mistaken(all: &Overview, node: NodeIndex) -> bool {
    let network = all.network;
    let truth =
        network.neighbours(node).map(|other| (network.label(other), network.grid_box(other)));
    !truth.eq(all.member(node).neighbours())
}
