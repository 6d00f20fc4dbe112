//! What the backbone must be.

use super::MOST_BACKBONE_NODES_A_BOX;
use super::narration::{BACKBONE_CONNECTED, BACKBONE_DOMINATING, BACKBONE_SPARSE};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::radio::network::Network;
use crate::sim::run::journal::Journal;

/// Nobody has an edge left to announce, and none is missing.
pub fn is_complete(all: &Overview) -> bool {
    (all.are_finished)() && joins_linked_boxes(all)
}

/// Whether an edge leads each way between any two boxes that have a link.
fn joins_linked_boxes(all: &Overview) -> bool {
    let (network, home) = (all.network, |node: NodeIndex| all.network.grid_box(node));
    // The nodes are looked up in no order, which is quicker in small arrays.
    let homes: Vec<GridBox> = network.nodes().map(home).collect();
    let mut served: Vec<u32> = vec![0; homes.len()];
    let bit = |from: NodeIndex, to: NodeIndex| {
        homes[from].direction_to(homes[to]).map_or(0, Direction::bit)
    };
    for receiver in network.nodes() {
        let senders = all.member(receiver).backbone_role.receives.iter();
        for sender in senders.filter_map(|link| network.index_of(link.1)) {
            served[sender] |= bit(sender, receiver);
        }
    }
    for mates in network.boxes() {
        let of_box: u32 = mates.iter().fold(0, |bits, &mate| bits | served[mate]);
        mates.iter().for_each(|&mate| served[mate] = of_box);
    }
    network.nodes().all(|node| network.ways(node) & !served[node] == 0)
}

/// Checks its three guarantees, and enters it in the journal.
pub fn check(all: &Overview, journal: &mut Journal) {
    let network: &Network = all.network;
    let flags: Vec<bool> = network.nodes().map(|node| all.member(node).is_in_backbone()).collect();
    all.check(journal, &BACKBONE_CONNECTED, cut_off(network, flags.clone()));
    let is_member = |node: NodeIndex| flags[node];
    let is_alone = |&node: &NodeIndex| !is_member(node) && !network.neighbours(node).any(is_member);
    all.check(journal, &BACKBONE_DOMINATING, network.nodes().filter(is_alone));
    let crowded: Vec<NodeIndex> = network.crowded(is_member, MOST_BACKBONE_NODES_A_BOX as usize);
    all.check(journal, &BACKBONE_SPARSE, crowded);
    journal.backbone = Some(network.labels(network.nodes().filter(|&node| flags[node])).into());
}

/// Those of the unreached nodes that the first of them cannot reach through the others.
fn cut_off(network: &Network, mut is_unreached: Vec<bool>) -> Vec<NodeIndex> {
    let mut reach = |&node: &NodeIndex| std::mem::take(&mut is_unreached[node]);
    let mut stack: Vec<NodeIndex> = Vec::from_iter(network.nodes().find(&mut reach));
    while let Some(node) = stack.pop() {
        stack.extend(network.neighbours(node).filter(&mut reach));
    }
    network.nodes().filter(|&node| is_unreached[node]).collect()
}
