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

pub use self::fading::Fading;
use self::interference::Interference;
pub use self::offsets::Offsets;
use super::model::Hearing;
use super::network::Network;
use crate::sim::NodeIndex;
use crate::sim::slices::{pause, pieces};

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

/// Every successful reception, ascending. `transmitters` must be ascending too.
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
    let (mut sinr, graph) = (Vec::new(), by_graph(network, transmitters));
    Interference::default().resolve(network, transmitters, &mut sinr);
    let judge = |link: Reception| match (sinr.binary_search(&link), graph.binary_search(&link)) {
        (Ok(_), Err(_)) => Some((link, Disagreement::Capture)),
        (Err(_), Ok(_)) => Some((link, Disagreement::FarInterference)),
        _ => None,
    };
    transmitters.iter().flat_map(|&sender| links_from(network, sender)).filter_map(judge).collect()
}

pub fn links_from(network: &Network, sender: NodeIndex) -> impl Iterator<Item = Reception> {
    network.neighbours(sender).map(move |listener| Reception { sender, listener })
}

fn by_graph(network: &Network, transmitters: &[NodeIndex]) -> Vec<Reception> {
    let mut links: Vec<Reception> =
        transmitters.iter().flat_map(|&sender| links_from(network, sender)).collect();
    links.retain(|link| transmitters.binary_search(&link.listener).is_err());
    links.sort_unstable_by_key(|link| link.listener);
    let alone = links.chunk_by(|a, b| a.listener == b.listener).filter(|same| same.len() == 1);
    let mut heard: Vec<Reception> = alone.map(|same| same[0]).collect();
    heard.sort_unstable();
    heard
}

impl Channel {
    /// As [`receptions`], adding to `heard`.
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
            Hearing::Graph => heard.extend(by_graph(network, transmitters)),
        }
    }

    pub async fn resolve_in_slices(
        &mut self,
        network: &Network,
        transmitters: &[NodeIndex],
        heard: &mut Vec<Reception>,
    ) {
        // A link takes far longer here than in other work.
        let senders_a_slice: usize = (network.nodes_a_slice() / 16).max(1);
        if transmitters.len() <= senders_a_slice || network.model().hearing == Hearing::Graph {
            return self.resolve(network, transmitters, heard);
        }
        self.interference.take_in(network, transmitters);
        for places in pieces(transmitters.len(), senders_a_slice) {
            pause().await;
            self.interference.judge(network, transmitters, places, heard);
        }
    }
}
