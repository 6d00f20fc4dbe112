//! Experiments that run in the background, and what they have found.

pub mod commands;
pub mod findings;
pub mod hunting;
pub mod race;
pub mod state;
pub mod sweep_form;
pub mod views;
