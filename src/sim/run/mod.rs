//! Runs a protocol over the radio, and keeps what came of it.

mod causes;
pub mod disturbance;
pub mod engine;
pub mod entry;
pub mod handover;
pub mod history;
pub mod incidents;
pub mod journal;
mod losses;
pub mod moment;
pub mod observer;
pub mod outcome;
mod position;
mod rerun;
pub mod sandbox;
pub mod setup;
mod shortfall;
pub mod simulation;
