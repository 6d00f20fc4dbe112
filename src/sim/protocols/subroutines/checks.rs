//! The guarantees of the settings with coordinates. Each function returns the nodes at fault.

use std::collections::BTreeSet;

use super::MOST_BACKBONE_NODES_A_BOX;
use super::composed::{Composed, Setting};
use super::member::Member;
use crate::sim::NodeIndex;
use crate::sim::radio::channel::Reception;
use crate::sim::radio::network::Network;
use crate::sim::run::observer::World;

pub type BoxWorld<'a, S> = World<'a, Composed<S>>;

fn member<'a, S: Setting>(world: &BoxWorld<'a, S>, node: NodeIndex) -> &'a Member {
    &world.nodes[node].me
}

/// The sender, with those of its neighbours that did not hear it.
pub fn unheard<S: Setting>(world: &BoxWorld<S>, sender: NodeIndex) -> Vec<NodeIndex> {
    let missed =
        |&listener: &NodeIndex| world.heard.binary_search(&Reception { sender, listener }).is_err();
    let mut nodes: Vec<NodeIndex> = world.network.neighbours(sender).filter(missed).collect();
    nodes.extend(nodes.first().map(|_| sender));
    nodes
}

/// The sources of boxes where they do not form one tree, parents smaller than children.
pub fn split_sources<S: Setting>(world: &BoxWorld<S>) -> Vec<NodeIndex> {
    let network = world.network;
    let is_one_tree = |sources: &[NodeIndex]| {
        let mut unseen: BTreeSet<NodeIndex> = sources.iter().copied().collect();
        // Each entry is a node and its parent.
        let mut stack: Vec<(NodeIndex, Option<NodeIndex>)> = vec![(sources[0], None)];
        while let Some((node, parent)) = stack.pop() {
            let tree = member(world, node).tree.unwrap_or_default();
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

/// Leaders that lack a rumour of their own box.
pub fn uninformed_leaders<S: Setting>(world: &BoxWorld<S>) -> Vec<NodeIndex> {
    let lacks_one = |mates: &Vec<NodeIndex>| {
        let mut due = mates.iter().flat_map(|&mate| world.rumours[mate].own());
        due.any(|&rumour| !world.rumours[mates[0]].holds(rumour))
    };
    world
        .network
        .by_box(world.network.nodes())
        .into_iter()
        .filter(lacks_one)
        .map(|mates| mates[0])
        .collect()
}

/// The nodes of boxes that do not have exactly one root, with everyone else under it.
pub fn boxes_without_one_root<S: Setting>(world: &BoxWorld<S>) -> Vec<NodeIndex> {
    let is_loose =
        |&&node: &&NodeIndex| member(world, node).tree.is_none_or(|tree| tree.parent.is_none());
    let is_settled = |mates: &[NodeIndex]| {
        member(world, mates[0]).is_root() && mates.iter().filter(is_loose).count() == 1
    };
    world
        .network
        .by_box(world.network.nodes())
        .into_iter()
        .filter(|mates| !is_settled(mates))
        .flatten()
        .collect()
}

/// Nodes whose list of neighbours is not the true one.
pub fn mistaken_nodes<'a, S: Setting>(
    world: &'a BoxWorld<S>,
) -> impl Iterator<Item = NodeIndex> + 'a {
    let network = world.network;
    network.nodes().filter(move |&node| {
        let truth =
            network.neighbours(node).map(|other| (network.label(other), network.grid_box(other)));
        !truth.eq(member(world, node).neighbours.iter().copied())
    })
}

/// Backbone nodes that the first cannot reach through the backbone.
pub fn cut_off(network: &Network, backbone: &[NodeIndex]) -> Vec<NodeIndex> {
    let mut unreached: BTreeSet<NodeIndex> = backbone.iter().copied().collect();
    let mut stack: Vec<NodeIndex> = Vec::from_iter(unreached.pop_first());
    while let Some(node) = stack.pop() {
        stack.extend(network.neighbours(node).filter(|other| unreached.remove(other)));
    }
    unreached.into_iter().collect()
}

/// `backbone` is ascending.
pub fn undominated(network: &Network, backbone: &[NodeIndex]) -> Vec<NodeIndex> {
    let is_member = |node: NodeIndex| backbone.binary_search(&node).is_ok();
    network
        .nodes()
        .filter(|&node| !is_member(node) && !network.neighbours(node).any(is_member))
        .collect()
}

pub fn crowded(network: &Network, backbone: &[NodeIndex]) -> Vec<NodeIndex> {
    let boxes = network.by_box(backbone.iter().copied()).into_iter();
    boxes.filter(|mates| mates.len() as u64 > MOST_BACKBONE_NODES_A_BOX).flatten().collect()
}
