//! The centralized setting, for a protocol from outside.

use std::sync::Arc;

use crate::sim::node::knowledge::{Knowledge, OwnPosition, Truth};
use crate::sim::radio::topology::Topology;
use crate::sim::{Label, NodeIndex};

/// A node knows every label with its position, but not who the sources are.
#[derive(Clone, Debug)]
pub struct WholeMap {
    pub me: OwnPosition,
    topology: Arc<Topology>,
}

impl WholeMap {
    /// Ascending by label.
    pub fn nodes(&self) -> impl Iterator<Item = OwnPosition> {
        let map: &Topology = &self.topology;
        map.nodes().map(|node| OwnPosition { label: map.label(node), position: map.position(node) })
    }

    /// Ascending.
    pub fn neighbours(&self, label: Label) -> Vec<Label> {
        let map: &Topology = &self.topology;
        map.labels(map.index_of(label).into_iter().flat_map(|node| map.neighbours(node)))
    }
}

impl Knowledge for WholeMap {
    type Common = ();

    fn common(_truth: Truth) {}

    fn of(truth: Truth, node: NodeIndex) -> Self {
        Self { me: OwnPosition::of(truth, node), topology: Arc::clone(truth.network.topology()) }
    }
}
