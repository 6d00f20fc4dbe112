//! The rounds that reading a lesson has found, so that a page turn need not play the run again.

use std::sync::Arc;

use super::{Place, When};
use crate::scenario::Scenario;
use crate::sim::Round;

#[derive(Clone, Debug, Default)]
pub struct Rounds(Vec<(Arc<Scenario>, When, Round)>);

impl Rounds {
    pub(super) fn note(&mut self, scenario: &Arc<Scenario>, place: &Place, round: Round) {
        if let Place::Run(when) = place {
            self.0.push((Arc::clone(scenario), when.clone(), round));
        }
    }

    /// Plays the run if it has to.
    pub fn find(&self, scenario: &Scenario, when: &When) -> Option<Round> {
        self.noted(scenario, when).or_else(|| when.round(&scenario.setup().ok()?).ok())
    }

    pub(super) fn noted(&self, scenario: &Scenario, when: &When) -> Option<Round> {
        self.0.iter().find(|noted| noted.1 == *when && *noted.0 == *scenario).map(|noted| noted.2)
    }
}

/// They only save time, and so tell no two lessons apart.
impl PartialEq for Rounds {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}
