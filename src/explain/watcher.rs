//! Plays a run onwards and gives the events that its nodes report.

use super::events::{self, Filter, Kind};
use crate::sim::long_list::LongList;
use crate::sim::node::event::Event;
use crate::sim::radio::channel::Reception;
use crate::sim::run::simulation::Simulation;
use crate::slices::{NODES_A_SLICE, each, pause_every};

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

    /// As `next_round`, but only whether there are any. A round can have millions of misses.
    pub async fn has_any_next(&mut self) -> Option<bool> {
        self.run.watch_next_in_slices().await.then_some(())?;
        let (run, filter): (&dyn Simulation, Filter) = (&*self.run, self.filter);
        let mut has_any: bool = false;
        each(events::of_round(run), |event: Event| has_any |= filter.passes(&event)).await;
        if filter.wants(Kind::Misses) && !has_any {
            let label = |link: Reception| run.setup().network.label(link.listener);
            for (count, link) in (1..).zip(run.failures()) {
                if filter.node.is_none_or(|node| node == label(link)) {
                    return Some(true);
                }
                pause_every(NODES_A_SLICE, count).await;
            }
        }
        Some(has_any)
    }
}

#[cfg(test)]
impl Iterator for Watcher {
    type Item = Vec<Event>;

    fn next(&mut self) -> Option<Vec<Event>> {
        crate::slices::whole(self.next_round()).map(|events| events.to_vec())
    }
}
