//! Plays a run onwards and gives the events that its nodes report.

use super::events::{self, Filter, Kind};
use crate::sim::node::event::Event;
use crate::sim::radio::channel::Reception;
use crate::sim::run::simulation::Simulation;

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
    pub fn next_round(&mut self) -> Option<Vec<Event>> {
        self.run.watch_next().then_some(())?;
        let (mut events, filter): (Vec<Event>, Filter) = (Vec::new(), self.filter);
        let run: &dyn Simulation = &*self.run;
        let mut keep = |event: Event| events.extend(filter.passes(&event).then_some(event));
        events::of_round(run).for_each(&mut keep);
        if filter.wants(Kind::Misses) {
            run.failures().for_each(|link: Reception| keep(events::miss(run, link)));
        }
        Some(events.into())
    }

    /// As `next_round`, but only whether there are any. A round can have millions of misses.
    pub fn has_any_next(&mut self) -> Option<bool> {
        self.run.watch_next().then_some(())?;
        let (run, filter): (&dyn Simulation, Filter) = (&*self.run, self.filter);
        let mut has_any: bool = false;
        events::of_round(run).for_each(|event: Event| has_any |= filter.passes(&event));
        if filter.wants(Kind::Misses) && !has_any {
            let label = |link: Reception| run.setup().network.label(link.listener);
            for (count, link) in (1..).zip(run.failures()) {
                if filter.node.is_none_or(|node| node == label(link)) {
                    return Some(true);
                }
            }
        }
        Some(has_any)
    }
}

#[cfg(test)]
impl Iterator for Watcher {
    type Item = Vec<Event>;

    fn next(&mut self) -> Option<Vec<Event>> {
        self.next_round().map(|events| events.to_vec())
    }
}
