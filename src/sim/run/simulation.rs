//! A run of any protocol, seen from outside.

use std::sync::Arc;

use super::disturbance::Disturbance;
use super::journal::Journal;
use super::moment::{Air, Moment, NodeView, Transmission};
use super::setup::Setup;
use crate::sim::node::event::{Event, Mishap};
use crate::sim::node::report::Inspection;
use crate::sim::node::rumours::Rumours;
use crate::sim::radio::channel::{Reception, links_from};
use crate::sim::schedule::{Cue, Seat};
use crate::sim::{Label, NodeIndex, Round};

/// A run of any protocol, standing at the end of some round.
pub trait Simulation: Send + Sync {
    fn setup(&self) -> &Arc<Setup>;

    fn round(&self) -> Round;

    /// The next round in which anything can happen; `None` once the run is over.
    fn next_event(&self) -> Option<Round>;

    /// Plays every round up to `round`, or to the run's end if that comes first.
    fn advance_to(&mut self, round: Round);

    /// As `advance_to`, and has the nodes report what they do in that last round, and why.
    fn watch_to(&mut self, round: Round);

    /// What the nodes reported of this round, if it was watched.
    fn events(&self) -> &[Event];

    fn journal(&self) -> &Journal;

    fn rumours(&self, node: NodeIndex) -> &Rumours;

    /// This round's, ascending.
    fn transmitters(&self) -> &[NodeIndex];

    /// This round's, ascending.
    fn receptions(&self) -> &[Reception];

    /// What incidents did to this round.
    fn disturbance(&self) -> &Disturbance;

    /// The incident that kept `link` from happening in this round, if one did.
    fn mishap(&self, link: Reception) -> Option<Mishap> {
        self.disturbance().mishap(link)
    }

    /// The nodes that had a turn or acted on a message in this round, in any order.
    fn touched(&self) -> &[NodeIndex];

    /// This round's messages in full, which takes longer. Ascending by sender.
    fn transmissions(&self) -> Box<dyn Iterator<Item = Transmission> + '_>;

    fn cue(&self) -> Cue;

    fn view(&self, node: NodeIndex) -> NodeView;

    fn inspect(&self, node: NodeIndex) -> Inspection;

    fn seat(&self, node: NodeIndex) -> Seat;

    /// Whether the node passes on the rumours that it hears.
    fn relays(&self, node: NodeIndex) -> bool;

    fn fork(&self) -> Box<dyn Simulation>;

    /// Calls made to nodes so far: a measure of what a replay costs.
    fn work(&self) -> u64;

    /// Bytes that a fork takes.
    fn footprint(&self) -> usize;

    /// From now on, hands each node even the messages that it says it can ignore.
    #[cfg(test)]
    fn heed_every_message(&mut self) {}

    fn air(&self) -> Air {
        Air {
            transmissions: self.transmissions().collect(),
            receptions: self.receptions().to_vec(),
        }
    }

    fn is_over(&self) -> bool {
        self.next_event().is_none()
    }

    /// Plays the next round in which anything can happen. Returns false if the run was over.
    fn advance(&mut self) -> bool {
        self.next_event().map(|round| self.advance_to(round)).is_some()
    }

    /// As `advance`, watching.
    fn watch_next(&mut self) -> bool {
        self.next_event().map(|round| self.watch_to(round)).is_some()
    }

    fn is_busy(&self) -> bool {
        !self.transmitters().is_empty()
    }
}

impl dyn Simulation + '_ {
    /// This round's links from a transmitter to a node in its range that did not receive from it.
    pub fn failures(&self) -> impl Iterator<Item = Reception> {
        let (network, mut heard) = (&self.setup().network, self.receptions().iter().peekable());
        self.transmitters()
            .iter()
            .flat_map(|&sender| links_from(network, sender))
            .filter(move |link| heard.next_if_eq(&link).is_none())
    }

    pub fn failure_count(&self) -> usize {
        let degree = |&sender: &NodeIndex| self.setup().network.neighbours(sender).len();
        self.transmitters().iter().map(degree).sum::<usize>() - self.receptions().len()
    }

    pub fn moment(&self) -> Moment {
        let nodes = self.setup().network.nodes().map(|node| self.view(node)).collect();
        Moment { round: self.round(), nodes, air: self.air(), cue: self.cue() }
    }

    pub fn is_informed(&self, node: NodeIndex) -> bool {
        self.rumours(node).all().len() == self.setup().network.rumour_count()
    }

    /// Whether the node is alive and lacks a rumour. A run is judged only by those that are alive.
    pub fn is_left_out(&self, node: NodeIndex) -> bool {
        !self.is_informed(node) && !self.disturbance().has_crashed(node)
    }

    pub fn left_out(&self) -> Vec<Label> {
        let network = &self.setup().network;
        network.labels(network.nodes().filter(|&node| self.is_left_out(node)))
    }

    pub fn crashed(&self) -> Vec<Label> {
        let network = &self.setup().network;
        network.labels(network.nodes().filter(|&node| self.disturbance().has_crashed(node)))
    }

    /// Whether some nodes are alive, and they all hold every rumour.
    pub fn are_survivors_informed(&self) -> bool {
        self.left_out().is_empty() && self.crashed().len() < self.setup().network.node_count()
    }
}
