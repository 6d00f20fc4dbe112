//! Plays a run onwards and gives the events that its nodes report.

use super::events::{self, Filter, Kind};
use crate::sim::long_list::LongList;
use crate::sim::node::event::Event;
use crate::sim::radio::channel::Reception;
use crate::sim::run::simulation::Simulation;
use crate::slices::each;

pub struct Watcher {
    run: Box<dyn Simulation>,
    filter: Filter,
}

impl Watcher {
    pub fn new(run: Box<dyn Simulation>, filter: Filter) -> Self {
        Self { run, filter }
    }

    pub fn run(&self) -> &dyn Simulation {
        &*self.run
    }

    /// One round's, and often none. `None` once the run is over.
    pub async fn next_round(&mut self) -> Option<LongList<Event>> {
        self.run.watch_next_in_slices().await.then_some(())?;
        let (mut events, filter): (Vec<Event>, Filter) = (Vec::new(), self.filter);
        let run: &dyn Simulation = &*self.run;
        let mut keep = |event: Event| events.extend(filter.passes(&event).then_some(event));
        each(events::of_round(run), &mut keep).await;
        if filter.wants(Kind::Misses) {
            each(run.failures(), |link: Reception| keep(events::miss(run, link))).await;
        }
        Some(events.into())
    }
}

#[cfg(test)]
impl Iterator for Watcher {
    type Item = Vec<Event>;

    fn next(&mut self) -> Option<Vec<Event>> {
        crate::slices::whole(self.next_round()).map(|events| events.to_vec())
    }
}
