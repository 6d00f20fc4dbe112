//! Keeps other crates from adding a setting, and says what each of the three knows.

use crate::sim::node::knowledge::{Basics, Knowledge, NeighbourLabels, OwnLabel, OwnPosition};
use crate::sim::protocols::Sight;

pub trait Sealed: Knowledge<Common = Basics> {
    const SIGHT: (Sight, &'static str);
}

impl Sealed for OwnLabel {
    const SIGHT: (Sight, &'static str) = (Sight::OwnLabel, "Knows only its own label");
}

impl Sealed for NeighbourLabels {
    const SIGHT: (Sight, &'static str) = (Sight::NeighbourLabels, "Knows its neighbours' labels");
}

impl Sealed for OwnPosition {
    const SIGHT: (Sight, &'static str) = (Sight::OwnPosition, "Knows only its own position");
}
