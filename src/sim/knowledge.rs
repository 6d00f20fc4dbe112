//! What a node knows before it has heard anything. A protocol names one of these types and gets
//! nothing else, so the compiler keeps the network away from it.

use std::sync::Arc;

use super::model::Constant;
use super::setup::Setup;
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
}

impl Basics {
    fn of(setup: &Setup) -> Self {
        Self {
            nodes: setup.network.node_count() as u64,
            max_label: u64::from(setup.max_label()),
            rumours: setup.network.rumour_count() as u64,
            selectivity: setup.constants.selectivity,
        }
    }
}

/// A node knows its label and no more.
#[derive(Clone, Debug, PartialEq)]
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
