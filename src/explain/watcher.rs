//! Plays a run onwards and gives the events that its nodes report.

use super::events::{self, Filter, Kind};
use crate::sim::node::event::Event;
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
}

impl Iterator for Watcher {
    /// One round's; often none.
    type Item = Vec<Event>;

    fn next(&mut self) -> Option<Vec<Event>> {
        self.run.watch_next().then(|| {
            let mut events = events::of_round(&*self.run);
            if self.filter.wants(Kind::Misses) {
                events.extend(events::misses(&*self.run));
            }
            events.retain(|event| self.filter.passes(event));
            events
        })
    }
}
