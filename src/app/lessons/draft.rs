//! The lesson that is being written, with its file. It can always be saved.

use std::path::Path;
use std::sync::Arc;

use egui::Id;

use super::question_candidates::Listing;
use crate::app::document::Origin;
use crate::app::edit::{Gesture, LessonVersion, UndoEntry, UndoStack};
use crate::app::settings::Layout;
use crate::lesson::{Lesson, LessonStep, MAX_STEPS};
use crate::scenario::Scenario;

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

pub struct LessonDraft {
    pub present: LessonVersion,
    saved: Option<LessonVersion>,
    pub origin: Option<Origin>,
    /// Changes whenever the fields come to stand for something else.
    pub page: u64,
    pub listing: Listing,
    /// Comes back when the editor is closed.
    pub layout_before: Layout,
}

impl LessonDraft {
    /// It counts as unsaved.
    pub fn new(lesson: Lesson, layout_before: Layout) -> Self {
        Self {
            present: LessonVersion { lesson: Arc::new(lesson), index: 0, reloads: 0 },
            saved: None,
            origin: None,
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
        self.page += 1;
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
        (self.saved, self.origin) = (Some(self.present.clone()), origin);
    }

    pub fn revise(
        &mut self,
        revision: Revision,
        field: Option<Id>,
        undo: &mut UndoStack,
    ) -> Result<(), String> {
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
        lesson.keep_networks_hidden();
        if lesson == **self.lesson() {
            return Ok(());
        }
        undo.record(UndoEntry::Lesson(self.present.clone()), field.map(Gesture::Typing));
        self.present.lesson = Arc::new(lesson);
        if turns {
            self.turn_to(index);
        }
        Ok(())
    }

    /// Takes what its file now holds. Undo goes back.
    pub fn take_over(&mut self, lesson: Lesson, origin: Origin, undo: &mut UndoStack) {
        undo.record(UndoEntry::Lesson(self.present.clone()), None);
        self.present.reloads = self.saved.as_ref().map_or(0, |saved| saved.reloads) + 1;
        self.present.lesson = Arc::new(lesson);
        self.turn_to(self.index());
        self.mark_saved(Some(origin));
    }
}
