//! All nodes must agree on the round in which a synchronising walk ends.

use super::Walk;
use super::narration::WALK_END_AGREED;
use crate::sim::node::prelude::*;
use crate::sim::protocols::btd::node::Btd;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::World;

/// Called in the last round of `walk`.
pub fn check_agreement(world: &World<Btd>, walk: Walk, journal: &mut Journal) {
    if !walk.synchronises() {
        return;
    }
    let expected = |node: NodeIndex| world.nodes[node].traversal.as_ref()?.walker.expected_end;
    let wrong = world.network.nodes().filter(|&node| expected(node) != Some((walk, world.round)));
    let cause = journal.smallest_token_lost().map(|lost| lost.1);
    journal.blame(&WALK_END_AGREED, world.round, world.network.labels(wrong), cause);
}
