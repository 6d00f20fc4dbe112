//! The rounds at which a lesson's moments have been found, so that a page turn need not play the
//! run again. Every edition of the lesson shares them.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{LessonStep, Place, When};
use crate::scenario::Scenario;
use crate::sim::Round;

type Note = (Arc<Scenario>, When, Round);

#[derive(Clone, Debug, Default)]
pub struct Rounds(Arc<Mutex<Vec<Note>>>);

impl Rounds {
    fn notes(&self) -> MutexGuard<'_, Vec<Note>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn note(&self, scenario: &Arc<Scenario>, place: &Place, round: Round) {
        if let Place::Run(when) = place {
            self.notes().push((Arc::clone(scenario), when.clone(), round));
        }
    }

    /// Plays the run if it has to. The sandbox has no round.
    pub fn find(&self, scenario: &Arc<Scenario>, place: &Place) -> Option<Round> {
        let Place::Run(when) = place else { return None };
        if let noted @ Some(_) = self.noted(scenario, when) {
            return noted;
        }
        let round: Round = when.round(&scenario.setup().ok()?).ok()?;
        self.note(scenario, place, round);
        Some(round)
    }

    /// Those of the step's own scene and of its answer.
    pub fn learn(&self, step: &LessonStep) {
        for scene in step.question.iter().map(|question| &question.reveal).chain([&step.scene]) {
            self.find(&step.scenario, &scene.place);
        }
    }

    pub fn noted(&self, scenario: &Scenario, when: &When) -> Option<Round> {
        let is_it = |note: &&Note| note.1 == *when && *note.0 == *scenario;
        self.notes().iter().find(is_it).map(|note| note.2)
    }
}

/// They only save time, and so tell no two lessons apart.
impl PartialEq for Rounds {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
