//! What the backbone must be, however it was built.

use std::collections::BTreeSet;

use super::stage::Overview;
use crate::sim::NodeIndex;
use crate::sim::node::guarantee::Guarantee;
use crate::sim::node::phase::Goal;
use crate::sim::radio::grid::GridBox;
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
    let home = |node: NodeIndex| all.member(node).home;
    let edges_to = |node: NodeIndex| {
        let senders = all.member(node).post.receives.iter();
        senders.filter_map(move |link| Some((home(all.network.index_of(link.1)?), home(node))))
    };
    let mut edges: Vec<(GridBox, GridBox)> = all.network.nodes().flat_map(edges_to).collect();
    edges.sort_unstable();
    all.network.nodes().all(|node| {
        let own: GridBox = home(node);
        let from_own = &edges[edges.partition_point(|edge| edge.0 < own)..];
        let has_edge_to = |other: GridBox| {
            from_own.iter().take_while(|edge| edge.0 == own).any(|edge| edge.1 == other)
        };
        all.network.neighbours(node).map(home).all(|other| other == own || has_edge_to(other))
    })
}

/// Also enters the backbone in the journal.
pub fn check(all: &Overview, journal: &mut Journal) {
    let network = all.network;
    let backbone: Vec<NodeIndex> =
        network.nodes().filter(|&node| all.member(node).is_in_backbone()).collect();
    all.check(journal, &BACKBONE_CONNECTED, cut_off(network, &backbone));
    all.check(journal, &BACKBONE_DOMINATING, undominated(network, &backbone));
    all.check(journal, &BACKBONE_SPARSE, crowded(network, &backbone));
    journal.backbone = Some(network.labels(backbone).into());
}

/// Backbone nodes that the first cannot reach through the backbone.
fn cut_off(network: &Network, backbone: &[NodeIndex]) -> Vec<NodeIndex> {
    let mut unreached: BTreeSet<NodeIndex> = backbone.iter().copied().collect();
    let mut stack: Vec<NodeIndex> = Vec::from_iter(unreached.pop_first());
    while let Some(node) = stack.pop() {
        stack.extend(network.neighbours(node).filter(|other| unreached.remove(other)));
    }
    unreached.into_iter().collect()
}

/// `backbone` is ascending.
fn undominated(network: &Network, backbone: &[NodeIndex]) -> Vec<NodeIndex> {
    let is_member = |node: NodeIndex| backbone.binary_search(&node).is_ok();
    network
        .nodes()
        .filter(|&node| !is_member(node) && !network.neighbours(node).any(is_member))
        .collect()
}

fn crowded(network: &Network, backbone: &[NodeIndex]) -> Vec<NodeIndex> {
    let boxes = network.by_box(backbone.iter().copied()).into_iter();
    boxes.filter(|mates| mates.len() as u64 > MOST_BACKBONE_NODES_A_BOX).flatten().collect()
}
