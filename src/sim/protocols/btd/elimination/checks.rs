//! What token elimination promises: the paper's properties (i) to (iii), and the tree.

use std::collections::BTreeMap;

use super::census::{Carrier, Census};
use crate::sim::node::event::Miss;
use crate::sim::node::guarantee::Guarantee;
use crate::sim::protocols::btd::Btd;
use crate::sim::protocols::btd::message::BtdMessage;
use crate::sim::protocols::btd::plan::Stage;
use crate::sim::protocols::btd::traversal::Traversal;
use crate::sim::radio::channel::Reception;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::World;
use crate::sim::{Label, NodeIndex};

const MOST_INTERNAL_NODES_A_BOX: usize = 37;

pub static TOKEN_AT_DESTINATION: Guarantee = Guarantee {
    name: "token-at-destination",
    promise: "After each handover, a token goes on only from the one node to which its message was sent, and which heard it.",
};
pub static ONE_TOKEN_A_BOX: Guarantee = Guarantee {
    name: "one-token-a-box",
    promise: "After each handover, no two tokens go on from the same box.",
};
pub static SMALLEST_TOKEN_DELIVERED: Guarantee = Guarantee {
    name: "smallest-token-delivered",
    promise: "Each handover delivers the smallest token's message to its addressee.",
};
pub static ONLY_SMALLEST_FINISHES: Guarantee = Guarantee {
    name: "only-smallest-finishes",
    promise: "No token but the smallest takes its tree to be finished.",
};
pub static TREE_SPANS: Guarantee = Guarantee {
    name: "tree-spans",
    promise: "The BTD tree spans the network from the least source.",
};
pub static FEW_INTERNAL_NODES: Guarantee = Guarantee {
    name: "few-internal-nodes",
    promise: "No box has more than 37 internal nodes of the BTD tree.",
};

/// Each token's message in the running Smallest_Token, as the radio carried it. Nodes are held to
/// this, and not to what they believe.
#[derive(Clone, Debug, Default)]
pub struct Flights(BTreeMap<Label, Flight>);

#[derive(Clone, Copy, Debug)]
struct Flight {
    sender: Carrier,
    /// The addressee that heard it.
    received_by: Option<NodeIndex>,
    last_miss: Option<Miss>,
}

impl Flights {
    /// For the Smallest_Token that starts next round.
    pub fn of(carriers: impl Iterator<Item = Carrier>) -> Self {
        let flight =
            |sender: Carrier| (sender.token, Flight { sender, received_by: None, last_miss: None });
        Self(
            carriers
                .filter(|carrier| carrier.stage == Stage::Construct && !carrier.waits)
                .map(flight)
                .collect(),
        )
    }

    pub fn watch(&mut self, world: &World<Btd>) {
        for (&sender, &message) in world.transmitters.iter().zip(world.messages) {
            if let BtdMessage::Token { token, to }
            | BtdMessage::Check { token, to }
            | BtdMessage::Reply { token, to } = message
                && let Some(flight) = self.0.get_mut(&token)
                && let Some(listener) = world.network.index_of(to)
            {
                match world.heard.binary_search(&Reception { sender, listener }) {
                    Ok(_) => flight.received_by = Some(listener),
                    Err(_) => flight.last_miss = Some(world.miss(sender, listener)),
                }
            }
        }
    }

    /// The last transmission of a message that its addressee has never heard.
    pub fn miss(&self, token: Label) -> Option<Miss> {
        self.0.get(&token).filter(|flight| flight.received_by.is_none())?.last_miss
    }

    /// At the Smallest_Token's end.
    pub fn check(&self, world: &World<Btd>, census: &Census, journal: &mut Journal) {
        let Some(smallest) = self.0.values().next().map(|flight| flight.sender) else { return };
        let (network, round) = (world.network, world.round);
        let holders: Vec<Carrier> =
            census.carriers().filter(|c| !c.waits && self.0.contains_key(&c.token)).collect();
        let at_destination =
            |holder: &Carrier| self.0[&holder.token].received_by == Some(holder.node);

        let strays = holders.iter().filter(|holder| !at_destination(holder));
        journal.check(&TOKEN_AT_DESTINATION, round, network.labels(strays.map(|stray| stray.node)));

        let boxes = network.by_box(holders.iter().map(|holder| holder.node));
        let crowded = boxes.into_iter().filter(|mates| mates.len() > 1).flatten();
        journal.check(&ONE_TOKEN_A_BOX, round, network.labels(crowded));

        if !holders.iter().any(|holder| holder.token == smallest.token && at_destination(holder)) {
            let ends = smallest.destination.into_iter().chain([network.label(smallest.node)]);
            let death = journal
                .tokens
                .iter()
                .find(|life| life.token == smallest.token)
                .and_then(|life| life.death);
            journal.blame(
                &SMALLEST_TOKEN_DELIVERED,
                round,
                ends.collect(),
                death.and_then(|death| death.miss),
            );
        }
    }

    pub fn heap_bytes(&self) -> usize {
        // A B-tree's nodes are at least half full.
        2 * self.0.len() * size_of::<(Label, Flight)>()
    }
}

/// Each part of a disconnected network has its own smallest token.
pub fn check_finishers(world: &World<Btd>, census: &Census, journal: &mut Journal) {
    let smallest = journal.tokens.first().map(|life| life.token);
    let upstarts =
        census.carriers().filter(|own| own.stage > Stage::Construct && Some(own.token) != smallest);
    let upstarts = world.network.labels(upstarts.map(|own| own.node));
    if !upstarts.is_empty() && world.network.is_connected() {
        journal.check(&ONLY_SMALLEST_FINISHES, world.round, upstarts);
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
