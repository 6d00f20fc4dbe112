//! Giving a lesson, writing one, doing a homework and marking it.

mod authoring;
mod commands;
mod draft;
mod editor_commands;
mod exercise_kind;
mod exercises;
mod handing_in;
mod homework_commands;
mod marking;
mod question_candidates;
mod questions;
mod session;
mod staging;
pub mod state;
mod step_drafts;
mod step_layout;
mod stored_answers;
mod studying;
mod teaching;
mod transition;
pub mod views;

pub use self::commands::TeachCommand;
pub use self::draft::{LessonDraft, Revision};
pub use self::editor_commands::WriteCommand;
pub use self::homework_commands::HomeworkCommand;
pub use self::session::LessonSession;
pub use self::state::Lessons;
