//! What token elimination promises: the paper's properties (i) to (iii), and the tree.

use super::census::{Carrier, Census};
use super::narration::{
    FEW_INTERNAL_NODES, ONE_TOKEN_A_BOX, ONLY_SMALLEST_FINISHES, SMALLEST_TOKEN_DELIVERED,
    TOKEN_AT_DESTINATION, TREE_SPANS,
};
use crate::sim::node::prelude::*;
use crate::sim::protocols::btd::node::Btd;
use crate::sim::protocols::btd::traversal::{Progress, Traversal};
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::World;

pub const MOST_INTERNAL_NODES_A_BOX: usize = 37;

/// Checks properties (i) to (iii), in the last round of a handover.
pub fn check_handover(world: &World<Btd>, census: &Census, journal: &mut Journal) {
    let (network, round, batons) = (world.network, world.round, &journal.handovers[1].batons);
    let Some((&smallest, &baton)) = batons.first_key_value() else { return };
    let holders: Vec<Carrier> =
        census.carriers().filter(|it| !it.waits && batons.contains_key(&it.token)).collect();
    let at_destination = |holder: &Carrier| batons[&holder.token].received_by == Some(holder.node);

    let strays = network.labels(holders.iter().filter(|it| !at_destination(it)).map(|it| it.node));
    let boxes = network.by_box(holders.iter().map(|holder| holder.node));
    let crowded = network.labels(boxes.into_iter().filter(|mates| mates.len() > 1).flatten());
    let is_delivered = holders.iter().any(|it| it.token == smallest && at_destination(it));
    journal.handovers[1].properties = Some([strays.is_empty(), crowded.is_empty(), is_delivered]);

    journal.check(&TOKEN_AT_DESTINATION, round, strays);
    journal.check(&ONE_TOKEN_A_BOX, round, crowded);
    if !is_delivered {
        let ends = baton.destination.into_iter().chain([network.label(baton.sender)]);
        let life = journal.tokens.iter().find(|life| life.token == smallest);
        let cause = life.and_then(|life| life.death?.miss);
        journal.blame(&SMALLEST_TOKEN_DELIVERED, round, ends.collect(), cause);
    }
}

/// Each part of a disconnected network has its own smallest token.
pub fn check_finishers(world: &World<Btd>, census: &Census, journal: &mut Journal) {
    let smallest = journal.tokens.first().map(|life| life.token);
    let finishers = census
        .carriers()
        .filter(|own| own.progress > Progress::Construct && Some(own.token) != smallest);
    let finishers = world.network.labels(finishers.map(|own| own.node));
    if !finishers.is_empty() && world.network.is_connected() {
        journal.check(&ONLY_SMALLEST_FINISHES, world.round, finishers);
    }
}

/// Returns the edges of the least source's tree.
pub fn check_tree(world: &World<Btd>, journal: &mut Journal) -> Vec<[Label; 2]> {
    let network = world.network;
    let root = network.sources().next().unwrap_or_default();
    let member = |node: NodeIndex| -> Option<&Traversal> {
        world.nodes[node].traversal.as_ref().filter(|own| own.token == network.label(root))
    };
    // The nodes are read in order first: a walk through their own lists mostly waits for memory.
    let (mut all_children, mut starts): (Vec<Label>, Vec<u32>) = (Vec::new(), vec![0]);
    for node in network.nodes() {
        all_children.extend(member(node).into_iter().flat_map(|own| &own.search.children));
        starts.push(all_children.len() as u32);
    }
    let mut edges: Vec<[Label; 2]> = Vec::with_capacity(all_children.len());
    let mut is_internal: Vec<bool> = vec![false; network.node_count()];
    let mut parents: Vec<u32> = vec![0; network.node_count()];
    parents[root] = 1;
    let mut stack: Vec<NodeIndex> = vec![root];
    while let Some(node) = stack.pop() {
        let children: &[Label] = &all_children[starts[node] as usize..starts[node + 1] as usize];
        is_internal[node] = !children.is_empty();
        edges.extend(children.iter().map(|&child| [network.label(node), child]));
        for child in children.iter().rev().filter_map(|&child| network.index_of(child)) {
            parents[child] += 1;
            if parents[child] == 1 {
                stack.push(child);
            }
        }
    }
    let astray = network.nodes().filter(|&node| parents[node] != 1);
    let cause = journal.smallest_token_lost().map(|lost| lost.1);
    journal.blame(&TREE_SPANS, world.round, network.labels(astray), cause);
    let crowded = network.crowded(|node| is_internal[node], MOST_INTERNAL_NODES_A_BOX);
    journal.check(&FEW_INTERNAL_NODES, world.round, network.labels(crowded));
    edges
}
