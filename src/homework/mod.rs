//! A student's answers to a lesson, the file that hands them in, and its marking.

mod hand_in;
mod marking;
mod report;
#[cfg(test)]
pub mod tests;

use std::path::Path;
use std::sync::Arc;

pub use self::hand_in::{Entry, HandIn, MOST_NAME_LETTERS};
pub use self::marking::{Mark, Marker, Row, files_among};
pub use self::report::{summary, write_csv, write_json};
use crate::lesson::{Lesson, LessonStep, Place, Question, Value};
use crate::scenario::{self, Contents, InputError, Names, Scenario, ron_text};

/// What a student has answered at one step.
#[derive(Clone, Debug, PartialEq)]
pub enum Given {
    Choice(Value),
    Network(Arc<Scenario>),
}

/// Names what a step sets, whatever its place in the lesson and the words around it. Stored answers
/// and hand-ins hold these, so they must stay the same from release to release.
pub fn key_of(step: &LessonStep) -> String {
    let place = |place: &Place| match place {
        Place::Run(when) => when.to_string(),
        Place::Sandbox(transmitters) => format!("{transmitters:?}"),
    };
    let mut parts: Vec<String> = vec![scenario::text_of(&bare(&step.scenario))];
    if let Some(question) = &step.question {
        match question.fact {
            Some(fact) => {
                parts.extend([format!("{:?}", fact.as_written()), place(&question.reveal.place)])
            }
            None => {
                // No run decides it, so its words are its substance.
                parts.extend([place(&step.scene.place), step.text.clone(), question.text.clone()]);
                parts.extend(question.choices.iter().map(|choice| choice.words.clone()));
            }
        }
    }
    if let Some(task) = &step.task {
        let limits = &task.limits;
        parts.push(place(&step.scene.place));
        parts.extend(task.goals.iter().map(|goal| format!("{:?} {:?}", goal.fact, goal.wanted)));
        parts.push(format!("{:?} {:?} {:?}", limits.may, limits.fixed, limits.most_nodes));
    }
    digest(&parts)
}

/// Under this name the window keeps an answer. Worded questions may differ in their titles alone.
pub fn name_of_answer(step: &LessonStep) -> String {
    let is_worded = step.question.as_ref().is_some_and(|question| question.fact.is_none());
    if is_worded { digest(&[key_of(step), step.title.clone()]) } else { key_of(step) }
}

/// FNV-1a, since the standard library's hashes may change.
fn digest(parts: &[String]) -> String {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
    format!("{:016x}", parts.join("\n").bytes().fold(0xcbf2_9ce4_8422_2325, mix))
}

/// It is marked against `lesson`, so it must set the very same exercises.
pub fn students_copy(lesson: &Lesson) -> Result<Lesson, InputError> {
    let is_blank = |step: &LessonStep| step.question.as_ref().is_some_and(Question::is_blank);
    if let Some(index) = lesson.steps.iter().position(is_blank) {
        return Err(InputError::new("its question, or one of its choices, has no words yet")
            .within(format!("step {}", index + 1)));
    }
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

/// Without the words, which no run depends on.
fn bare(scenario: &Scenario) -> Scenario {
    Scenario {
        title: String::new(),
        description: String::new(),
        names: Names::new(),
        ..scenario.clone()
    }
}
