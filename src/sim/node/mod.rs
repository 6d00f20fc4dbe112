//! All that a protocol may see and say.

pub mod guarantees;
pub mod knowledge;
pub mod phase;
pub mod protocol;
pub mod pseudocode;
pub mod report;
pub mod rumours;
