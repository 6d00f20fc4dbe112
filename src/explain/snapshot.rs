//! One round, ready to be shown: the run standing at it, with what the views work out from it.

use std::cell::OnceCell;

use super::events::{Event, Filter};
use super::watcher;
use super::zones::{Zone, zones};
use crate::sim::Round;
use crate::sim::radio::network::Network;
use crate::sim::run::history::History;
use crate::sim::run::moment::Moment;
use crate::sim::run::simulation::Simulation;

pub struct Snapshot {
    pub run: Box<dyn Simulation>,
    pub moment: Moment,
    pub events: Vec<Event>,
    zones: OnceCell<Vec<Zone>>,
}

impl Snapshot {
    /// Plays `run` on to `round`.
    pub fn reach(mut run: Box<dyn Simulation>, round: Round) -> Self {
        let before = last_step(&mut *run, round);
        Self::of(run, before.as_ref())
    }

    /// Moves to `round` of the same run, forward or back.
    pub fn seek(&mut self, history: &History, round: Round) {
        history.seek(&mut self.run, round.saturating_sub(1));
        let before = last_step(&mut *self.run, round);
        (self.moment, self.events) = look(&*self.run, before.as_ref());
        self.zones.take();
    }

    /// With nothing `before` it, a round has only the events of its radio.
    pub fn of(run: Box<dyn Simulation>, before: Option<&Moment>) -> Self {
        let (moment, events) = look(&*run, before);
        Self { run, moment, events, zones: OnceCell::new() }
    }

    pub fn duplicate(&self) -> Self {
        Self {
            run: self.run.fork(),
            moment: self.moment.clone(),
            events: self.events.clone(),
            zones: OnceCell::new(),
        }
    }

    pub fn network(&self) -> &Network {
        &self.run.setup().network
    }

    pub fn zones(&self) -> &[Zone] {
        self.zones.get_or_init(|| zones(self.network(), self.run.transmitters()))
    }
}

/// Plays on to `round`, and returns the moment before it, if that was passed on the way.
fn last_step(run: &mut dyn Simulation, round: Round) -> Option<Moment> {
    run.advance_to(round.saturating_sub(1));
    let before = (run.round() < round && !run.is_over()).then(|| run.moment());
    run.advance_to(round);
    before
}

fn look(run: &dyn Simulation, before: Option<&Moment>) -> (Moment, Vec<Event>) {
    let moment = run.moment();
    let events =
        watcher::events(run, Filter::ALL, |node, _| &before.unwrap_or(&moment).nodes[node]);
    (moment, events)
}
