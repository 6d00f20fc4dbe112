//! The paper's results, each as something that the radio or a run can show.

pub mod closest_pair;
pub mod dilution;
pub mod internal_nodes;
pub mod race;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::closest_pair::FirstPairing;
use self::race::Race;
use crate::sim::protocols::{BTD, CENTRAL, Entry, Feature, OWN_COORDINATES};
use crate::sim::run::setup::Setup;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Theorem {
    Dilution,
    ClosestPair,
    Pipelining,
    SmallestToken,
    InternalNodes,
}

/// What only playing runs can tell of a theorem.
pub enum Evidence {
    Pairing(FirstPairing),
    Race(Race),
}

impl Theorem {
    /// In the paper's order.
    pub const ALL: [Self; 5] = [
        Self::Dilution,
        Self::ClosestPair,
        Self::Pipelining,
        Self::SmallestToken,
        Self::InternalNodes,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Dilution => "Dilution",
            Self::ClosestPair => "The closest pair (Proposition 2)",
            Self::Pipelining => "D + k (Corollary 1)",
            Self::SmallestToken => "Smallest_Token (Lemma 1)",
            Self::InternalNodes => "Internal nodes (Lemma 3)",
        }
    }

    pub fn gist(self) -> &'static str {
        match self {
            Self::Dilution => {
                "If the boxes that share a turn are far enough apart, a listener can bear them all."
            }
            Self::ClosestPair => {
                "With a large enough constant c, the closest two nodes of a crowd hear each other."
            }
            Self::Pipelining => {
                "Rumours can follow each other closely, so their number adds to the distance, and does not multiply it."
            }
            Self::SmallestToken => {
                "In a handover every token sends a message, and its addressee echoes it. The smallest always gets through."
            }
            Self::InternalNodes => {
                "However crowded a box is, at most 37 of its nodes have children in the tree."
            }
        }
    }

    /// A protocol that shows it, unless `running` does.
    pub fn needs(self, running: &Entry) -> Option<&'static Entry> {
        let (has_backbone, has_tokens) =
            (running.has(Feature::Backbone), running.has(Feature::Tokens));
        match self {
            Self::Dilution => None,
            Self::ClosestPair => {
                (!has_backbone || running.ssf_ids.is_none()).then_some(&OWN_COORDINATES)
            }
            Self::Pipelining => (!has_backbone).then_some(&CENTRAL),
            Self::SmallestToken | Self::InternalNodes => (!has_tokens).then_some(&BTD),
        }
    }

    pub async fn evidence(self, setup: &Arc<Setup>) -> Option<Evidence> {
        match self {
            _ if self.needs(setup.protocol).is_some() => None,
            Self::ClosestPair => FirstPairing::of(setup).await.map(Evidence::Pairing),
            Self::Pipelining => Race::of(setup).await.map(Evidence::Race),
            _ => None,
        }
    }
}
