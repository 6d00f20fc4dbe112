//! What can be asked at the deciding moment of the editor's present step.

use std::sync::Arc;

use crate::app::platform::task::{A_MOMENT, Task};
use crate::explain::snapshot::Snapshot;
use crate::lesson::{self, Fact, Place, Value};
use crate::scenario::Scenario;
use crate::sim::Label;

pub struct QuestionCandidates {
    /// The next listing takes it over.
    pub snapshot: Option<Snapshot>,
    pub facts: Vec<(Fact, Value)>,
}

#[derive(Default)]
pub struct Listing {
    pub moment: Option<(Arc<Scenario>, Place)>,
    pub selected: Vec<Label>,
    pub task: Option<Task<Option<QuestionCandidates>>>,
    /// While the same moment is listed for other nodes, that of the nodes before.
    pub candidates: Option<QuestionCandidates>,
}

impl Listing {
    pub fn start(&mut self, scenario: Arc<Scenario>, place: Place, selected: Vec<Label>) {
        (self.moment, self.selected) = (Some((scenario.clone(), place.clone())), selected.clone());
        let known: Option<Snapshot> = self.candidates.as_mut().and_then(|old| old.snapshot.take());
        let list = async move || {
            let snapshot: Snapshot = match known {
                Some(known) => known,
                None => place.snapshot(&scenario.setup().ok()?).ok()?,
            };
            Some(QuestionCandidates {
                facts: lesson::question_candidates(&snapshot, &selected),
                snapshot: Some(snapshot),
            })
        };
        self.task = Some(Task::of(list).wait(10 * A_MOMENT));
    }
}
