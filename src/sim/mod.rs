//! The simulation core. It has no window, no files, no clock and no threads, so a run is a pure
//! function of its [`Setup`].

mod agenda;
pub mod channel;
pub mod engine;
pub mod fault;
pub mod geometry;
mod graph;
pub mod grid;
pub mod guarantees;
pub mod history;
pub mod journal;
pub mod knowledge;
pub mod model;
pub mod moment;
pub mod network;
pub mod observer;
pub mod outcome;
pub mod phase;
pub mod protocol;
pub mod protocols;
pub mod pseudocode;
pub mod rumours;
pub mod sandbox;
pub mod schedule;
pub mod setup;
pub mod simulation;
#[cfg(test)]
pub mod tests;
pub mod topology;

/// A node's identifier, in `1..=N`.
pub type Label = u32;

/// Rounds count from 1; round 0 is the state before anything has happened.
pub type Round = u64;

/// A node's place in [`network::Network::stations`]. Only a node with the whole map sees one.
pub type NodeIndex = usize;
