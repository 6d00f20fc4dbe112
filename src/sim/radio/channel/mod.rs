//! The SINR channel: who hears whom when a set of nodes transmits.
//!
//! Every transmitter interferes, however far away. Bounds on the far ones settle nearly every
//! reception early; where they leave any doubt, the full sum decides.

mod cells;
mod fading;

use self::cells::Cells;
pub use self::fading::Fading;
use self::fading::{Bounds, exactly};
use super::geometry::Point;
use super::model::Hearing;
use super::network::Network;
use super::sinr::Sinr;
use crate::sim::NodeIndex;

/// Squared, in ranges. A transmitter this near the sender is weighed for each listener on its own.
const NEAR_SQUARED: f64 = 12.0;
/// In cells: how far around a sender transmitters are first looked at one by one.
const FIRST_RADIUS: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Reception {
    pub sender: NodeIndex,
    pub listener: NodeIndex,
}

/// Only scratch space, kept from round to round.
#[derive(Debug, Default)]
pub struct Channel {
    positions: Vec<Point>,
    cells: Cells,
    near: Vec<Point>,
}

impl Clone for Channel {
    fn clone(&self) -> Self {
        Self::default()
    }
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
    Channel::default().by_sinr(network, transmitters, &mut sinr);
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

/// `None` if the bounds do not settle it.
fn decide(sinr: Sinr, signal: Bounds, interference: Bounds) -> Option<bool> {
    let is_heard = signal.least >= sinr.needed(interference.most);
    let is_drowned = signal.most < sinr.needed(interference.least);
    (is_heard || is_drowned).then_some(is_heard)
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
            Hearing::Sinr => self.by_sinr(network, transmitters, heard),
            Hearing::Graph => heard.extend(by_graph(network, transmitters)),
        }
    }

    fn by_sinr(
        &mut self,
        network: &Network,
        transmitters: &[NodeIndex],
        heard: &mut Vec<Reception>,
    ) {
        let all_hear = |sender: NodeIndex| links_from(network, sender);
        let (sinr, fading) = (Sinr::of(network.model()), network.fading());
        self.positions.clear();
        self.positions.extend(transmitters.iter().map(|&node| network.position(node)));
        self.cells.fill(&self.positions);
        for (index, &sender) in transmitters.iter().enumerate() {
            let mouth = self.positions[index];
            let far = self.survey(mouth, fading);
            if self.near.is_empty() && decide(sinr, exactly(1.0), far) == Some(true) {
                heard.extend(all_hear(sender));
                continue;
            }
            for link in all_hear(sender) {
                let ear = network.position(link.listener);
                let mut interference = far;
                // A listener that transmits is among these, and drowns everything.
                self.near.iter().for_each(|&other| {
                    interference += fading.at_point(ear.distance_squared(other))
                });
                let early =
                    decide(sinr, fading.at_point(ear.distance_squared(mouth)), interference);
                if early.unwrap_or_else(|| self.look_closer(mouth, ear, sinr, fading)) {
                    heard.push(link);
                }
            }
        }
    }

    /// Lists the transmitters near a sender, and bounds the rest throughout its range.
    fn survey(&mut self, mouth: Point, fading: &Fading) -> Bounds {
        let home = self.cells.cell_of(mouth);
        let mut far = self.cells.beyond(home, FIRST_RADIUS, fading);
        self.near.clear();
        self.cells.for_each_within(home, FIRST_RADIUS, |other| {
            let squared = mouth.distance_squared(other);
            if squared >= NEAR_SQUARED {
                far += fading.in_range(squared);
            } else if squared > 0.0 {
                self.near.push(other);
            }
        });
        far
    }

    /// Takes ever more transmitters one by one, until the bounds on the rest settle it.
    #[cold]
    fn look_closer(&self, mouth: Point, ear: Point, sinr: Sinr, fading: &Fading) -> bool {
        let strength = |from: Point| sinr.strength(from, ear);
        let (signal, near) = (
            exactly(strength(mouth)),
            exactly(self.near.iter().map(|&other| strength(other)).sum()),
        );
        let (home, mut radius) = (self.cells.cell_of(mouth), FIRST_RADIUS);
        loop {
            let mut interference = self.cells.beyond(home, radius, fading);
            interference += near;
            self.cells.for_each_within(home, radius, |other| {
                if mouth.distance_squared(other) >= NEAR_SQUARED {
                    interference += fading.at_point(ear.distance_squared(other));
                }
            });
            if let Some(is_heard) = decide(sinr, signal, interference) {
                return is_heard;
            }
            if self.cells.is_covered(home, radius) {
                let others = self.positions.iter().copied().filter(|&other| other != mouth);
                return sinr.decodes(mouth, ear, others);
            }
            radius *= 2;
        }
    }
}
