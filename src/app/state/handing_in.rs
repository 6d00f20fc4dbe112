//! Handing a homework in, and taking a hand-in's answers back.

use crate::app::platform::files;
use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;

use super::State;
use super::dialog::Dialog;
use crate::homework::{Entry, Given, HandIn, Mark, key_of};
use crate::lesson::LessonStep;
use crate::scenario::InputError;
use crate::words::{counted, joined};

pub struct HandInForm {
    pub student: String,
    /// Each exercise's index, its title, how it stands, and whether it is done.
    pub exercises: Vec<(usize, String, &'static str, bool)>,
    pub wants_focus: bool,
}

impl State {
    /// Plays every task of the lesson first.
    pub fn show_hand_in_form(&mut self) {
        let Some(lesson) = self.lesson().cloned() else { return };
        let kept = Vec::from_iter(lesson.exercises().map(|(_, step)| self.answers.given(step)));
        let student: String = self.answers.student();
        let (mut exercises, mut solved_as_set) = (Vec::new(), BTreeSet::new());
        for ((index, step), given) in lesson.exercises().zip(kept) {
            let untouched = Given::Network(Arc::clone(&step.scenario));
            let is_solved: bool = step.task.is_some()
                && Mark::of(step, given.as_ref().or(Some(&untouched))) == Mark::Right;
            solved_as_set.extend((is_solved && given.is_none()).then(|| key_of(step)));
            let (words, is_done) = match given {
                _ if is_solved => ("Solved", true),
                None if step.task.is_some() => ("Not begun", false),
                None => ("Not answered", false),
                Some(Given::Choice(_)) => ("Answered", true),
                Some(Given::Network(_)) => ("Not solved yet", false),
            };
            exercises.push((index, step.title.clone(), words, is_done));
        }
        self.dialog = Some(Dialog::HandIn(HandInForm { student, exercises, wants_focus: true }));
        self.solved_as_set = solved_as_set;
    }

    fn given_at(&self, step: &LessonStep) -> Option<Given> {
        let needs_no_change: bool = self.solved_as_set.contains(&key_of(step));
        let untouched = needs_no_change.then(|| Given::Network(Arc::clone(&step.scenario)));
        self.answers.given(step).or(untouched)
    }

    pub fn hand_in(&mut self, path: &Path) -> Result<(), InputError> {
        let Some(lesson) = self.lesson() else { return Ok(()) };
        HandIn::new(lesson, &self.answers.student(), |step| self.given_at(step)).save(path)?;
        self.news = Some(files::written(path) + " Send that file to your teacher.");
        Ok(())
    }

    /// Takes a hand-in's answers back, say on another computer. Those given here stay.
    pub fn take_back(&mut self, hand_in: &HandIn) {
        let Some(course) = &self.course else { return };
        let mut left: Vec<&Entry> = hand_in.entries.iter().collect();
        let (mut taken, mut remarks): (usize, Vec<String>) = (0, Vec::new());
        for (index, step) in course.lesson.exercises() {
            let (key, number) = (key_of(step), index + 1);
            let Some(at) = left.iter().position(|entry| entry.key == key) else { continue };
            match (left.remove(at).given(step), self.answers.given(step)) {
                (Err(cause), _) => remarks.push(format!("Step {number} was not taken: {cause}.")),
                (Ok(given @ Some(_)), None) => {
                    taken += 1;
                    self.answers.give(step, given);
                }
                (Ok(given @ Some(_)), own) if given != own => {
                    let remedy: &str = match step.task {
                        Some(_) => "choose Start again there, and open the hand-in once more",
                        None => "choose another there",
                    };
                    remarks.push(format!("Step {number} keeps the other answer that you gave here; to replace it, {remedy}."))
                }
                _ => {}
            }
        }
        if left.len() == hand_in.entries.len() {
            return self.refuse("this hand-in is for another homework");
        }
        self.go_to_step(course.index);
        if self.answers.student().is_empty() {
            self.note_student(&hand_in.student);
        }
        let outdated = left.iter().filter(|entry| entry.is_answered());
        remarks.extend(
            outdated.map(|entry| format!("“{}” has changed since, and was not taken.", entry.step)),
        );
        remarks.insert(0, format!("Took {} from the hand-in.", counted(taken, "answer")));
        self.news = Some(joined(&remarks));
    }
}
