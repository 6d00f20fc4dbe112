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

    /// Plays the next round and returns its events, which are often none. `None` once the run is over.
    pub fn next_round(&mut self) -> Option<Vec<Event>> {
        self.run.watch_next().then_some(())?;
        let (run, filter): (&dyn Simulation, Filter) = (&*self.run, self.filter);
        let mut events: Vec<Event> = events::of_round(run).collect();
        if filter.wants(Kind::Misses) {
            events.extend(run.failures().map(|link| events::miss(run, link)));
        }
        events.retain(|event| filter.passes(event));
        Some(events)
    }

    /// As `next_round`, but only whether there are any. A round can have millions of misses.
    pub fn has_any_next(&mut self) -> Option<bool> {
        self.run.watch_next().then_some(())?;
        let (run, filter): (&dyn Simulation, Filter) = (&*self.run, self.filter);
        let is_wanted = |link: Reception| {
            filter.node.is_none_or(|node| node == run.setup().network.label(link.listener))
        };
        let has_miss: bool = filter.wants(Kind::Misses) && run.failures().any(is_wanted);
        Some(has_miss || events::of_round(run).any(|event| filter.passes(&event)))
    }
}

#[cfg(test)]
impl Iterator for Watcher {
    type Item = Vec<Event>;

    fn next(&mut self) -> Option<Vec<Event>> {
        self.next_round()
    }
}
