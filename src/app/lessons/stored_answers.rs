//! A student's answers, which outlive the window. Each is stored as a hand-in with one entry.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::app::edit::TaskHistory;
use crate::app::platform::key_value_store::KeyValueStore;
use crate::lesson::homework::{Given, HandIn};
use crate::lesson::key::{answer_name, key_of, name_by_titles};
use crate::lesson::{Lesson, LessonStep};
use crate::scenario::Scenario;

/// Answers that name no lesson come from the first release, which kept their student's name here.
const OLD_NAME_FILE: &str = "name.txt";

#[derive(Default)]
pub struct Answers {
    pub store: KeyValueStore,
    /// The present exercise's file, and what that held when this window last read or wrote it.
    seen: Option<(String, Option<String>)>,
    /// The earlier networks of each task, by its key, so that Undo still works after a page turn.
    pub(super) undo: BTreeMap<String, TaskHistory>,
    /// What has been made of each task before a class. It is no answer, and is not stored.
    pub(super) in_class: BTreeMap<String, Arc<Scenario>>,
}

impl Answers {
    pub fn given(&self, lesson: &Lesson, step: &LessonStep) -> Option<Given> {
        self.stored(lesson, step)?.entries[0].given(step).ok()?
    }

    /// `None` is stored too, so that no older answer shows through.
    pub fn give(&mut self, lesson: &Lesson, step: &LessonStep, owner: &str, given: Option<&Given>) {
        let text: String = HandIn::of_one(lesson, step, owner, given).text();
        for file in files_of(lesson, step) {
            if let Some(seen) = self.seen.as_mut().filter(|seen| seen.0 == file) {
                seen.1 = Some(text.clone());
            }
            self.store.put(file, Some(text.clone()));
        }
    }

    fn stored(&self, lesson: &Lesson, step: &LessonStep) -> Option<HandIn> {
        let read = |file: &String| {
            HandIn::read(&self.store.get(file)?).ok().filter(|stored| stored.entries.len() == 1)
        };
        let files: [String; 3] = files_of(lesson, step);
        // The first release kept the guesses of a practice lesson where it kept a homework's answers.
        let old_guess = || read(&(answer_name(step) + ".ron")).filter(|old| old.lesson.is_empty());
        let is_for_another_step = |stored: &HandIn| {
            let entry = &stored.entries[0];
            let mut namesakes = lesson.exercises().filter(|(_, other)| other.title == entry.step);
            namesakes.any(|(_, other)| other != step && key_of(other) == entry.key)
        };
        let before_a_mend =
            || files[1..].iter().filter_map(read).find(|stored| !is_for_another_step(stored));
        read(&files[0]).or_else(old_guess).or_else(before_a_mend)
    }

    /// The name that was last handed in with these answers, if any.
    pub fn owner(&self, lesson: &Lesson) -> String {
        let name_in = |stored: HandIn| match stored.lesson.is_empty() {
            true => self.store.get(OLD_NAME_FILE).unwrap_or_default(),
            false => stored.student,
        };
        let stored = lesson.exercises().filter_map(|(_, step)| self.stored(lesson, step));
        stored.map(name_in).find(|name| !name.is_empty()).unwrap_or_default()
    }

    /// Stores the answers again, for the steps as they are now. Returns what to say of mended steps.
    pub(super) fn store_again(&mut self, lesson: &Lesson, owner: &str) -> Vec<String> {
        let mut remarks: Vec<String> = Vec::new();
        for (index, step) in lesson.exercises() {
            let Some(stored) = self.stored(lesson, step) else { continue };
            let (entry, number) = (&stored.entries[0], index + 1);
            match entry.given(step) {
                Ok(None) => self.give(lesson, step, owner, None),
                Ok(Some(given)) => {
                    if entry.key != key_of(step) {
                        remarks.push(format!("Step {number} has changed since, so check it."));
                    }
                    self.give(lesson, step, owner, Some(&given));
                }
                Err(cause) => remarks.push(format!("Answer step {number} again: {cause}.")),
            }
        }
        remarks
    }

    pub(super) fn clear(&mut self, lesson: &Lesson) {
        lesson.exercises().for_each(|(_, step)| self.give(lesson, step, "", None));
        self.store.put(OLD_NAME_FILE.to_owned(), None);
        self.undo.clear();
    }

    /// The step at which a students' copy was left.
    pub(super) fn place_in(&self, lesson: &Lesson) -> Option<usize> {
        let index: usize = self.store.get(&file_of_place(lesson)?)?.trim().parse().ok()?;
        (index < lesson.steps.len()).then_some(index)
    }

    pub(super) fn note_place(&mut self, lesson: &Lesson, index: usize) {
        let step = Some(&lesson.steps[index]).filter(|step| step.is_exercise());
        let file: Option<String> = step.map(|step| files_of(lesson, step)[0].clone());
        self.seen = file.map(|file| (file.clone(), self.store.get(&file)));
        if let Some(name) = file_of_place(lesson) {
            self.store.put(name, Some(index.to_string()));
        }
    }

    pub(super) fn has_another_window_answered(&self) -> bool {
        self.seen.as_ref().is_some_and(|(file, text)| self.store.get(file) != *text)
    }
}

/// An answer goes into all three. The second finds it again after the teacher has mended the
/// step's title, and the third after any other mend that leaves its network alone.
fn files_of(lesson: &Lesson, step: &LessonStep) -> [String; 3] {
    let ending: &str = if lesson.is_homework { ".ron" } else { ".practice.ron" };
    [answer_name(step), key_of(step), name_by_titles(lesson, step)].map(|name| name + ending)
}

fn file_of_place(lesson: &Lesson) -> Option<String> {
    let (_, first) = lesson.exercises().next().filter(|_| lesson.is_students_copy)?;
    Some(answer_name(first) + ".step")
}
