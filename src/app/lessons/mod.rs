//! Giving a lesson, writing one, doing a homework and marking it.

mod authoring;
pub mod commands;
pub mod draft;
pub mod editor_commands;
pub mod exercise_kind;
mod exercises;
mod questions;
mod staging;
pub mod handing_in;
pub mod homework_commands;
pub mod marking;
pub mod question_candidates;
pub mod session;
pub mod state;
mod step_drafts;
mod step_layout;
pub mod stored_answers;
mod studying;
mod teaching;
mod transition;
pub mod views;
