//! The engine as a [`Simulation`]: stepping it, and looking at it.

use std::sync::Arc;

use super::{Engine, Standing};
use crate::sim::node::event::{Event, EventKind};
use crate::sim::node::now::{EventSink, Now};
use crate::sim::node::protocol::Protocol;
use crate::sim::node::report::{Inspection, Report};
use crate::sim::node::rumours::Rumours;
use crate::sim::radio::channel::Reception;
use crate::sim::run::disturbance::Disturbance;
use crate::sim::run::journal::Journal;
use crate::sim::run::moment::{NodeView, Transmission};
use crate::sim::run::observer::Observer;
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;
use crate::sim::schedule::{Cue, Seat};
use crate::sim::{NodeIndex, Round};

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
            self.events = sink.into_events().into();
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
        self.touched_ascending.get_or_init(|| {
            let mut touched = self.touched.clone();
            touched.sort_unstable();
            touched
        })
    }

    fn spelt_out(&self) -> Box<dyn Iterator<Item = Transmission> + Send + '_> {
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
        let awake = self.standings[node] != Standing::Asleep;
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
        Box::new(self.copy()) as Box<dyn Simulation>
    }

    fn work(&self) -> u64 {
        self.work
    }

    #[cfg(test)]
    fn heed_every_message(&mut self) {
        self.heeds_everything = true;
        self.tuned_out = Default::default();
    }

    fn footprint(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&*self.nodes)
            + self.nodes.iter().map(P::heap_bytes).sum::<usize>()
            + size_of_val(&*self.rumours)
            + self.rumours.iter().map(Rumours::heap_bytes).sum::<usize>()
            + size_of_val(&*self.standings)
            + size_of_val(&*self.touched)
            + size_of_val(&*self.transmitters)
            + size_of_val(&*self.messages)
            + size_of_val(&*self.heard)
            + size_of_val(&*self.silent)
            + self.tuned_out.heap_bytes()
            + self.agenda.heap_bytes()
            + self.observer.heap_bytes()
            + self.journal.heap_bytes()
    }
}
