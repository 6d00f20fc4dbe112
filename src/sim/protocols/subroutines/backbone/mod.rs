//! The backbone, however it was built.

pub mod checks;
pub mod narration;

/// A leader, and a sender and a receiver for each of the 20 directions.
pub const MOST_BACKBONE_NODES_A_BOX: u64 = 41;
