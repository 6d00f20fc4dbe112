//! What the backbone must be, however it was built.

use super::stage::Overview;
use crate::sim::NodeIndex;
use crate::sim::node::guarantee::Guarantee;
use crate::sim::node::phase::Goal;
use crate::sim::radio::grid::{Direction, GridBox};
use crate::sim::radio::network::Network;
use crate::sim::run::journal::Journal;

/// A leader, and a sender and a receiver for each of the 20 directions.
pub const MOST_BACKBONE_NODES_A_BOX: u64 = 41;

pub const COMPLETE: Goal = Goal::Observed {
    aim: "Build the backbone: an edge each way between any two boxes that have a link.",
    fact: "the backbone is complete",
};

pub static BACKBONE_CONNECTED: Guarantee =
    Guarantee { name: "backbone-connected", promise: "The backbone is connected." };
pub static BACKBONE_DOMINATING: Guarantee = Guarantee {
    name: "backbone-dominating",
    promise: "Every node is in the backbone or next to it.",
};
pub static BACKBONE_SPARSE: Guarantee =
    Guarantee { name: "backbone-sparse", promise: "No box has more than 41 backbone nodes." };

/// Nobody has an edge left to announce, and none is missing.
pub fn is_complete(all: &Overview) -> bool {
    (all.are_finished)() && joins_linked_boxes(all)
}

/// Whether an edge leads each way between any two boxes that have a link.
fn joins_linked_boxes(all: &Overview) -> bool {
    let (network, home) = (all.network, |node: NodeIndex| all.network.grid_box(node));
    // Small lists, since the nodes are looked up in no order.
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

/// Also enters the backbone in the journal.
pub fn check(all: &Overview<'_>, journal: &mut Journal) {
    let network: &Network = all.network;
    let members: Vec<NodeIndex> = all.nodes_that(|node| all.member(node).is_in_backbone());
    let mut is_member: Vec<bool> = vec![false; network.node_count()];
    members.iter().for_each(|&node| is_member[node] = true);
    all.check(journal, &BACKBONE_CONNECTED, cut_off(network, is_member.clone()));
    let is_member = |node: NodeIndex| is_member[node];
    let is_alone = |node: NodeIndex| !is_member(node) && !network.neighbours(node).any(is_member);
    all.check(journal, &BACKBONE_DOMINATING, all.nodes_that(is_alone));
    let crowded: Vec<NodeIndex> = network.crowded(is_member, MOST_BACKBONE_NODES_A_BOX as usize);
    all.check(journal, &BACKBONE_SPARSE, crowded);
    journal.backbone = Some(network.labels(members).into());
}

/// Those of the unreached nodes that the first of them cannot reach through the others.
fn cut_off(network: &Network, mut is_unreached: Vec<bool>) -> Vec<NodeIndex> {
    let mut reach = |&node: &NodeIndex| std::mem::take(&mut is_unreached[node]);
    let mut reached: Vec<NodeIndex> = Vec::from_iter(network.nodes().find(&mut reach));
    let (slice_size, mut searched): (usize, usize) = (network.nodes_a_slice(), 0);
    while let Some(&node) = reached.get(searched) {
        reached.extend(network.neighbours(node).filter(&mut reach));
        searched += 1;
    }
    network.nodes().filter(|&node| is_unreached[node]).collect()
}
