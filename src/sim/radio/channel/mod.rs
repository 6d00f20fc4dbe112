//! The SINR channel: who hears whom when a set of nodes transmits.
//!
//! Every transmitter interferes, however far away. Bounds on the far ones settle nearly every
//! reception early; where they leave any doubt, the full sum decides.

mod bounds;
mod cells;
mod interference;
mod memo;
mod near_field;
mod offsets;
mod path_loss;
mod reception;
mod screening;

use fixedbitset::FixedBitSet;

use self::interference::Interference;
use self::memo::Memo;
pub use self::offsets::Offsets;
pub use self::path_loss::PathLoss;
pub use self::reception::{Reception, links_from, missers};
use super::model::Hearing;
use super::network::Network;
use crate::sim::NodeIndex;

/// What is kept from round to round of one network, only to save work.
#[derive(Debug, Default)]
pub struct Channel {
    interference: Interference,
    memo: Memo,
}

/// A copy needs none of it.
impl Clone for Channel {
    fn clone(&self) -> Self {
        Self::default()
    }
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

/// Compares the two models, whichever one the network has. Ascending.
pub fn disagreements(
    network: &Network,
    transmitters: &[NodeIndex],
) -> Vec<(Reception, Disagreement)> {
    if transmitters.len() < 2 {
        return Vec::new();
    }
    let (mut sinr, mut graph): (Vec<Reception>, Vec<Reception>) = Default::default();
    Interference::default().resolve(network, transmitters, &mut sinr);
    by_graph(network, transmitters, &mut graph);
    let captures = sinr.iter().filter(|link| graph.binary_search(link).is_err());
    let drowned = graph.iter().filter(|link| sinr.binary_search(link).is_err());
    let mut all = Vec::from_iter(captures.map(|&link| (link, Disagreement::Capture)));
    all.extend(drowned.map(|&link| (link, Disagreement::FarInterference)));
    all.sort_unstable();
    all
}

/// A listener hears if exactly one of its neighbours transmits, and it does not itself.
fn by_graph(network: &Network, transmitters: &[NodeIndex], heard: &mut Vec<Reception>) {
    let mut is_reached = FixedBitSet::with_capacity(network.node_count());
    let mut is_deaf: FixedBitSet = is_reached.clone();
    is_deaf.extend(transmitters.iter().copied());
    let listeners = transmitters.iter().flat_map(|&sender| network.neighbours(sender));
    is_deaf.extend(listeners.filter(|&listener| is_reached.put(listener)));
    let links = transmitters.iter().flat_map(|&sender| links_from(network, sender));
    heard.extend(links.filter(|link| !is_deaf.contains(link.listener)));
}

impl Channel {
    /// As `resolve`, for an empty `heard`, and without the work if the same nodes have transmitted
    /// together before.
    pub fn recall_or_resolve(
        &mut self,
        network: &Network,
        transmitters: &[NodeIndex],
        heard: &mut Vec<Reception>,
    ) {
        if transmitters.len() < 2 {
            self.resolve(network, transmitters, heard);
        } else if !self.memo.recall(network, transmitters, heard) {
            self.resolve(network, transmitters, heard);
            self.memo.note(network, transmitters, heard);
        }
    }

    /// Adds every successful reception to `heard`, ascending. `transmitters` must be ascending too.
    pub fn resolve(
        &mut self,
        network: &Network,
        transmitters: &[NodeIndex],
        heard: &mut Vec<Reception>,
    ) {
        match (transmitters, network.model().hearing) {
            ([], _) => {}
            // The power is chosen so that a lone signal beats the noise throughout the range.
            (&[only], _) => heard.extend(links_from(network, only)),
            (_, Hearing::Sinr) => self.interference.resolve(network, transmitters, heard),
            (_, Hearing::Graph) => by_graph(network, transmitters, heard),
        }
    }
}
