//! The parts of the picture that can be switched off.

use serde::{Deserialize, Serialize};

use crate::sim::protocols::{Entry, Feature};
use crate::sim::run::sandbox::NO_PROTOCOL;

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, clap::ValueEnum,
)]
pub enum Layer {
    Grid,
    Links,
    Turn,
    Backbone,
    Trees,
    Tokens,
    Transmissions,
    Failures,
    Zones,
    Rumours,
    Labels,
    Legend,
    TurnNumbers,
    Disagreements,
}

impl Layer {
    pub const ALL: [Self; 14] = [
        Self::Grid,
        Self::Links,
        Self::Turn,
        Self::TurnNumbers,
        Self::Backbone,
        Self::Trees,
        Self::Tokens,
        Self::Transmissions,
        Self::Failures,
        Self::Zones,
        Self::Disagreements,
        Self::Rumours,
        Self::Labels,
        Self::Legend,
    ];

    pub fn applies_to(self, protocol: &Entry) -> bool {
        match self {
            Self::Backbone | Self::TurnNumbers => protocol.has(Feature::Backbone),
            Self::Tokens => protocol.has(Feature::Tokens),
            Self::Trees if protocol.has(Feature::OwnTree) => true,
            Self::Turn | Self::Trees => {
                protocol.has(Feature::Backbone) || protocol.has(Feature::Tokens)
            }
            Self::Rumours => *protocol != NO_PROTOCOL,
            _ => true,
        }
    }

    /// The title, and what the layer shows.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Grid => {
                ("Pivotal grid", "Boxes of side r/√2: any two nodes in one are neighbours")
            }
            Self::Links => ("Links", "Pairs of nodes within range of each other"),
            Self::Turn => (
                "Whose turn",
                "The boxes that may transmit in this round, and what the round is for",
            ),
            Self::TurnNumbers => (
                "Turn numbers",
                "Each box's turn in a slot. Boxes with one number transmit together",
            ),
            Self::Backbone => ("Backbone", "Leaders, link nodes, and the edges between them"),
            Self::Trees => ("Trees", "Each node's edge to its parent"),
            Self::Tokens => ("Tokens", "Who holds each token, and where one has just died"),
            Self::Transmissions => {
                ("Transmissions", "Who transmits in this round, and who hears it")
            }
            Self::Failures => {
                ("Failed receptions", "Nodes in range that did not hear a transmission")
            }
            Self::Zones => (
                "Reception zones",
                "The SINR diagram: where each of this round's transmitters would be heard",
            ),
            Self::Disagreements => (
                "Where the models disagree",
                "Receptions that only one of SINR and the graph model allows: capture, and far interference",
            ),
            Self::Rumours => ("Rumours held", "A ring with a coloured segment for each rumour"),
            Self::Labels => ("Labels", "The nodes' labels and names, where there is room"),
            Self::Legend => ("Legend", "What each mark means"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub struct Layers {
    hidden: u32,
}

impl Default for Layers {
    fn default() -> Self {
        Self { hidden: 0 }
            .with(Layer::Zones, false)
            .with(Layer::TurnNumbers, false)
            .with(Layer::Disagreements, false)
    }
}

impl Layers {
    pub fn shows(self, layer: Layer) -> bool {
        self.hidden & (1 << layer as u32) == 0
    }

    pub fn with(self, layer: Layer, shown: bool) -> Self {
        Self { hidden: self.hidden & !(1 << layer as u32) | u32::from(!shown) << layer as u32 }
    }
}
