//! The simulation core. It has no window, no files and no clock, and a run is on one thread, so it is a pure
//! function of its setup. Each of `radio`, `schedule`, `node`, `run` and `protocols` imports only
//! those before it.
//!
//! A run is also the same on every platform. The last bits of `powf`, `ln` and their like are not,
//! so whatever can reach a decision uses the `libm` crate, or allows for the difference.

pub mod node;
pub mod protocols;
pub mod radio;
pub mod run;
pub mod schedule;
#[cfg(test)]
pub mod tests;

/// A node's identifier, in `1..=N`.
pub type Label = u32;

/// Rounds count from 1; round 0 is the state before anything has happened.
pub type Round = u64;

/// A node's place in the network's list of stations. Only a node with the whole map sees one.
pub type NodeIndex = usize;
