//! Keeps other crates from adding a setting, and hands each node its own.

use super::{Common, NeighbourLabels, NeighbourPositions, OwnLabel, OwnPosition, WholeMap};
use crate::sim::NodeIndex;
use crate::sim::node::knowledge::{Knowledge, Truth};
use crate::sim::protocols::Sight;

pub trait Sealed: Knowledge {
    const SIGHT: Sight;

    fn shared(truth: Truth) -> Common {
        Common::of(truth, Self::SIGHT)
    }
}

impl Sealed for OwnLabel {
    const SIGHT: Sight = Sight::OwnLabel;
}

impl Sealed for NeighbourLabels {
    const SIGHT: Sight = Sight::NeighbourLabels;
}

impl Sealed for OwnPosition {
    const SIGHT: Sight = Sight::OwnPosition;
}

impl Sealed for NeighbourPositions {
    const SIGHT: Sight = Sight::NeighbourPositions;
}

impl Sealed for WholeMap {
    const SIGHT: Sight = Sight::AllPositions;
}

/// A setting, with [`Common`] as what all its nodes know.
pub struct Told<K>(pub K);

impl<K: Sealed> Knowledge for Told<K> {
    type Common = Common;

    fn common(truth: Truth) -> Common {
        K::shared(truth)
    }

    fn of(truth: Truth, node: NodeIndex) -> Self {
        Self(K::of(truth, node))
    }
}
