//! The lesson that is being written, with its file and its undo history. It can always be saved.

use std::path::Path;
use std::sync::Arc;

use egui::Id;

use super::askable::Listing;
use super::layout::Layout;
use super::origin::Origin;
use super::stamp::Stamp;
use crate::lesson::{Lesson, LessonStep, MAX_STEPS};
use crate::scenario::Scenario;

const MOST_REMEMBERED: usize = 500;

#[derive(Clone, Debug, PartialEq)]
pub enum Revision {
    Retitle(String),
    SetHomework(bool),
    /// This and those below are for the present step.
    Replace(Box<LessonStep>),
    AddAfter(Box<LessonStep>),
    MoveEarlier,
    MoveLater,
    Delete,
}

#[derive(Clone)]
struct Edition {
    lesson: Arc<Lesson>,
    index: usize,
    /// How often its file had been read again. Undo can go back to before an outside change.
    reloads: u32,
    /// When it stopped being the present one.
    left: Stamp,
}

pub struct Manuscript {
    present: Edition,
    saved: Option<Edition>,
    pub origin: Option<Origin>,
    past: Vec<Edition>,
    future: Vec<Edition>,
    /// The field that is being typed in or dragged; all of that is one step of undo.
    field: Option<Id>,
    /// Changes whenever the fields come to stand for something else.
    pub page: u64,
    pub listing: Listing,
    /// Comes back when the editor is closed.
    pub layout_before: Layout,
}

impl Manuscript {
    /// It counts as unsaved.
    pub fn new(lesson: Lesson, layout_before: Layout) -> Self {
        Self {
            present: Edition {
                lesson: Arc::new(lesson),
                index: 0,
                reloads: 0,
                left: Stamp::default(),
            },
            saved: None,
            origin: None,
            past: Vec::new(),
            future: Vec::new(),
            field: None,
            page: 0,
            listing: Listing::default(),
            layout_before,
        }
    }

    pub fn lesson(&self) -> &Arc<Lesson> {
        &self.present.lesson
    }

    pub fn index(&self) -> usize {
        self.present.index
    }

    pub fn step(&self) -> &LessonStep {
        &self.lesson().steps[self.index()]
    }

    pub fn turn_to(&mut self, index: usize) {
        self.present.index = index.min(self.lesson().steps.len() - 1);
        (self.field, self.page) = (None, self.page + 1);
    }

    pub fn holds(&self, scenario: &Scenario) -> bool {
        self.lesson().steps.iter().any(|step| *step.scenario == *scenario)
    }

    pub fn file(&self) -> Option<&Path> {
        self.origin.as_ref().map(Origin::path)
    }

    pub fn is_unsaved(&self) -> bool {
        self.saved.as_ref().is_none_or(|saved| !Arc::ptr_eq(&saved.lesson, self.lesson()))
            || self.origin.as_ref().is_some_and(Origin::is_gone)
    }

    /// Whether saving would undo what another program has done to the file.
    pub fn is_behind_its_file(&self) -> bool {
        self.origin.as_ref().is_some_and(Origin::is_outdated)
            || self.saved.as_ref().is_some_and(|saved| self.present.reloads < saved.reloads)
    }

    /// It is now as `origin` has it, or as it is built in.
    pub fn mark_saved(&mut self, origin: Option<Origin>) {
        (self.saved, self.origin, self.field) = (Some(self.present.clone()), origin, None);
    }

    pub fn revise(&mut self, revision: Revision, field: Option<Id>) -> Result<(), String> {
        let (mut lesson, mut index) = (Lesson::clone(self.lesson()), self.index());
        let turns = matches!(
            revision,
            Revision::AddAfter(_) | Revision::MoveEarlier | Revision::MoveLater | Revision::Delete
        );
        let steps = &mut lesson.steps;
        match revision {
            Revision::Retitle(title) => lesson.title = title,
            Revision::SetHomework(is_homework) => lesson.is_homework = is_homework,
            Revision::Replace(step) => steps[index] = step.check().map(|()| *step)?,
            Revision::AddAfter(_) if steps.len() == MAX_STEPS => {
                return Err(format!("a lesson has at most {MAX_STEPS} steps"));
            }
            Revision::AddAfter(step) => {
                index += 1;
                steps.insert(index, *step);
            }
            Revision::MoveEarlier | Revision::MoveLater => {
                let (step, is_later) = (steps.remove(index), revision == Revision::MoveLater);
                index = if is_later { steps.len().min(index + 1) } else { index.saturating_sub(1) };
                steps.insert(index, step);
            }
            Revision::Delete if steps.len() == 1 => return Err("a lesson needs a step".to_owned()),
            Revision::Delete => _ = steps.remove(index),
        }
        if lesson == **self.lesson() {
            return Ok(());
        }
        let is_continued = field.is_some() && field == self.field;
        if !is_continued {
            self.remember();
        }
        self.present.lesson = Arc::new(lesson);
        if turns {
            self.turn_to(index);
        }
        self.field = field;
        Ok(())
    }

    /// Takes what its file now holds. Undo goes back.
    pub fn take_over(&mut self, lesson: Lesson, origin: Origin) {
        self.remember();
        self.present.reloads = self.saved.as_ref().map_or(0, |saved| saved.reloads) + 1;
        self.present.lesson = Arc::new(lesson);
        self.turn_to(self.index());
        self.mark_saved(Some(origin));
    }

    fn remember(&mut self) {
        self.past.push(Edition { left: Stamp::now(), ..self.present.clone() });
        self.past.drain(..self.past.len().saturating_sub(MOST_REMEMBERED));
        self.future.clear();
    }

    pub fn end_gesture(&mut self) {
        self.field = None;
    }

    /// Of what Undo and Redo would bring back.
    pub fn stamps(&self) -> [Option<Stamp>; 2] {
        [self.past.last(), self.future.last()].map(|edition| Some(edition?.left))
    }

    pub fn undo_or_redo(&mut self, undoes: bool) {
        let (from, to) = if undoes {
            (&mut self.past, &mut self.future)
        } else {
            (&mut self.future, &mut self.past)
        };
        let Some(edition) = from.pop() else { return };
        self.present.left = Stamp::now();
        to.push(std::mem::replace(&mut self.present, edition));
        self.turn_to(self.index());
    }
}
