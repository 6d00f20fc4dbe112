//! What can be asked at the deciding moment of the editor's present step.

use crate::app::platform::task::{A_MOMENT, Poll, Task};
use std::sync::Arc;

use super::State;
use super::asking::{Exercise, deciding_place};
use crate::explain::snapshot::Snapshot;
use crate::lesson::{self, Fact, Place, Value};
use crate::scenario::Scenario;
use crate::sim::Label;

pub struct Askable {
    /// The next listing takes it over.
    pub snapshot: Option<Snapshot>,
    pub facts: Vec<(Fact, Value)>,
}

#[derive(Default)]
pub struct Listing {
    moment: Option<(Arc<Scenario>, Place)>,
    selected: Vec<Label>,
    task: Option<Task<Option<Askable>>>,
    /// While the same moment is listed for other nodes, that of the nodes before.
    pub askable: Option<Askable>,
}

impl Listing {
    fn start(&mut self, scenario: Arc<Scenario>, place: Place, selected: Vec<Label>) {
        (self.moment, self.selected) = (Some((scenario.clone(), place.clone())), selected.clone());
        let known: Option<Snapshot> = self.askable.as_mut().and_then(|old| old.snapshot.take());
        let list = async move || {
            let snapshot: Snapshot = match known {
                Some(known) => known,
                None => place.snapshot(&scenario.setup().ok()?).ok()?,
            };
            Some(Askable {
                facts: lesson::question_candidates(&snapshot, &selected),
                snapshot: Some(snapshot),
            })
        };
        self.task = Some(Task::of(list).wait(10 * A_MOMENT));
    }
}

impl State {
    /// Once a frame.
    pub(super) fn list_askable(&mut self, poll: &mut Poll) {
        let Some(manuscript) = self.manuscript.as_mut().filter(|_| self.course.is_none()) else {
            return;
        };
        let step = manuscript.step();
        if !matches!(Exercise::of(step), Exercise::Question | Exercise::Task) {
            return manuscript.listing = Listing::default();
        }
        let (scenario, place) = (Arc::clone(&step.scenario), deciding_place(step).clone());
        let selected: Vec<Label> = self.canvas.marks.selected.iter().copied().collect();
        let listing: &mut Listing = &mut manuscript.listing;
        let is_same_moment: bool = (listing.moment.as_ref())
            .is_some_and(|known| Arc::ptr_eq(&known.0, &scenario) && known.1 == place);
        if !is_same_moment || listing.selected != selected {
            listing.askable.take_if(|_| !is_same_moment);
            listing.start(scenario, place, selected);
        }
        if let Some(askable) = listing.task.as_mut().and_then(|task| task.poll(poll).take_last()) {
            listing.askable = askable;
        }
    }
}
