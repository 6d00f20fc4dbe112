//! The named promises that the observer checks. With safe constants on a connected network none
//! ever breaks.

use crate::sim::{Label, Round};

#[derive(Debug, PartialEq, Eq)]
pub struct Guarantee {
    /// The name in the trace.
    pub name: &'static str,
    pub promise: &'static str,
}

/// The first time that a guarantee broke.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Breach {
    pub guarantee: &'static Guarantee,
    pub round: Round,
    /// The nodes concerned.
    pub nodes: Vec<Label>,
}

pub static HEARD_BY_ALL_NEIGHBOURS: Guarantee = Guarantee {
    name: "heard-by-all-neighbours",
    promise: "When a box's one speaker has its slot, all that node's neighbours hear it.",
};

pub static ONE_TREE_A_BOX: Guarantee = Guarantee {
    name: "one-tree-a-box",
    promise: "Each box's sources end up in one message tree, parents smaller than children.",
};

pub static LEADER_HAS_RUMOURS: Guarantee = Guarantee {
    name: "leader-has-rumours",
    promise: "After Gather, each leader holds all the rumours of its box.",
};

pub static ONE_ROOT_A_BOX: Guarantee = Guarantee {
    name: "one-root-a-box",
    promise: "After the two threads, every box has exactly one root.",
};

pub static NEIGHBOURS_KNOWN: Guarantee = Guarantee {
    name: "neighbours-known",
    promise: "After the two threads, each node knows exactly its neighbours.",
};

pub static BACKBONE_CONNECTED: Guarantee =
    Guarantee { name: "backbone-connected", promise: "The backbone is connected." };

pub static BACKBONE_DOMINATING: Guarantee = Guarantee {
    name: "backbone-dominating",
    promise: "Every node is in the backbone or next to it.",
};

pub static BACKBONE_SPARSE: Guarantee =
    Guarantee { name: "backbone-sparse", promise: "No box has more than 41 backbone nodes." };

pub static SURVIVORS_APART: Guarantee = Guarantee {
    name: "survivors-apart",
    promise: "After stage 1, no two sources that still compete are neighbours.",
};

pub static TOKEN_AT_DESTINATION: Guarantee = Guarantee {
    name: "token-at-destination",
    promise: "After each Smallest_Token, only a token's destination can hold it.",
};

pub static ONE_TOKEN_A_BOX: Guarantee = Guarantee {
    name: "one-token-a-box",
    promise: "After each Smallest_Token, no box has two token holders.",
};

pub static SMALLEST_TOKEN_DELIVERED: Guarantee = Guarantee {
    name: "smallest-token-delivered",
    promise: "Each Smallest_Token delivers the smallest token to its destination.",
};

pub static TREE_SPANS: Guarantee = Guarantee {
    name: "tree-spans",
    promise: "The BTD tree spans the network from the least source.",
};

pub static FEW_INTERNAL_NODES: Guarantee = Guarantee {
    name: "few-internal-nodes",
    promise: "No box has more than 37 internal nodes of the BTD tree.",
};

pub static WALK_END_AGREED: Guarantee = Guarantee {
    name: "walk-end-agreed",
    promise: "All nodes agree on the round in which a synchronising walk ends.",
};

pub static ALL_INFORMED: Guarantee = Guarantee {
    name: "all-informed",
    promise: "Every node holds every rumour when the schedule ends.",
};
