//! The changes that can be made to a scenario, and taking changes back.

pub mod change;
mod paste;
pub mod undo;
