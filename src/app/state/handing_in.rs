//! Handing a homework in, and taking a hand-in's answers back.

use crate::app::platform::files;

use std::path::Path;
use std::sync::Arc;

use super::State;
use super::course::Course;
use super::dialog::Dialog;
use crate::lesson::homework::{Given, HandIn, Mark};
use crate::lesson::key::key_of;
use crate::lesson::{Lesson, LessonStep};
use crate::scenario::InputError;
use crate::words::{counted, joined, on_one_line};

pub struct HandInForm {
    pub student: String,
    /// Each exercise's index, its title, how it stands, and whether it is done.
    pub exercises: Vec<(usize, String, &'static str, bool)>,
    pub wants_focus: bool,
}

impl State {
    /// Plays every task of the lesson first.
    pub fn show_hand_in_form(&mut self) {
        let Some(course) = &self.course else { return };
        let row = |(index, step): (usize, &LessonStep)| {
            let given: Option<Given> = self.answer_to_hand_in(&course.lesson, step);
            let (words, is_done) = match &given {
                None if step.task.is_some() => ("Not begun", false),
                None => ("Not answered", false),
                Some(Given::Choice(_)) => ("Answered", true),
                _ if Mark::of(step, given.as_ref()) == Mark::Right => ("Solved", true),
                _ => ("Not solved yet", false),
            };
            (index, step.title.clone(), words, is_done)
        };
        let (student, exercises) =
            (course.owner.clone(), course.lesson.exercises().map(row).collect());
        self.dialog = Some(Dialog::HandIn(HandInForm { student, exercises, wants_focus: true }));
    }

    /// A task that is solved as it was set needs no change.
    fn answer_to_hand_in(&self, lesson: &Lesson, step: &LessonStep) -> Option<Given> {
        let untouched = Some(Given::Network(Arc::clone(&step.scenario)));
        let solves = |given: &Given| Mark::of(step, Some(given)) == Mark::Right;
        self.answers.given(lesson, step).or_else(|| untouched.filter(solves))
    }

    pub fn hand_in(&mut self, path: &Path) -> Result<(), InputError> {
        let Some(Course { lesson, owner, .. }) = &self.course else { return Ok(()) };
        HandIn::new(lesson, owner, |step| self.answer_to_hand_in(lesson, step)).save(path)?;
        self.news = Some(files::written(path) + " Send that file to your teacher.");
        Ok(())
    }

    /// Whether a hand-in that is opened is the user's own. A built-in homework is everybody's copy.
    pub fn takes_hand_in_back(&self) -> bool {
        self.course.as_ref().is_some_and(|course| {
            let is_built_in: bool = course.origin.is_none() && self.manuscript.is_none();
            course.lesson.is_students_copy || (course.lesson.is_homework && is_built_in)
        })
    }

    /// Takes a hand-in's answers back, say on another computer. Those given here stay.
    pub fn take_back(&mut self, hand_in: &HandIn) {
        let Some(course) = &self.course else { return };
        let (lesson, present) = (Arc::clone(&course.lesson), course.index);
        let to_mark = (!lesson.is_students_copy).then_some("To mark hand-ins, choose Marks…");
        let is_same_key = |(_, step)| hand_in.entries.iter().any(|entry| entry.key == key_of(step));
        if !lesson.exercises().any(is_same_key) {
            return self.refuse("this hand-in is for another homework");
        }
        let [here, there] = [&course.owner, &hand_in.student].map(|name| on_one_line(name, 32));
        if !here.is_empty() && here.to_lowercase() != there.to_lowercase() {
            let clash = format!(
                "Nothing was changed. The answers here are {here}'s, and the hand-in is {there}'s. To go on with it, choose Start afresh first."
            );
            return self.error = Some(joined([clash.as_str()].into_iter().chain(to_mark)));
        }
        let (mut taken, mut remarks): (usize, Vec<String>) = (0, Vec::new());
        for ((index, step), entry) in lesson.exercises().zip(hand_in.entries_for(&lesson)) {
            let (Some(entry), number) = (entry, index + 1) else { continue };
            match (entry.given(step), self.answers.given(&lesson, step)) {
                (Err(cause), _) => remarks.push(format!("Step {number} was not taken: {cause}.")),
                (Ok(Some(given)), None) => {
                    taken += 1;
                    self.answers.give(&lesson, step, &hand_in.student, Some(&given));
                    let mended = format!("Step {number} has changed since, so check it.");
                    remarks.extend((entry.key != key_of(step)).then_some(mended));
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
        self.note_student(&hand_in.student);
        self.go_to_step(present);
        remarks.insert(0, format!("Took {} from the hand-in.", counted(taken, "answer")));
        let strays: usize = hand_in.strays(&lesson);
        let lacks =
            format!("It also answers {} that this homework lacks.", counted(strays, "step"));
        remarks.extend((strays > 0).then_some(lacks).into_iter().chain(to_mark.map(String::from)));
        self.news = Some(joined(&remarks));
    }
}
