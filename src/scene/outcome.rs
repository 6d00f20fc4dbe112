//! What this round changed: who paired, who dropped out and who learnt, by the nodes' own events.

use std::collections::{BTreeMap, BTreeSet};

use ecolor::Color32;
use emath::Pos2;

use super::keys::{Instance, Key};
use super::shape::{Sketch, Stroke};
use super::{DrawContext, Theme, routes};
use crate::explain::snapshot::Snapshot;
use crate::sim::node::event::EventKind;
use crate::sim::node::rumours::Rumour;
use crate::sim::protocols::PAIR;
use crate::sim::run::moment::Transmission;
use crate::sim::{Label, NodeIndex};

/// Among more events no single one can be seen, and sorting them would slow every frame.
const MOST_EVENTS: usize = 2_000;
/// An act of several nodes is followed only as far as this, in ranges from the first of them.
const NEARBY: f64 = 2.0;
const MOST_FOLLOWED: usize = 8;

#[derive(Default)]
pub struct Outcome {
    /// It is not in the sandbox, in a round that nobody watched, or in a very busy one.
    pub is_known: bool,
    /// The listeners that a message changed, other than by waking them.
    changed: BTreeSet<NodeIndex>,
    woken: BTreeSet<NodeIndex>,
    pub learnt: BTreeMap<NodeIndex, Rumour>,
    /// Each with whether a message made it drop out. If the timetable did, it has a caption.
    pub dropped_out: BTreeMap<NodeIndex, bool>,
    /// The smaller label first.
    pub paired: BTreeSet<[NodeIndex; 2]>,
    /// A root, and a node that retires under it.
    adopted: Vec<[NodeIndex; 2]>,
}

impl Outcome {
    pub fn of(snapshot: &Snapshot) -> Self {
        let (events, network) = (snapshot.run.events(), snapshot.network());
        if events.is_empty() || events.len() > MOST_EVENTS {
            return Self::default();
        }
        let mut outcome = Self { is_known: true, ..Self::default() };
        for event in events.iter().filter(|event| event.what.is_news()) {
            let Some(node) = event.node.and_then(|label| network.index_of(label)) else { continue };
            let sender: Option<NodeIndex> = event.sender.and_then(|label| network.index_of(label));
            if event.what == EventKind::Wakes {
                outcome.woken.insert(node);
            } else if sender.is_some() {
                outcome.changed.insert(node);
            }
            match event.what {
                EventKind::Learns { rumour } => _ = outcome.learnt.insert(node, rumour),
                EventKind::Withdraws | EventKind::GivesUp => {
                    outcome.dropped_out.insert(node, sender.is_some());
                }
                EventKind::Retires { parent } => {
                    outcome.dropped_out.insert(node, sender.is_some());
                    outcome.adopted.extend(network.index_of(parent).map(|root| [root, node]));
                }
                EventKind::Notes if event.reason.rule == PAIR => {
                    outcome.paired.extend(sender.map(|other| [node.min(other), node.max(other)]));
                }
                _ => {}
            }
        }
        outcome
    }

    /// Whether `sent` matters to a `listener` that it is not addressed to. Waking is beside the
    /// point of a message that is meant for others.
    pub fn matters(&self, sent: &Transmission, listener: NodeIndex) -> bool {
        let is_for_all = || sent.addressee().is_none() && !sent.reason.is_for_box;
        match self.is_known {
            true => {
                self.changed.contains(&listener) || (self.woken.contains(&listener) && is_for_all())
            }
            false => is_for_all(),
        }
    }
}

pub fn bond_colour(theme: &Theme) -> Color32 {
    theme.wash(theme.message_tree, 0.4)
}

/// A band under each two nodes that have just paired or merged.
pub fn bonds(ctx: &DrawContext, sketch: &mut Sketch) {
    let colour = bond_colour(ctx.theme);
    for pair in ctx.outcome.paired.iter().chain(&ctx.outcome.adopted) {
        let ends: [Pos2; 2] = pair.map(|node| ctx.at[node]);
        let route: Vec<Pos2> = ctx.detour(ends, &ctx.placer.borrow()).unwrap_or(ends.to_vec());
        ctx.explain(Key::Paired, Instance::point(routes::middle(&route)));
        sketch.path(route, Stroke::solid(1.3 * ctx.radius, colour));
        for end in ends {
            sketch.circle(end, 1.3 * ctx.clearance(), colour, Stroke::NONE);
        }
    }
}

/// The nodes of the round's leading act, and their neighbours, ascending. It is empty if nobody acts.
pub fn action(snapshot: &Snapshot) -> Vec<Label> {
    let (network, lead) = (snapshot.network(), &snapshot.story().passages[0]);
    let actors = lead.nodes.iter().filter_map(|&label| network.index_of(label));
    let Some(first) = actors.clone().next() else { return Vec::new() };
    let near = actors.filter(|&node| network.distance(first, node) <= NEARBY).take(MOST_FOLLOWED);
    let nodes: BTreeSet<NodeIndex> =
        near.flat_map(|node| network.neighbours(node).chain([node])).collect();
    network.labels(nodes)
}
