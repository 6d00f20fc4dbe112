//! Proposition 2: of all the sources that share a box, the two closest hear each other.

use std::sync::Arc;

use crate::sim::radio::channel::Reception;
use crate::sim::radio::network::Network;
use crate::sim::run::setup::Setup;
use crate::sim::{NodeIndex, Round};
use crate::task::yield_now;

/// How the closest pair fares among the hellos of the run's first pairing step.
pub struct FirstPairing {
    pub pair: [NodeIndex; 2],
    /// The rounds in which one of the two says hello.
    pub rounds: Vec<Hellos>,
}

pub struct Hellos {
    pub round: Round,
    /// Ascending.
    pub transmitters: Vec<NodeIndex>,
    /// For each of the pair, whether the other hears it.
    pub gets_through: [bool; 2],
}

/// The smaller label first. Of equally close pairs it is the least, as the nodes' own picks are.
pub fn closest_pair(network: &Network) -> Option<[NodeIndex; 2]> {
    let boxes: Vec<Vec<NodeIndex>> = network.by_box(network.sources());
    let pairs = boxes.iter().flat_map(|mates| {
        let with_later = |(at, &a): (usize, &NodeIndex)| {
            mates[at + 1..].iter().map(move |&b| [a.min(b), a.max(b)])
        };
        mates.iter().enumerate().flat_map(with_later)
    });
    let length =
        |&[a, b]: &[NodeIndex; 2]| network.position(a).distance_squared(network.position(b));
    pairs.min_by(|one, other| length(one).total_cmp(&length(other)).then(one.cmp(other)))
}

impl FirstPairing {
    pub async fn of(setup: &Arc<Setup>) -> Option<Self> {
        let (pair @ [a, b], mut run) = (closest_pair(&setup.network)?, setup.start());
        let (end, mut rounds) = (run.journal().step_at(1)?.end, Vec::new());
        while run.advance() && run.round() <= end {
            if run.transmissions().any(|sent| pair.contains(&sent.sender) && sent.kind == "hello") {
                let is_heard =
                    |(sender, listener)| run.receptions().contains(&Reception { sender, listener });
                let (round, transmitters) = (run.round(), run.transmitters().to_vec());
                rounds.push(Hellos {
                    round,
                    transmitters,
                    gets_through: [(a, b), (b, a)].map(is_heard),
                });
            }
            yield_now().await;
        }
        Some(Self { pair, rounds })
    }

    /// The first round in which the other hears the one on this `side`.
    pub fn heard_in(&self, side: usize) -> Option<Round> {
        self.rounds.iter().find(|hellos| hellos.gets_through[side]).map(|hellos| hellos.round)
    }
}
