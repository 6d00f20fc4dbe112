//! The observer sees everything and changes nothing: it names phases and checks guarantees.

use super::disturbance::Disturbance;
use super::journal::Journal;
use crate::sim::node::event::Miss;
use crate::sim::node::now::EventSink;
use crate::sim::node::protocol::Protocol;
use crate::sim::node::rumours::Rumours;
use crate::sim::radio::channel::{self, Reception};
use crate::sim::radio::network::Network;
use crate::sim::{NodeIndex, Round};

/// The whole state of a run at the end of a round.
pub struct World<'a, P: Protocol> {
    pub round: Round,
    pub network: &'a Network,
    pub plan: &'a P::Plan,
    pub nodes: &'a [P],
    pub rumours: &'a [Rumours],
    /// The nodes that had a turn or acted on a message, in any order; no other can have changed.
    pub touched: &'a [NodeIndex],
    /// Ascending, with those that tried to while they were off the air.
    pub transmitters: &'a [NodeIndex],
    /// One for each transmitter.
    pub messages: &'a [P::Message],
    /// Ascending.
    pub heard: &'a [Reception],
    pub disturbance: &'a Disturbance,
    /// For what no one node can know, such as a token's death.
    pub sink: Option<&'a EventSink>,
}

impl<P: Protocol> World<'_, P> {
    /// The neighbours of `sender` that did not hear it, ascending.
    pub fn missers(&self, sender: NodeIndex) -> impl Iterator<Item = NodeIndex> + '_ {
        channel::missers(self.network, self.heard, sender)
    }

    pub fn miss(&self, sender: NodeIndex, listener: NodeIndex) -> Miss {
        let is_other =
            |&&node: &&NodeIndex| node != sender && self.disturbance.outage(node).is_none();
        let (network, others) = (self.network, self.transmitters.iter().filter(is_other));
        let away =
            |node: NodeIndex| network.position(node).distance_squared(network.position(listener));
        let loudest =
            others.min_by(|&&a, &&b| away(a).total_cmp(&away(b))).map(|&node| network.label(node));
        Miss {
            round: self.round,
            sender: network.label(sender),
            listener: network.label(listener),
            loudest,
            mishap: self.disturbance.mishap(Reception { sender, listener }),
        }
    }
}

pub trait Observer<P: Protocol>: Clone + Default + Send + Sync + 'static {
    /// Called for round 0, each round that touches a node, and the last round of each phase.
    fn after_round(&mut self, _world: &World<P>, _journal: &mut Journal) {}

    /// Called once, when nobody has anything left to do.
    fn after_run(&mut self, _world: &World<P>, _journal: &mut Journal) {}

    fn live_tokens(&self) -> usize {
        0
    }

    /// What the nodes have done beyond one unit of work a call.
    fn extra_work(&self) -> u64 {
        0
    }

    /// Memory that a clone allocates, for the history's budget.
    fn heap_bytes(&self) -> usize {
        0
    }
}

/// For a protocol that promises nothing but its result, which the engine checks.
impl<P: Protocol> Observer<P> for () {}
