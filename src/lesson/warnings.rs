//! Mistakes in a lesson that the editor points out.

use super::{Change, Fact, Lesson, LessonStep, Limits, Place};
use crate::sim::Label;
use crate::sim::run::sandbox::NO_PROTOCOL;
use crate::sim::run::setup::Setup;

impl Lesson {
    /// In a homework, a question and a later step that shows its answer. One of them is `index`.
    pub fn giveaway(&self, index: usize) -> Option<(usize, usize)> {
        let before = (0..index).map(|asked| (asked, index));
        let mut pairs = before.chain((index + 1..self.steps.len()).map(|later| (index, later)));
        pairs.find(|&(asked, later)| {
            self.is_homework && shows_answer(&self.steps[later], &self.steps[asked])
        })
    }
}

fn shows_answer(later: &LessonStep, asked: &LessonStep) -> bool {
    let Some(question) = &asked.question else { return false };
    let has_reached_it: bool = match (&later.scene.place, &question.reveal.place) {
        (Place::Run(_), Place::Run(_)) => later.scene.round >= question.reveal.round,
        (shown, answered) => shown == answered,
    };
    let shows_more: bool = question.reveal.place != asked.scene.place
        || asked.hide.iter().any(|layer| !later.hide.contains(layer));
    has_reached_it && shows_more && later.scenario == asked.scenario
}

impl Limits {
    /// False only if no allowed change to `setup` can alter the fact's value.
    pub fn can_alter(&self, fact: Fact, setup: &Setup) -> bool {
        use Change::{Add, Delete, Dilution, Incidents, Labels, Move, Radio, Rumours, Selectivity};
        let network = &setup.network;
        let is_free = |label: Label| !self.fixed.contains(&label);
        let is_any_free: bool = network.stations().iter().any(|station| is_free(station.label));
        let has_room: bool = self.most_nodes.is_none_or(|most| most > network.node_count());
        let is_run: bool = *setup.protocol != NO_PROTOCOL;
        let is_possible = |change: Change| match change {
            Move | Delete | Labels => is_any_free,
            Add => has_room || self.allows(Delete),
            Rumours => is_run || fact == Fact::CountRumours,
            Dilution => setup.dilution.is_some(),
            Selectivity => setup.ssf().is_some(),
            Incidents => is_run,
            Radio => true,
        };
        let matters = |change: Change| match (fact, change) {
            (Fact::CountNodes, _) => matches!(change, Add | Delete),
            (Fact::CountRumours, _) => matches!(change, Rumours | Delete),
            (Fact::Connected | Fact::Diameter, _) => matches!(change, Move | Add | Delete | Radio),
            (Fact::Neighbours(a, b) | Fact::SameBox(a, b), _) => match change {
                Move | Labels => is_free(a) || is_free(b),
                Add => network.index_of(a).is_none() || network.index_of(b).is_none(),
                _ => change == Radio,
            },
            _ => true,
        };
        let mut allowed = Change::ALL.into_iter().filter(|&change| self.allows(change));
        allowed.any(|change| is_possible(change) && matters(change))
    }
}
