//! A student's answers to a lesson, the file that hands them in, and its marking.

mod hand_in;
mod keys;
mod marking;
mod report;
#[cfg(test)]
pub mod tests;

use std::path::Path;
use std::sync::Arc;

pub use self::hand_in::{Entry, HandIn, MOST_NAME_LETTERS};

pub use self::keys::{key_of, name_of_answer};
pub use self::marking::{Mark, Marker, Row, files_among};
pub use self::report::{summary, write_csv, write_json};
use crate::lesson::{Lesson, Value};
use crate::scenario::{Contents, InputError, Scenario, ron_text};

/// What a student has answered at one step.
#[derive(Clone, Debug, PartialEq)]
pub enum Given {
    Choice(Value),
    Network(Arc<Scenario>),
}

/// It is marked against `lesson`, so it must set the very same exercises.
pub fn students_copy(lesson: &Lesson) -> Result<Lesson, InputError> {
    lesson.check_questions()?;
    let copy: Lesson = lesson.for_editing().map_err(InputError::new)?.students_copy();
    let keys = |lesson: &Lesson| Vec::from_iter(lesson.exercises().map(|(_, step)| key_of(step)));
    if keys(lesson) != keys(&copy) {
        return Err(InputError::new(
            "this lesson is in an old format; choose Lessons > Edit the lesson and save it first",
        ));
    }
    Ok(copy)
}

/// Such a file is somebody's work, which marks must not replace.
pub fn is_lesson_or_hand_in(path: &Path) -> bool {
    let is_work = |contents: Contents| {
        matches!(ron_text::opening_name(&contents.text), Some("Lesson" | "HandIn"))
    };
    Contents::of(path).is_ok_and(is_work)
}
