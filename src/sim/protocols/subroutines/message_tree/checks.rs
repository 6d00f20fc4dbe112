//! The sources of a box must end up in one message tree.

use std::collections::BTreeSet;

use super::narration::ONE_TREE_A_BOX;
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::run::journal::Journal;

pub fn check_trees(all: &Overview, journal: &mut Journal) {
    all.check(journal, &ONE_TREE_A_BOX, split_sources(all));
}

/// The sources of the boxes where they do not form one tree.
pub fn split_sources(all: &Overview) -> Vec<NodeIndex> {
    let boxes = all.network.by_box(all.network.sources());
    boxes.into_iter().filter(|sources| !is_one_tree(all, sources)).flatten().collect()
}

/// Whether the first of `sources` is the root of just these, with parents smaller than children.
fn is_one_tree(all: &Overview, sources: &[NodeIndex]) -> bool {
    let index = |label: Option<Label>| all.network.index_of(label?);
    let mut unseen: BTreeSet<NodeIndex> = sources.iter().copied().collect();
    // Each entry is a node and its parent.
    let mut stack: Vec<(NodeIndex, Option<NodeIndex>)> = vec![(sources[0], None)];
    while let Some((node, parent)) = stack.pop() {
        let tree = all.member(node).tree.unwrap_or_default();
        if !unseen.remove(&node) || parent >= Some(node) || index(tree.parent) != parent {
            return false;
        }
        stack.extend(index(tree.first_child).map(|child| (child, Some(node))));
        stack.extend(index(tree.next_sibling).map(|sibling| (sibling, parent)));
    }
    unseen.is_empty()
}
