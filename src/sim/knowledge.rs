//! What a node knows before it has heard anything. A protocol names one of these types and gets
//! nothing else, so the compiler keeps the network away from it.

use std::num::NonZeroU32;
use std::sync::Arc;

use super::geometry::Point;
use super::model::Constant;
use super::setup::Setup;
use super::topology::Topology;
use super::{Label, NodeIndex};

/// One setting of the paper. `Self` is a node's own share; all nodes have the same `Common`.
pub trait Knowledge {
    type Common;

    fn common(setup: &Setup) -> Self::Common;

    fn of(setup: &Setup, node: NodeIndex) -> Self;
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
    /// δ; 1 in a setting with no grid to dilute.
    pub dilution: u64,
}

impl Basics {
    fn of(setup: &Setup) -> Self {
        Self {
            nodes: setup.network.node_count() as u64,
            max_label: u64::from(setup.max_label()),
            rumours: setup.network.rumour_count() as u64,
            selectivity: setup.constants.selectivity,
            dilution: u64::from(setup.dilution.unwrap_or(1)),
        }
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

    fn common(setup: &Setup) -> Basics {
        Basics::of(setup)
    }

    fn of(setup: &Setup, node: NodeIndex) -> Self {
        Self { label: setup.network.label(node) }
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

    fn common(setup: &Setup) -> Basics {
        Basics::of(setup)
    }

    fn of(setup: &Setup, node: NodeIndex) -> Self {
        let network = &setup.network;
        Self {
            label: network.label(node),
            neighbours: network.labels(network.neighbours(node)).into(),
        }
    }
}

/// What the `random` baseline needs: its label, Δ, and how long to run.
#[derive(Clone, Debug, PartialEq)]
pub struct Degree {
    pub label: Label,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lottery {
    pub basics: Basics,
    /// Δ.
    pub max_degree: u64,
    pub seed: u64,
    pub rounds: Option<NonZeroU32>,
}

impl Knowledge for Degree {
    type Common = Lottery;

    fn common(setup: &Setup) -> Lottery {
        Lottery {
            basics: Basics::of(setup),
            max_degree: setup.network.max_degree() as u64,
            seed: setup.constants.random_seed,
            rounds: setup.constants.random_rounds,
        }
    }

    fn of(setup: &Setup, node: NodeIndex) -> Self {
        Self { label: setup.network.label(node) }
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

    fn common(setup: &Setup) -> Basics {
        Basics::of(setup)
    }

    fn of(setup: &Setup, node: NodeIndex) -> Self {
        Self { label: setup.network.label(node), position: setup.network.position(node) }
    }
}

/// A node knows its own position and its neighbours', and also D and Δ.
#[derive(Clone, Debug, PartialEq)]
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

    fn common(setup: &Setup) -> Extent {
        Extent {
            basics: Basics::of(setup),
            diameter: u64::from(setup.network.widest_diameter()),
            max_degree: setup.network.max_degree() as u64,
        }
    }

    fn of(setup: &Setup, node: NodeIndex) -> Self {
        let neighbours = setup.network.neighbours(node).map(|other| OwnPosition::of(setup, other));
        Self { me: OwnPosition::of(setup, node), neighbours: neighbours.collect() }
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

    fn common(setup: &Setup) -> Map {
        Map { basics: Basics::of(setup), topology: Arc::clone(setup.network.topology()) }
    }

    fn of(_setup: &Setup, node: NodeIndex) -> Self {
        Self { me: node }
    }
}
