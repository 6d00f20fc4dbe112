//! One round, and the parts that it is made of. Those that take a sink are inlined, so that
//! the unwatched loop is compiled with no sink at all.

use std::ops::Range;

use super::Engine;
use crate::sim::node::event::EventKind;
use crate::sim::node::guarantee::ALL_INFORMED;
use crate::sim::node::message::Message;
use crate::sim::node::now::{EventSink, Now};
use crate::sim::node::phase::{Goal, OPEN};
use crate::sim::node::protocol::{Protocol, earliest};
use crate::sim::run::disturbance::{self, Disturbance};
use crate::sim::run::entry::Feature;
use crate::sim::run::incidents;
use crate::sim::run::journal::Journal;
use crate::sim::run::losses::Unheard;
use crate::sim::run::observer::{Observer, Standstill, World};
use crate::sim::run::simulation::Simulation;
use crate::sim::slices::pieces;
use crate::sim::{NodeIndex, Round};

/// Of one round.
#[derive(Clone, Copy)]
pub(super) enum Messages {
    /// By an incident, before they went out.
    Muted,
    Sent,
}

impl<P: Protocol, O: Observer<P>> Engine<P, O> {
    #[inline(always)]
    pub(super) fn play(&mut self, round: Round, sink: Option<&EventSink>) {
        self.call_those_due(round, sink);
        self.take_turns(0..self.touched.len(), sink);
        if self.is_busy() {
            self.channel.resolve(&self.setup.network, &self.transmitters, &mut self.heard);
        }
        self.strike(sink);
        if !self.unsent.is_empty() && self.can_losses_matter() {
            self.note_losses(Messages::Muted);
        }
        if self.is_busy() {
            let failed: usize = self.tally();
            self.deliver(0..self.heard.len(), sink);
            if failed > 0 && self.can_losses_matter() {
                self.note_losses(Messages::Sent);
            }
            self.end_delivery(sink);
        }
        self.conclude(0..self.touched.len(), sink);
        self.observe(sink, O::after_round);
        self.long_checks();
        self.close(sink);
    }

    #[inline(always)]
    pub(super) fn call_those_due(&mut self, round: Round, sink: Option<&EventSink>) {
        self.begin(round);
        if !self.setup.incidents.is_empty() {
            disturbance::note_changes(&self.setup, round, &mut self.journal, sink);
        }
        self.agenda.list_due(round, &mut self.touched);
    }

    /// For the nodes at those places in `touched`.
    #[inline(always)]
    pub(super) fn take_turns(&mut self, places: Range<usize>, sink: Option<&EventSink>) {
        let round: Round = self.round;
        for &node in &self.touched[places] {
            let sink = self.disturbance.sink_of(node, sink);
            let label = || self.setup.network.label(node);
            sink.inspect(|sink| sink.set_author(label(), Some(label())));
            let now = Now { round, plan: &*self.plan, rumours: &self.rumours[node], sink };
            if let Some(sent) = self.nodes[node].transmit(&now) {
                let (message, reason) = sent.into_parts();
                if self.disturbance.outage(node).is_some() {
                    sink.inspect(|sink| disturbance::tell_of_muting(sink, label()));
                    self.disturbance.muted.push(node);
                    self.unsent.push(message);
                    continue;
                }
                now.emit(EventKind::Transmits, || match *reason.unwrap_or_default() {
                    reason if reason.does.is_empty() => reason.does(message.tell(label())),
                    reason => reason,
                });
                self.transmitters.push(node);
                self.messages.push(message);
            } else {
                self.silent.push(node);
            }
        }
    }

    #[inline(always)]
    pub(super) fn strike(&mut self, sink: Option<&EventSink>) {
        let round: Round = self.round;
        if !self.setup.incidents.is_empty() {
            self.disturbance.strike(&self.setup, round, &mut self.heard, &mut self.journal, sink);
        }
    }

    #[inline(always)]
    pub(super) fn end_delivery(&mut self, sink: Option<&EventSink>) {
        // Nobody hears two messages, or one while it transmits, so only those that were silent or
        // muted can be here twice. Nodes cannot tell in which order they are called, but the sink
        // shows it.
        if sink.is_some() || !self.silent.is_empty() || !self.unsent.is_empty() {
            self.touched.sort_unstable();
            self.touched.dedup();
        }
    }

    pub(super) fn begin(&mut self, round: Round) {
        self.round = round;
        self.touched.clear();
        self.touched_ascending.take();
        self.silent.clear();
        self.transmitters.clear();
        self.messages.clear();
        self.heard.clear();
        if !self.events.is_empty() {
            self.events = Vec::new();
        }
        if !self.setup.incidents.is_empty() {
            self.disturbance = Disturbance::of(&self.setup, round);
            self.unsent.clear();
        }
    }

    pub(super) fn find_next_event(&self) -> Option<Round> {
        let mut ends = self.journal.phases.iter().map(|phase| phase.end);
        let end = ends.find(|&end| self.round < end && end < OPEN);
        // An incident never makes a run longer.
        let next = earliest(self.agenda.next_round(), end)?;
        earliest(Some(next), incidents::next_change(&self.setup.incidents, self.round))
    }

    /// All who tried to transmit, and their messages. To an observer, nobody heard the muted.
    #[cold]
    fn with_the_muted(&self) -> (Vec<NodeIndex>, Vec<P::Message>) {
        let senders = self.transmitters.iter().chain(&self.disturbance.muted).copied();
        let mut all: Vec<(NodeIndex, P::Message)> =
            senders.zip(self.messages.iter().chain(&self.unsent).copied()).collect();
        all.sort_by_key(|sent| sent.0);
        all.into_iter().unzip()
    }

    pub(super) fn note_losses(&mut self, of: Messages) {
        let (senders, messages): (&[NodeIndex], &[P::Message]) = match of {
            Messages::Muted => (&self.disturbance.muted, &self.unsent),
            Messages::Sent => (&self.transmitters, &self.messages),
        };
        for places in pieces(senders.len(), self.setup.network.nodes_a_slice()) {
            for (&sender, message) in senders[places.clone()].iter().zip(&messages[places]) {
                let sent = Unheard { round: self.round, sender, rumour: message.rumour() };
                sent.note(&mut self.journal, &self.setup, &self.disturbance, &self.rumours);
            }
            if self.journal.losses.is_untidy() {
                self.journal.losses.tidy(&self.rumours);
            }
        }
    }

    pub(super) fn can_losses_matter(&self) -> bool {
        // A protocol that trusts to chance expects to lose receptions, and tries again.
        self.journal.informed_at.is_none() && !self.setup.protocol.has(Feature::Chance)
    }

    /// Returns how many receptions failed.
    pub(super) fn tally(&mut self) -> usize {
        let network = &self.setup.network;
        let in_range: usize =
            self.transmitters.iter().map(|&node| network.neighbours(node).len()).sum();
        let journal = &mut self.journal;
        journal.transmissions += self.transmitters.len() as u64;
        journal.receptions += self.heard.len() as u64;
        journal.failed_receptions += (in_range - self.heard.len()) as u64;
        journal.last_busy = Some(self.round);
        if let Some(phase) = journal.phase_at_mut(self.round) {
            phase.busy_rounds += 1;
            phase.useful_rounds += u64::from(phase.goal_met.is_none());
        }
        in_range - self.heard.len()
    }

    /// For the nodes at those places in `touched`.
    #[inline(always)]
    pub(super) fn conclude(&mut self, places: Range<usize>, sink: Option<&EventSink>) {
        let (round, touched) = (self.round, &self.touched[places]);
        let (plan, nodes, rumours) = (&*self.plan, &mut self.nodes[..], &self.rumours[..]);
        self.agenda.reschedule(round, touched, |node| {
            let sink = self.disturbance.sink_of(node, sink);
            sink.inspect(|sink| sink.set_author(self.setup.network.label(node), None));
            let now = Now { round, plan, rumours: &rumours[node], sink };
            nodes[node].conclude(&now);
            let turn = nodes[node].next_turn(&now);
            debug_assert!(turn.is_none_or(|turn| turn > round), "a turn in the past");
            turn.filter(|&turn| turn > round)
        });
    }

    #[inline(always)]
    pub(super) fn observe(
        &mut self,
        sink: Option<&EventSink>,
        look: impl FnOnce(&mut O, &World<P>, &mut Journal),
    ) {
        let tried = (!self.unsent.is_empty()).then(|| self.with_the_muted());
        let world = World {
            round: self.round,
            network: &self.setup.network,
            plan: &*self.plan,
            nodes: &self.nodes,
            rumours: &self.rumours,
            touched: &self.touched,
            silent: &self.silent,
            transmitters: tried.as_ref().map_or(&self.transmitters, |tried| &tried.0),
            messages: tried.as_ref().map_or(&self.messages, |tried| &tried.1),
            setup: &self.setup,
            disturbance: &self.disturbance,
            heard: &self.heard,
            sink,
        };
        look(&mut self.observer, &world, &mut self.journal);
    }

    #[inline(always)]
    pub(super) fn long_checks(&mut self) {
        let Self { round, setup, plan, nodes, rumours, journal, .. } = self;
        let all =
            Standstill { round: *round, network: &setup.network, plan: &**plan, nodes, rumours };
        O::long_checks(all, journal)
    }

    #[inline(always)]
    pub(super) fn close(&mut self, sink: Option<&EventSink>) {
        let round: Round = self.round;
        self.agenda.settle();
        // A reception that changes nothing costs about an eighth of a node's turn.
        self.work += (self.touched.len() + self.heard.len() / 8) as u64;
        self.counts.live_tokens = self.observer.live_tokens();
        self.journal.sample(round, self.counts);
        if self.counts.informed == self.nodes.len() {
            self.journal.informed_at.get_or_insert(round);
            for phase in
                self.journal.open_goals(round).filter(|phase| phase.kind.goal == Goal::AllInformed)
            {
                phase.goal_met = Some(round);
            }
        }
        self.next_event = self.find_next_event();
        if self.is_over() {
            self.journal.close_phases(round);
            self.observe(sink, O::after_run);
            let network = &self.setup.network;
            let lacks = |&node: &NodeIndex| self.rumours[node].all().len() < network.rumour_count();
            self.journal.check(&ALL_INFORMED, round, network.labels(network.nodes().filter(lacks)));
        }
    }
}
