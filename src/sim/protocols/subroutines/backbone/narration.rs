//! The backbone's goal and guarantees in words.

use crate::sim::node::prelude::*;

pub const COMPLETE: Goal = Goal::Observed {
    aim: "Build the backbone: an edge each way between any two boxes that have a link.",
    fact: "the backbone is complete",
};

pub static BACKBONE_CONNECTED: Guarantee = Guarantee {
    name: "backbone-connected",
    promise: "The backbone is connected (Propositions 1, 8 and 11).",
};
pub static BACKBONE_DOMINATING: Guarantee = Guarantee {
    name: "backbone-dominating",
    promise: "Every node is in the backbone or next to it (Propositions 1, 8 and 11).",
};
pub static BACKBONE_SPARSE: Guarantee = Guarantee {
    name: "backbone-sparse",
    promise: "No box has more than 41 backbone nodes (for Proposition 5).",
};
