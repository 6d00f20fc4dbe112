//! The state of a run, and how one round changes it. [`Engine::play`] is the whole round.
//!
//! Functions that take an event sink are inlined, so that an unwatched run is compiled without one.

use std::sync::Arc;

use super::agenda::Agenda;
use super::delivery::{Listeners, Status};
use super::ignored_links::IgnoredLinks;
use crate::progress;
use crate::sim::node::event::{Event, EventKind};
use crate::sim::node::guarantee::ALL_INFORMED;
use crate::sim::node::knowledge::Knowledge;
use crate::sim::node::message::Message;
use crate::sim::node::now::{EventSink, Now};
use crate::sim::node::phase::{Goal, OPEN};
use crate::sim::node::protocol::{Protocol, earliest};
use crate::sim::node::rumours::{Rumour, Rumours};
use crate::sim::radio::channel::{Channel, Reception};
use crate::sim::run::disturbance::{self, Disturbance};
use crate::sim::run::entry::Feature;
use crate::sim::run::incidents;
use crate::sim::run::journal::{Counts, Journal};
use crate::sim::run::losses::Loss;
use crate::sim::run::observer::{Observer, World};
use crate::sim::run::position::in_words;
use crate::sim::run::setup::Setup;
use crate::sim::{NodeIndex, Round};

/// The work after which a run is worth a word on its progress.
const LONG_RUN: u64 = 100_000;

#[derive(Clone)]
pub struct Engine<P: Protocol, O> {
    pub setup: Arc<Setup>,
    pub plan: Arc<<P as Protocol>::Plan>,
    pub round: Round,
    pub nodes: Vec<P>,
    pub rumours: Vec<Rumours>,
    pub statuses: Vec<Status>,
    pub ignored: IgnoredLinks,
    pub agenda: Agenda,
    /// The next round with a turn, the end of a phase, or the start or end of an outage.
    pub next_event: Option<Round>,
    /// The nodes that had a turn in this round, and then those that acted on a message.
    pub touched: Vec<NodeIndex>,
    pub transmitters: Vec<NodeIndex>,
    /// One for each transmitter.
    pub messages: Vec<P::Message>,
    pub heard: Vec<Reception>,
    pub disturbance: Disturbance,
    /// One for each of the disturbance's muted nodes.
    muted_messages: Vec<P::Message>,
    /// This round's events, if it was watched.
    pub events: Vec<Event>,
    channel: Channel,
    counts: Counts,
    pub work: u64,
    pub observer: O,
    pub journal: Journal,
    #[cfg(test)]
    pub heeds_everything: bool,
}

impl<P: Protocol, O: Observer<P>> Engine<P, O> {
    /// Plays `round`, which is the next event.
    #[inline(always)]
    pub fn play(&mut self, round: Round, sink: Option<&EventSink>) {
        let has_incidents = !self.setup.incidents.is_empty();
        self.begin(round);
        if has_incidents {
            disturbance::note_outages(&self.setup.incidents, round, &mut self.journal, sink);
        }
        self.transmit(sink);
        self.channel.recall_or_resolve(&self.setup.network, &self.transmitters, &mut self.heard);
        if has_incidents {
            let Setup { incidents, network, .. } = &*self.setup;
            self.disturbance.apply(incidents, network, &mut self.heard, &mut self.journal, sink);
        }
        self.deliver(sink);
        self.record_traffic();
        self.conclude(sink);
        self.observe(sink, O::after_round);
        self.finish(sink);
    }

    /// Moves the clock to `round`, and forgets what was on the air.
    pub fn begin(&mut self, round: Round) {
        self.round = round;
        self.touched.clear();
        self.transmitters.clear();
        self.messages.clear();
        self.heard.clear();
        self.events.clear();
        if !self.setup.incidents.is_empty() {
            self.disturbance = Disturbance::of(&self.setup.incidents, &self.setup.network, round);
            self.muted_messages.clear();
        }
    }

    /// Asks each node whose turn it is for its message.
    #[inline(always)]
    fn transmit(&mut self, sink: Option<&EventSink>) {
        let round = self.round;
        self.agenda.list_due(round, &mut self.touched);
        for &node in &self.touched {
            let sink = self.disturbance.sink_of(node, sink);
            let label = || self.setup.network.label(node);
            sink.inspect(|sink| sink.set_author(label(), Some(label())));
            let now = Now { round, plan: &*self.plan, rumours: &self.rumours[node], sink };
            let Some(sent) = self.nodes[node].transmit(&now) else { continue };
            let (message, reason) = sent.into_parts();
            if self.disturbance.outage(node).is_some() {
                sink.inspect(|sink| disturbance::tell_of_muting(sink, label()));
                self.disturbance.muted.push(node);
                self.muted_messages.push(message);
                continue;
            }
            now.emit(EventKind::Transmits, || match *reason.unwrap_or_default() {
                reason if reason.does.is_empty() => reason.does(message.tell(label())),
                reason => reason,
            });
            self.transmitters.push(node);
            self.messages.push(message);
        }
    }

    /// Hands each message to the nodes that heard it.
    #[inline(always)]
    fn deliver(&mut self, sink: Option<&EventSink>) {
        if self.heard.is_empty() {
            return;
        }
        let (round, some_kept_quiet) = (self.round, self.touched.len() > self.transmitters.len());
        self.ignored.move_to(round, || self.journal.phase_at(round).map(|phase| phase.end));
        let mut listeners = Listeners {
            round,
            network: &self.setup.network,
            plan: &*self.plan,
            sink,
            nodes: &mut self.nodes,
            rumours: &mut self.rumours,
            statuses: &mut self.statuses,
            counts: &mut self.counts,
            touched: &mut self.touched,
            #[cfg(test)]
            heeds_everything: self.heeds_everything,
        };
        listeners.deliver(&self.transmitters, &self.messages, &self.heard, &mut self.ignored);
        // A node that had a turn but kept quiet may now be listed twice. The order matters only to
        // the events, since nodes cannot tell in which order they are called.
        if some_kept_quiet || sink.is_some() {
            self.touched.sort_unstable();
            self.touched.dedup();
        }
    }

    /// Counts the round's traffic, and remembers the rumours that missed a node which lacks them.
    fn record_traffic(&mut self) {
        let (round, network, journal) = (self.round, &self.setup.network, &mut self.journal);
        let in_range: usize =
            self.transmitters.iter().map(|&node| network.neighbours(node).len()).sum();
        journal.count_traffic(round, self.transmitters.len(), self.heard.len(), in_range);
        let is_all_heard = in_range == self.heard.len() && self.muted_messages.is_empty();
        // A protocol that trusts to chance expects to lose receptions, and tries again.
        if is_all_heard || journal.informed_at.is_some() || self.setup.protocol.has(Feature::Chance)
        {
            return;
        }
        let muted = self.disturbance.muted.iter().zip(&self.muted_messages);
        for (&sender, message) in muted.chain(self.transmitters.iter().zip(&self.messages)) {
            let Some(rumour) = message.rumour() else { continue };
            let lacks = |&node: &NodeIndex| !self.rumours[node].holds(rumour);
            for listener in network.neighbours(sender).filter(lacks) {
                let mishap = self.disturbance.mishap(Reception { sender, listener });
                journal.losses.note(Loss { round, sender, listener, rumour, mishap });
            }
        }
        journal.losses.prune(|node, rumour| self.rumours[node].holds(rumour));
    }

    /// Tells each touched node that the round is over, and asks for its next turn.
    #[inline(always)]
    fn conclude(&mut self, sink: Option<&EventSink>) {
        let (round, plan) = (self.round, &*self.plan);
        let (nodes, rumours) = (&mut self.nodes[..], &self.rumours[..]);
        self.agenda.reschedule(round, &self.touched, |node| {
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
    fn observe(
        &mut self,
        sink: Option<&EventSink>,
        look: impl FnOnce(&mut O, &World<P>, &mut Journal),
    ) {
        let attempts = (!self.muted_messages.is_empty()).then(|| self.attempts());
        let world = World {
            round: self.round,
            network: &self.setup.network,
            plan: &*self.plan,
            nodes: &self.nodes,
            rumours: &self.rumours,
            touched: &self.touched,
            transmitters: attempts.as_ref().map_or(&self.transmitters, |attempts| &attempts.0),
            messages: attempts.as_ref().map_or(&self.messages, |attempts| &attempts.1),
            heard: &self.heard,
            disturbance: &self.disturbance,
            sink,
        };
        look(&mut self.observer, &world, &mut self.journal);
    }

    /// All who tried to transmit, and their messages. To an observer, nobody heard the muted.
    #[cold]
    fn attempts(&self) -> (Vec<NodeIndex>, Vec<P::Message>) {
        let senders = self.transmitters.iter().chain(&self.disturbance.muted).copied();
        let mut all: Vec<(NodeIndex, P::Message)> =
            senders.zip(self.messages.iter().chain(&self.muted_messages).copied()).collect();
        all.sort_by_key(|sent| sent.0);
        all.into_iter().unzip()
    }

    /// Records the progress and finds the next event. If there is none, the run is over.
    #[inline(always)]
    fn finish(&mut self, sink: Option<&EventSink>) {
        let round = self.round;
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
        if self.journal.script_error.is_some() {
            self.next_event = None;
            return self.journal.close_phases(round);
        }
        self.next_event = self.find_next_event();
        if self.next_event.is_none() {
            self.journal.close_phases(round);
            self.observe(sink, O::after_run);
            let network = &self.setup.network;
            let lacks = |&node: &NodeIndex| self.statuses[node] != Status::Informed;
            self.journal.check(&ALL_INFORMED, round, network.labels(network.nodes().filter(lacks)));
        } else if self.work > LONG_RUN {
            progress::offer(|| in_words(self));
        }
    }

    pub fn find_next_event(&self) -> Option<Round> {
        let mut ends = self.journal.phases.iter().map(|phase| phase.end);
        let end = ends.find(|&end| self.round < end && end < OPEN);
        // An incident never makes a run longer.
        let next = earliest(self.agenda.next_round(), end)?;
        earliest(Some(next), incidents::next_change(&self.setup.incidents, self.round))
    }

    /// The run at round 0, in which the sources choose their first turns.
    pub fn new(setup: Arc<Setup>) -> Self {
        let network = &setup.network;
        let plan: Arc<P::Plan> = Arc::new(P::plan(P::Knowledge::common(setup.truth())));
        let mut unissued = 0..Rumour::MAX;
        let rumours: Vec<Rumours> = (network.stations().iter())
            .map(|station| Rumours::starting_with(unissued.by_ref().take(station.rumours as usize)))
            .collect();
        let new_node = |node: NodeIndex| {
            let now = Now { round: 0, plan: &*plan, rumours: &rumours[node], sink: None };
            P::new(P::Knowledge::of(setup.truth(), node), &now)
        };
        let mut journal = Journal::default();
        for planned in P::phases(&plan) {
            journal.begin_phase(journal.phases.last().map_or(0, |phase| phase.end), planned);
        }
        let status = |held: &Rumours| match held.all().len() {
            0 => Status::Asleep,
            count if count < network.rumour_count() => Status::Awake,
            _ => Status::Informed,
        };
        let statuses: Vec<Status> = rumours.iter().map(status).collect();
        let informed = statuses.iter().filter(|&&status| status == Status::Informed).count();
        let mut engine = Self {
            nodes: network.nodes().map(new_node).collect(),
            counts: Counts { awake: network.sources().count(), informed, live_tokens: 0 },
            agenda: Agenda::new(network.node_count()),
            touched: network.sources().collect(),
            setup,
            plan,
            round: 0,
            rumours,
            statuses,
            ignored: IgnoredLinks::default(),
            next_event: None,
            transmitters: Vec::new(),
            messages: Vec::new(),
            heard: Vec::new(),
            disturbance: Disturbance::default(),
            muted_messages: Vec::new(),
            events: Vec::new(),
            channel: Channel::default(),
            work: 0,
            observer: O::default(),
            journal,
            #[cfg(test)]
            heeds_everything: false,
        };
        engine.conclude(None);
        engine.observe(None, O::after_round);
        engine.finish(None);
        engine
    }
}
