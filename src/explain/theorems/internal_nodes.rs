//! Lemma 3: a box has few internal nodes of the BTD tree.

use std::collections::BTreeSet;

use crate::explain::snapshot::Snapshot;
use crate::sim::NodeIndex;

/// The nodes that have a child in the smallest token's tree so far, box by box, the fullest first.
pub fn by_box(snapshot: &Snapshot) -> Vec<Vec<NodeIndex>> {
    let (network, smallest) = (snapshot.network(), snapshot.run.journal().tokens.first());
    let reports = snapshot.moment.nodes.iter().map(|view| &view.report);
    let members =
        reports.filter(|report| smallest.is_some_and(|it| report.least_token == Some(it.token)));
    let parents: BTreeSet<NodeIndex> =
        members.filter_map(|it| network.index_of(it.parent?)).collect();
    let mut boxes: Vec<Vec<NodeIndex>> = network.by_box(parents);
    boxes.sort_by_key(|mates| std::cmp::Reverse((mates.len(), network.box_mates(mates[0]).len())));
    boxes
}

pub fn most_in_a_box(snapshot: &Snapshot) -> usize {
    by_box(snapshot).first().map_or(0, Vec::len)
}
