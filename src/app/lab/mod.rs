//! Experiments that run in the background, and what they have found.

mod commands;
mod findings;
mod hunting;
mod race;
mod state;
mod sweep_form;
pub mod views;

pub use self::commands::LabCommand;
pub use self::state::{Experiment, Lab};
