//! Marking: each answer is replayed against the teacher's copy of the lesson.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use super::{Entry, Given, HandIn, MAX_NAME_LETTERS, Submission};
use crate::lesson::key::key_of;
use crate::lesson::{Lesson, LessonStep};
use crate::markup;
use crate::scenario::{InputError, Scenario};
use crate::words::{excerpt, on_one_line};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    Right,
    /// With the reason.
    Wrong(String),
    Blank,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub file: PathBuf,
    /// On one line, and empty if the file could not be read.
    pub student: String,
    /// One for each question and task, or why there are none.
    pub marks: Result<Vec<Mark>, String>,
    /// The numbers of the steps that were not as they now are when the student answered them.
    pub changed_steps: Vec<usize>,
    /// How many answers are to no step of the teacher's copy.
    pub strays: usize,
    /// The networks that keep to their tasks' limits, by the step's index.
    pub solutions: BTreeMap<usize, Arc<Scenario>>,
}

pub struct Marker<'a> {
    lesson: &'a Lesson,
    /// The keys of its exercises.
    keys: Vec<String>,
}

impl Mark {
    pub fn of(step: &LessonStep, given: Option<&Given>) -> Self {
        match (given, &step.question, &step.task) {
            (Some(Given::Choice(choice)), Some(question), _)
                if question.answer.as_ref() == Some(choice) =>
            {
                Self::Right
            }
            (Some(Given::Choice(choice)), Some(question), _) => {
                Self::Wrong(format!("chose “{}”", markup::plain(&question.label_of(choice))))
            }
            (Some(Given::Network(scenario)), _, Some(task)) => {
                let progress = task.progress(&step.scene.place, scenario);
                match (task.unmet(&progress), progress.failure()) {
                    (_, Some(cause)) => Self::Wrong(cause.to_owned()),
                    (unmet, _) if unmet.is_empty() => Self::Right,
                    (unmet, _) => Self::Wrong(format!("not met: “{}”", unmet.join("”, “"))),
                }
            }
            _ => Self::Blank,
        }
    }
}

impl Row {
    pub fn score(&self) -> Option<usize> {
        Some(self.marks.as_ref().ok()?.iter().filter(|mark| **mark == Mark::Right).count())
    }
}

impl<'a> Marker<'a> {
    pub fn new(lesson: &'a Lesson) -> Result<Self, String> {
        let lacks_answer = |(_, step): &(usize, &LessonStep)| {
            step.question.as_ref().is_some_and(|question| question.answer.is_none())
        };
        if let Some((index, _)) = lesson.exercises().find(lacks_answer) {
            return Err(format!(
                "this is the students' copy, which lacks the answer to step {}; mark with the teacher's",
                index + 1
            ));
        }
        let keys: Vec<String> = lesson.exercises().map(|(_, step)| key_of(step)).collect();
        if keys.is_empty() {
            return Err("the lesson has no question or task to mark".to_owned());
        }
        Ok(Self { lesson, keys })
    }

    pub fn mark(&self, Submission { file, hand_in }: Submission) -> Row {
        let hand_in = hand_in.map_err(|error| error.to_string());
        let name = hand_in.as_ref().map_or("", |hand_in| &hand_in.student);
        let student = on_one_line(name, MAX_NAME_LETTERS);
        let mut row = Row {
            file,
            student,
            marks: Ok(Vec::new()),
            changed_steps: Vec::new(),
            strays: 0,
            solutions: BTreeMap::new(),
        };
        row.marks = match hand_in {
            Ok(hand_in) => self.marks(&hand_in, &mut row),
            Err(cause) => Err(cause),
        };
        row
    }

    /// Notes in `row` where the hand-in and the lesson differ.
    fn marks(&self, hand_in: &HandIn, row: &mut Row) -> Result<Vec<Mark>, String> {
        let entries: Vec<Option<&Entry>> = hand_in.entries_for(self.lesson);
        let is_same =
            |entry: Option<&Entry>, key: &String| entry.is_some_and(|entry| entry.key == *key);
        let same =
            entries.iter().zip(&self.keys).filter(|&(&entry, key)| is_same(entry, key)).count();
        let is_this_lesson = if hand_in.lesson == self.lesson.title {
            same > 0
        } else {
            same == self.keys.len() && same == hand_in.entries.len()
        };
        if !is_this_lesson {
            let also = if hand_in.lesson == self.lesson.title { "also " } else { "" };
            return Err(format!(
                "it is for another lesson, {also}called {}",
                excerpt(&hand_in.lesson)
            ));
        }
        row.strays = hand_in.strays(self.lesson);
        let mut marks: Vec<Mark> = Vec::new();
        for (((index, step), key), entry) in self.lesson.exercises().zip(&self.keys).zip(entries) {
            row.changed_steps.extend((!is_same(entry, key)).then_some(index + 1));
            let given = entry.map(|entry| entry.given(step));
            if let Some(Ok(Some(Given::Network(network)))) = &given {
                row.solutions.insert(index, Arc::clone(network));
            }
            marks.push(match given {
                Some(Ok(given)) => Mark::of(step, given.as_ref()),
                Some(Err(cause)) => Mark::Wrong(cause),
                None => Mark::Blank,
            });
        }
        Ok(marks)
    }
}

/// Its hand-ins are marked against `lesson`, so it must have the same keys.
pub fn students_copy(lesson: &Lesson) -> Result<Lesson, InputError> {
    lesson.check_questions()?;
    if lesson.steps.iter().any(|step| step.original_key.is_some()) {
        return Err(InputError::new(
            "this lesson is in an old format; choose Lessons > Edit the lesson and save it first",
        ));
    }
    Ok(lesson.students_copy())
}
