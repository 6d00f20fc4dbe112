//! Message trees: how two merge, and the promise that a box's sources end up in one.

use std::collections::BTreeSet;

use super::member::Member;
use super::stage::Overview;
use crate::sim::node::event::EventKind;
use crate::sim::node::guarantee::Guarantee;
use crate::sim::node::now::Now;
use crate::sim::node::phase::Goal;
use crate::sim::node::reason::{Reason, Rule};
use crate::sim::run::journal::Journal;
use crate::sim::{Label, NodeIndex};
use crate::words;

pub const ADOPT: Rule = "least label: adopt the others";
pub const RETIRE: Rule = "larger label: retire under it";

pub const ONE_TREE: Goal = Goal::Observed {
    aim: "Join the sources of each box into one tree, under one root.",
    fact: "each box's sources are in one tree",
};

pub static ONE_TREE_A_BOX: Guarantee = Guarantee {
    name: "one-tree-a-box",
    promise: "Each box's sources end up in one message tree, parents smaller than children.",
};

/// Another root, with its first child.
pub type Rival = (Label, Option<Label>);

/// Two words describe any node's place in a message tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct TreePlace {
    pub first_child: Option<Label>,
    pub next_sibling: Option<Label>,
    /// The node under which it retired; none for a root.
    pub parent: Option<Label>,
}

/// Merges its tree with those of `rivals`. The least label stays root, and the others become its
/// first child one by one, in label order. `reason` tells how they met, and why it counts now.
pub fn merge(me: &mut Member, now: &Now, rivals: &[Rival], reason: impl FnOnce(Rule) -> Reason) {
    if rivals.is_empty() {
        return;
    }
    let mut roots = rivals.to_vec();
    roots.push((me.label, me.first_child()));
    roots.sort_unstable();
    let (Some(tree), (winner, mut first_child)) = (&mut me.tree, roots[0]) else { return };
    for &(loser, _) in &roots[1..] {
        if loser == me.label {
            (tree.parent, tree.next_sibling) = (Some(winner), first_child);
        }
        first_child = Some(loser);
    }
    if winner == me.label {
        tree.first_child = first_child;
        now.emit(EventKind::Notes, || {
            let losers: Vec<Label> = roots[1..].iter().map(|root| root.0).collect();
            (reason(ADOPT)
                .caption("adopts")
                .does(format!("stays a root, and adopts {}", words::nodes(&losers))))
            .achieves("Its message tree grows.")
        });
    } else {
        now.emit(EventKind::Retires { parent: winner }, || {
            (reason(RETIRE).caption("retires").does(format!("retire[s|] under node {winner}")))
                .achieves("[It is a root|They are roots] no more, and will speak only when called.")
        });
    }
}

pub fn check_trees(all: &Overview<'_>, journal: &mut Journal) {
    all.check(journal, &ONE_TREE_A_BOX, split_sources(all));
}

/// The sources of boxes where they do not form one tree, parents smaller than children.
pub fn split_sources(all: &Overview) -> Vec<NodeIndex> {
    let network = all.network;
    let is_one_tree = |sources: &[NodeIndex]| {
        let mut unseen: BTreeSet<NodeIndex> = sources.iter().copied().collect();
        // Each entry is a node and its parent.
        let mut stack: Vec<(NodeIndex, Option<NodeIndex>)> = vec![(sources[0], None)];
        while let Some((node, parent)) = stack.pop() {
            let tree = all.member(node).tree.unwrap_or_default();
            let is_placed =
                parent < Some(node) && tree.parent == parent.map(|parent| network.label(parent));
            if !unseen.remove(&node) || !is_placed {
                return false;
            }
            stack.extend(
                tree.first_child
                    .and_then(|child| network.index_of(child))
                    .map(|child| (child, Some(node))),
            );
            stack.extend(
                tree.next_sibling
                    .and_then(|next| network.index_of(next))
                    .map(|next| (next, parent)),
            );
        }
        unseen.is_empty()
    };
    network
        .by_box(network.sources())
        .into_iter()
        .filter(|sources| !is_one_tree(sources))
        .flatten()
        .collect()
}
