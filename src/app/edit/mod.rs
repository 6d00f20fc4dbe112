//! The changes that can be made to a scenario, and taking changes back.

mod change;
mod paste;
mod undo;

pub use self::change::Edit;
pub use self::undo::{Gesture, LessonVersion, NetworkVersion, TaskHistory, UndoEntry, UndoStack};
