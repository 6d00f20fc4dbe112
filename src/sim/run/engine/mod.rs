//! Runs one state machine for each node over the channel. Work follows transmissions and
//! receptions; a silent round costs nothing.
//!
//! `round` plays a round. This file shows the engine to the outside, as a [`Simulation`].

mod agenda;
mod delivery;
mod ignored_links;
mod round;

use std::sync::Arc;

use self::delivery::Status;
use self::round::Engine;
use super::disturbance::Disturbance;
use super::journal::Journal;
use super::moment::{NodeView, Transmission};
use super::observer::Observer;
use super::setup::Setup;
use super::simulation::Simulation;
use crate::sim::node::event::{Event, EventKind};
use crate::sim::node::now::{EventSink, Now};
use crate::sim::node::protocol::Protocol;
use crate::sim::node::report::{Inspection, Report};
use crate::sim::node::rumours::Rumours;
use crate::sim::radio::channel::Reception;
use crate::sim::schedule::{Cue, Seat};
use crate::sim::{NodeIndex, Round};

/// Starts protocol `P` under observer `O`.
pub fn start<P: Protocol, O: Observer<P>>(setup: Arc<Setup>) -> Box<dyn Simulation> {
    Box::new(Engine::<P, O>::new(setup))
}

/// Plays to `round` and there lets a test change the nodes, to see that a check notices.
#[cfg(test)]
pub fn tampered<P: Protocol, O: Observer<P>>(
    setup: Arc<Setup>,
    round: Round,
    tamper: impl Fn(&mut P, &Now<P::Plan>),
) -> Box<dyn Simulation> {
    let mut engine = Engine::<P, O>::new(setup);
    engine.advance_to(round);
    for (index, node) in engine.nodes.iter_mut().enumerate() {
        let now = Now { round, plan: &*engine.plan, rumours: &engine.rumours[index], sink: None };
        tamper(node, &now);
        if engine.statuses[index] != Status::Asleep {
            engine.agenda.reschedule(round, &[index], |_| node.next_turn(&now));
        }
    }
    engine.ignored = Default::default();
    engine.next_event = engine.find_next_event();
    Box::new(engine)
}

impl<P: Protocol, O> Engine<P, O> {
    fn now(&self, node: NodeIndex) -> Now<'_, P::Plan> {
        Now { round: self.round, plan: &*self.plan, rumours: &self.rumours[node], sink: None }
    }
}

impl<P: Protocol, O: Observer<P>> Simulation for Engine<P, O> {
    fn setup(&self) -> &Arc<Setup> {
        &self.setup
    }

    fn round(&self) -> Round {
        self.round
    }

    fn next_event(&self) -> Option<Round> {
        self.next_event
    }

    fn advance_to(&mut self, round: Round) {
        while let Some(next) = self.next_event()
            && self.round < round
        {
            if next <= round {
                self.play(next, None);
            } else {
                self.begin(round);
            }
        }
    }

    fn watch_to(&mut self, round: Round) {
        self.advance_to(round.saturating_sub(1));
        if self.next_event() == Some(round) {
            let sink = EventSink::of(round);
            self.play(round, Some(&sink));
            self.events = sink.into_events();
        }
        self.advance_to(round);
    }

    fn events(&self) -> &[Event] {
        &self.events
    }

    fn journal(&self) -> &Journal {
        &self.journal
    }

    fn rumours(&self, node: NodeIndex) -> &Rumours {
        &self.rumours[node]
    }

    fn transmitters(&self) -> &[NodeIndex] {
        &self.transmitters
    }

    fn receptions(&self) -> &[Reception] {
        &self.heard
    }

    fn disturbance(&self) -> &Disturbance {
        &self.disturbance
    }

    fn touched(&self) -> &[NodeIndex] {
        &self.touched
    }

    fn transmissions(&self) -> Box<dyn Iterator<Item = Transmission> + '_> {
        let mut told = self.events.iter();
        Box::new((0..self.transmitters.len()).map(move |place| {
            let sent: Option<&Event> = told.find(|event| event.what == EventKind::Transmits);
            let reason = sent.map(|event| event.reason.clone()).unwrap_or_default();
            Transmission::of(self.transmitters[place], &self.messages[place], reason)
        }))
    }

    fn cue(&self) -> Cue {
        let step = self.journal.step_at(self.round);
        step.map(|step| P::cue(&self.plan, step, self.round)).unwrap_or_default()
    }

    fn view(&self, node: NodeIndex) -> NodeView {
        let awake = self.statuses[node] != Status::Asleep;
        let is_alive = awake && !self.disturbance.has_crashed(node);
        let report =
            if is_alive { self.nodes[node].report(&self.now(node)) } else { Report::default() };
        NodeView { awake, rumours_held: self.rumours[node].all().len(), report }
    }

    fn inspect(&self, node: NodeIndex) -> Inspection {
        self.nodes[node].inspect(&self.now(node))
    }

    fn seat(&self, node: NodeIndex) -> Seat {
        self.nodes[node].seat().unwrap_or_else(|| Seat::of_label(self.setup.network.label(node)))
    }

    fn relays(&self, node: NodeIndex) -> bool {
        self.nodes[node].relays()
    }

    fn fork(&self) -> Box<dyn Simulation> {
        Box::new(self.clone())
    }

    fn work(&self) -> u64 {
        self.work + self.observer.extra_work()
    }

    #[cfg(test)]
    fn heed_every_message(&mut self) {
        self.heeds_everything = true;
        self.ignored = Default::default();
    }

    fn footprint(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&*self.nodes)
            + self.nodes.iter().map(P::heap_bytes).sum::<usize>()
            + size_of_val(&*self.rumours)
            + self.rumours.iter().map(Rumours::heap_bytes).sum::<usize>()
            + size_of_val(&*self.statuses)
            + size_of_val(&*self.touched)
            + size_of_val(&*self.transmitters)
            + size_of_val(&*self.messages)
            + size_of_val(&*self.heard)
            + self.ignored.heap_bytes()
            + self.agenda.heap_bytes()
            + self.observer.heap_bytes()
            + self.journal.heap_bytes()
    }
}
