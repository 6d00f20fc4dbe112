//! What a node knows before it has heard anything. A protocol names one of these types and gets
//! nothing else, so the compiler keeps the network away from it.

use std::num::NonZeroU32;
use std::sync::Arc;

use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::{AsPrinted, Constant, Constants, Without};
use crate::sim::radio::network::Network;
use crate::sim::radio::topology::Topology;
use crate::sim::schedule::SafeConstants;
use crate::sim::{Label, NodeIndex};

/// The whole network and its constants. Each setting copies out only what its nodes may know.
#[derive(Clone, Copy)]
pub struct Truth<'a> {
    pub network: &'a Network,
    pub script: &'a str,
    pub constants: Constants,
    pub max_label: Label,
    pub dilution: Option<u32>,
    pub safe: SafeConstants,
}

/// One setting of the paper. `Self` is what one node knows, and `Common` what all of them do.
pub trait Knowledge {
    type Common: Send;

    fn common(truth: Truth) -> Self::Common;

    fn of(truth: Truth, node: NodeIndex) -> Self;
}

/// What every node knows in every setting.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Basics {
    /// n.
    pub nodes: u64,
    /// N.
    pub max_label: u64,
    /// k.
    pub rumours: u64,
    /// c.
    pub selectivity: Constant,
    /// δ, in a setting with a grid to dilute.
    pub dilution: Option<u64>,
    pub safe: SafeConstants,
    pub as_printed: AsPrinted,
    pub without: Without,
}

impl Basics {
    pub fn of(truth: Truth) -> Self {
        let dilution: Option<u64> = truth.dilution.map(u64::from);
        Self {
            nodes: truth.network.node_count() as u64,
            max_label: u64::from(truth.max_label),
            rumours: truth.network.rumour_count() as u64,
            selectivity: truth.constants.selectivity,
            dilution,
            safe: truth.safe,
            as_printed: truth.constants.as_printed,
            without: truth.constants.without,
        }
    }

    /// δ, which is 1 with no grid.
    pub fn delta(&self) -> u64 {
        self.dilution.unwrap_or(1)
    }
}

/// A node knows its label and no more.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OwnLabel {
    pub label: Label,
}

impl Knowledge for OwnLabel {
    type Common = Basics;

    fn common(truth: Truth) -> Basics {
        Basics::of(truth)
    }

    fn of(truth: Truth, node: NodeIndex) -> Self {
        Self { label: truth.network.label(node) }
    }
}

/// A node knows its neighbours' labels, and no position at all.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NeighbourLabels {
    pub label: Label,
    /// Ascending.
    pub neighbours: Arc<[Label]>,
}

impl Knowledge for NeighbourLabels {
    type Common = Basics;

    fn common(truth: Truth) -> Basics {
        Basics::of(truth)
    }

    fn of(truth: Truth, node: NodeIndex) -> Self {
        let network = &truth.network;
        Self {
            label: network.label(node),
            neighbours: network.labels(network.neighbours(node)).into(),
        }
    }
}

/// A node of a random baseline knows its label, Δ, and how long to run.
#[derive(Clone, Debug, PartialEq)]
pub struct Degree {
    pub label: Label,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RandomParameters {
    pub basics: Basics,
    /// Δ.
    pub max_degree: u64,
    pub seed: u64,
    pub rounds: Option<NonZeroU32>,
}

impl Knowledge for Degree {
    type Common = RandomParameters;

    fn common(truth: Truth) -> RandomParameters {
        RandomParameters {
            basics: Basics::of(truth),
            max_degree: truth.network.max_degree() as u64,
            seed: truth.constants.random_seed,
            rounds: truth.constants.random_rounds,
        }
    }

    fn of(truth: Truth, node: NodeIndex) -> Self {
        Self { label: truth.network.label(node) }
    }
}

/// A node knows its own position, in ranges.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct OwnPosition {
    pub label: Label,
    pub position: Point,
}

impl Knowledge for OwnPosition {
    type Common = Basics;

    fn common(truth: Truth) -> Basics {
        Basics::of(truth)
    }

    fn of(truth: Truth, node: NodeIndex) -> Self {
        Self { label: truth.network.label(node), position: truth.network.position(node) }
    }
}

/// A node knows its own position and its neighbours', and also D and Δ.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NeighbourPositions {
    pub me: OwnPosition,
    /// Ascending by label.
    pub neighbours: Vec<OwnPosition>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub basics: Basics,
    /// D; in a disconnected network, that of the widest part.
    pub diameter: u64,
    /// Δ.
    pub max_degree: u64,
}

impl Knowledge for NeighbourPositions {
    type Common = Extent;

    fn common(truth: Truth) -> Extent {
        Extent {
            basics: Basics::of(truth),
            diameter: u64::from(truth.network.widest_diameter()),
            max_degree: truth.network.max_degree() as u64,
        }
    }

    fn of(truth: Truth, node: NodeIndex) -> Self {
        let neighbours = truth.network.neighbours(node).map(|other| OwnPosition::of(truth, other));
        Self { me: OwnPosition::of(truth, node), neighbours: neighbours.collect() }
    }
}

/// A node knows every label with its position, but not who the sources are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AllPositions {
    /// Its own place on the map.
    pub me: NodeIndex,
}

#[derive(Clone, Debug)]
pub struct Map {
    pub basics: Basics,
    pub topology: Arc<Topology>,
}

impl Knowledge for AllPositions {
    type Common = Map;

    fn common(truth: Truth) -> Map {
        Map { basics: Basics::of(truth), topology: Arc::clone(truth.network.topology()) }
    }

    fn of(_truth: Truth, node: NodeIndex) -> Self {
        Self { me: node }
    }
}
