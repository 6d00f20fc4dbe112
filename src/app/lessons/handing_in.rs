//! Handing a homework in, and taking a hand-in's answers back.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::marking::Marking;
use super::session::LessonSession;
use super::state::Lessons;
use crate::app::document::Workspace;
use crate::app::platform::files;
use crate::app::widgets::{Messages, Screen};
use crate::lesson::homework::{self, Given, HandIn, Mark};
use crate::lesson::key::key_of;
use crate::lesson::{Lesson, LessonStep};
use crate::scenario::InputError;
use crate::words::{capitalised, counted, joined, on_one_line};

pub struct HandInForm {
    pub student: String,
    /// Each exercise's index, its title, how it stands, and whether it is done.
    pub exercises: Vec<(usize, String, &'static str, bool)>,
    pub wants_focus: bool,
}

impl Lessons {
    /// Plays every task of the lesson first.
    pub fn show_hand_in_form(&mut self, workspace: &mut Workspace) {
        let Some(session) = &self.session else { return };
        let row = |(index, step): (usize, &LessonStep)| {
            let given: Option<Given> = self.answer_to_hand_in(&session.lesson, step);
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
            (session.owner.clone(), session.lesson.exercises().map(row).collect());
        workspace.messages.open(HandInForm { student, exercises, wants_focus: true });
    }

    /// A task that is solved as it was set needs no change.
    fn answer_to_hand_in(&self, lesson: &Lesson, step: &LessonStep) -> Option<Given> {
        let untouched = Some(Given::Network(Arc::clone(&step.scenario)));
        let solves = |given: &Given| Mark::of(step, Some(given)) == Mark::Right;
        self.answers.given(lesson, step).or_else(|| untouched.filter(solves))
    }

    pub fn hand_in(&mut self, workspace: &mut Workspace, path: &Path) -> Result<(), InputError> {
        let Some(LessonSession { lesson, owner, .. }) = &self.session else { return Ok(()) };
        HandIn::new(lesson, owner, |step| self.answer_to_hand_in(lesson, step)).save(path)?;
        workspace.messages.news = Some(files::written(path) + " Send that file to your teacher.");
        Ok(())
    }

    /// Whether a hand-in that is opened is the user's own. A built-in homework is everybody's copy.
    pub fn takes_hand_in_back(&self) -> bool {
        self.session.as_ref().is_some_and(|session| {
            let is_built_in: bool = session.origin.is_none() && self.draft.is_none();
            session.lesson.is_students_copy || (session.lesson.is_homework && is_built_in)
        })
    }

    /// Takes a hand-in's answers back, say on another computer. Those given here stay.
    pub fn take_back(&mut self, workspace: &mut Workspace, hand_in: &HandIn) {
        let Some(session) = &self.session else { return };
        let (lesson, present) = (Arc::clone(&session.lesson), session.index);
        let to_mark = (!lesson.is_students_copy).then_some("To mark hand-ins, choose Marks…");
        let is_same_key = |(_, step)| hand_in.entries.iter().any(|entry| entry.key == key_of(step));
        if !lesson.exercises().any(is_same_key) {
            return workspace.messages.refuse("this hand-in is for another homework");
        }
        let [here, there] = [&session.owner, &hand_in.student].map(|name| on_one_line(name, 32));
        if !here.is_empty() && here.to_lowercase() != there.to_lowercase() {
            let clash = format!(
                "Nothing was changed. The answers here are {here}'s, and the hand-in is {there}'s. To go on with it, choose Start afresh first."
            );
            return workspace.messages.error =
                Some(joined([clash.as_str()].into_iter().chain(to_mark)));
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
        self.go_to_step(workspace, present);
        remarks.insert(0, format!("Took {} from the hand-in.", counted(taken, "answer")));
        let strays: usize = hand_in.strays(&lesson);
        let lacks =
            format!("It also answers {} that this homework lacks.", counted(strays, "step"));
        remarks.extend((strays > 0).then_some(lacks).into_iter().chain(to_mark.map(String::from)));
        workspace.messages.news = Some(joined(&remarks));
    }
}

impl Lessons {
    /// Whether files that are dropped or opened are to be marked.
    pub fn would_mark(&self, messages: &Messages, paths: &[PathBuf]) -> bool {
        let Some(lesson) = self.lesson().filter(|lesson| lesson.exercises().next().is_some())
        else {
            return false;
        };
        let holds_many = |path: &PathBuf| homework::is_zip(path) || files::is_folder(path);
        match paths {
            [] => false,
            _ if messages.screen == Some(Screen::Marks) || paths.iter().any(holds_many) => true,
            [only] => HandIn::is_in(only) && !self.takes_hand_in_back(),
            several => lesson.is_homework || several.iter().any(|path| HandIn::is_in(path)),
        }
    }
}

impl Lessons {
    /// Marks a hand-in, or takes its answers back. Returns false for any other file.
    pub fn open_hand_in(&mut self, workspace: &mut Workspace, path: &Path) -> bool {
        let paths: [PathBuf; 1] = [path.to_owned()];
        if self.would_mark(&workspace.messages, &paths) {
            self.mark(workspace, &paths);
        } else if self.takes_hand_in_back() && HandIn::is_in(path) {
            match HandIn::open(path) {
                Ok(hand_in) => self.take_back(workspace, &hand_in),
                Err(error) => workspace.messages.refuse(&error.within(path.display()).to_string()),
            }
        } else {
            return false;
        }
        true
    }

    /// The hand-ins of before stay in the table for as long as the lesson keeps its title.
    pub fn mark(&mut self, workspace: &mut Workspace, paths: &[PathBuf]) {
        let lesson = self
            .lesson()
            .cloned()
            .ok_or("open the homework first, in the teacher's copy".to_owned());
        let mut marking = match lesson.and_then(Marking::new) {
            Ok(marking) => marking,
            Err(cause) => {
                return workspace.messages.error =
                    Some(format!("Nothing was marked. {}.", capitalised(&cause)));
            }
        };
        let earlier =
            self.marking.take().filter(|earlier| earlier.lesson.title == marking.lesson.title);
        marking.files = earlier.map(|earlier| earlier.files).unwrap_or_default();
        let count = marking.files.len();
        marking.add(paths, self.file());
        if !paths.is_empty() && marking.files.len() == count {
            workspace.messages.complaint = Some("There is no new file there.".to_owned());
        }
        self.marking = Some(marking);
        (workspace.messages.screen, workspace.messages.dialog) = (Some(Screen::Marks), None);
    }
}
