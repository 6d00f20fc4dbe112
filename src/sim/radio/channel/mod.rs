//! The SINR channel: who hears whom when a set of nodes transmits.
//!
//! Every transmitter interferes, however far away. Bounds on the far ones settle nearly every
//! reception early; where they leave any doubt, the full sum decides.

mod cells;
mod fading;
mod interference;
mod offsets;
mod screening;
mod survey;

use fixedbitset::FixedBitSet;

pub use self::fading::Fading;
use self::interference::Interference;
pub use self::offsets::Offsets;
use super::model::Hearing;
use super::network::Network;
use crate::sim::NodeIndex;
use crate::sim::slices::pieces;

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, serde::Serialize, serde::Deserialize,
)]
pub struct Reception {
    pub sender: NodeIndex,
    pub listener: NodeIndex,
}

/// Only scratch space, kept from round to round.
#[derive(Debug, Default)]
pub struct Channel {
    interference: Interference,
}

#[cfg(test)]
pub fn receptions(network: &Network, transmitters: &[NodeIndex]) -> Vec<Reception> {
    let mut heard: Vec<Reception> = Vec::new();
    Channel::default().resolve(network, transmitters, &mut heard);
    heard
}

/// A reception that only one of the two models allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Disagreement {
    /// Under SINR it is heard, although another neighbour transmits.
    Capture,
    /// Under SINR it is drowned, although no other neighbour transmits.
    FarInterference,
}

/// Whichever model the network has. Ascending.
pub fn disagreements(
    network: &Network,
    transmitters: &[NodeIndex],
) -> Vec<(Reception, Disagreement)> {
    if transmitters.len() < 2 {
        return Vec::new();
    }
    let (mut sinr, mut graph): (Vec<Reception>, Vec<Reception>) = Default::default();
    Channel::default().by_sinr(network, transmitters, &mut sinr);
    by_graph(network, transmitters, &mut graph);
    let mut all: Vec<(Reception, Disagreement)> = Vec::new();
    for (one, other, kind) in
        [(&sinr, &graph, Disagreement::Capture), (&graph, &sinr, Disagreement::FarInterference)]
    {
        all.extend(
            one.iter().filter(|link| other.binary_search(link).is_err()).map(|&link| (link, kind)),
        );
    }
    all.sort_unstable_by_key(|one| one.0);
    all
}

pub fn links_from(network: &Network, sender: NodeIndex) -> impl Iterator<Item = Reception> {
    network.neighbours(sender).map(move |listener| Reception { sender, listener })
}

/// The neighbours of `sender` that are not among its listeners in `heard`. Both are ascending.
pub fn missers<'a>(
    network: &'a Network,
    heard: &'a [Reception],
    sender: NodeIndex,
) -> impl Iterator<Item = NodeIndex> + 'a {
    let mut heard = heard[heard.partition_point(|link| link.sender < sender)..].iter().peekable();
    let has_missed =
        move |&listener: &NodeIndex| heard.next_if_eq(&&Reception { sender, listener }).is_none();
    network.neighbours(sender).filter(has_missed)
}

fn by_graph(network: &Network, transmitters: &[NodeIndex], heard: &mut Vec<Reception>) {
    let mut is_reached = FixedBitSet::with_capacity(network.node_count());
    let mut is_deaf: FixedBitSet = is_reached.clone();
    is_deaf.extend(transmitters.iter().copied());
    let slices = || (0_usize..).zip(transmitters.chunks(network.nodes_a_slice()));
    for (count, senders) in slices() {
        let listeners = senders.iter().flat_map(|&sender| network.neighbours(sender));
        is_deaf.extend(listeners.filter(|&listener| is_reached.put(listener)));
    }
    for (count, senders) in slices() {
        let links = senders.iter().flat_map(|&sender| links_from(network, sender));
        heard.extend(links.filter(|link| !is_deaf.contains(link.listener)));
    }
}

impl Channel {
    /// Adds every successful reception to `heard`, ascending. `transmitters` must be ascending too.
    pub fn resolve(
        &mut self,
        network: &Network,
        transmitters: &[NodeIndex],
        heard: &mut Vec<Reception>,
    ) {
        if let &[only] = transmitters {
            // The power is chosen so that a lone signal beats the noise throughout the range.
            return heard.extend(links_from(network, only));
        }
        match network.model().hearing {
            Hearing::Sinr => self.interference.resolve(network, transmitters, heard),
            Hearing::Graph => by_graph(network, transmitters, heard),
        }
    }

    fn by_sinr(
        &mut self,
        network: &Network,
        transmitters: &[NodeIndex],
        heard: &mut Vec<Reception>,
    ) {
        network.prepare();
        // A link takes far longer here than in other work.
        let senders_a_slice: usize = (network.nodes_a_slice() / 16).max(1);
        self.interference.take_in(network, transmitters);
        for places in pieces(transmitters.len(), senders_a_slice) {
            self.interference.judge(network, transmitters, places, heard);
        }
    }
}
