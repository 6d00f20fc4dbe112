//! Runs one state machine for each node over the channel. Work follows transmissions and
//! receptions; a silent round costs nothing.

use std::sync::Arc;

use super::agenda::Agenda;
use super::disturbance::{self, Disturbance};
use super::incidents;
use super::journal::{Counts, Journal};
use super::losses::Unheard;
use super::moment::{Air, NodeView, Transmission};
use super::observer::{Observer, World};
use super::setup::Setup;
use super::simulation::Simulation;
use crate::sim::node::event::{Event, Happening};
use crate::sim::node::guarantee::ALL_INFORMED;
use crate::sim::node::knowledge::Knowledge;
use crate::sim::node::message::Message;
use crate::sim::node::now::{Diary, Now};
use crate::sim::node::phase::{Goal, OPEN};
use crate::sim::node::protocol::{Protocol, earliest};
use crate::sim::node::reason::Reason;
use crate::sim::node::report::{Inspection, Report};
use crate::sim::node::rumours::{Rumour, Rumours};
use crate::sim::radio::channel::{Channel, Reception};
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
        let now = Now { round, plan: &*engine.plan, rumours: &engine.rumours[index], diary: None };
        tamper(node, &now);
        if engine.awake[index] {
            engine.agenda.set(index, node.next_turn(&now));
        }
    }
    engine.next_event = engine.find_next_event();
    Box::new(engine)
}

/// An alias, so that deriving `Clone` does not ask it of the plan.
type SharedPlan<P> = Arc<<P as Protocol>::Plan>;

#[derive(Clone)]
struct Engine<P: Protocol, O> {
    setup: Arc<Setup>,
    plan: SharedPlan<P>,
    round: Round,
    nodes: Vec<P>,
    rumours: Vec<Rumours>,
    awake: Vec<bool>,
    agenda: Agenda,
    /// The next turn or end of a phase. It is asked for several times a round.
    next_event: Option<Round>,
    touched: Vec<NodeIndex>,
    transmitters: Vec<NodeIndex>,
    /// One for each transmitter.
    messages: Vec<P::Message>,
    heard: Vec<Reception>,
    disturbance: Disturbance,
    /// One for each muted node.
    unsent: Vec<P::Message>,
    /// Of this round, if it was watched.
    events: Vec<Event>,
    channel: Channel,
    counts: Counts,
    work: u64,
    observer: O,
    journal: Journal,
    #[cfg(test)]
    heeds_everything: bool,
}

impl<P: Protocol, O: Observer<P>> Engine<P, O> {
    fn new(setup: Arc<Setup>) -> Self {
        let network = &setup.network;
        let plan = Arc::new(P::plan(P::Knowledge::common(setup.truth())));
        let mut unissued = 0..Rumour::MAX;
        let rumours: Vec<Rumours> = (network.stations().iter())
            .map(|station| Rumours::starting_with(unissued.by_ref().take(station.rumours as usize)))
            .collect();
        let nodes: Vec<P> = (network.nodes())
            .map(|node| {
                let now = Now { round: 0, plan: &*plan, rumours: &rumours[node], diary: None };
                P::new(P::Knowledge::of(setup.truth(), node), &now)
            })
            .collect();
        let mut journal = Journal::default();
        for planned in P::phases(&plan) {
            journal.begin_phase(journal.phases.last().map_or(0, |phase| phase.end), planned);
        }
        let sources: Vec<NodeIndex> = network.sources().collect();
        let informed = rumours.iter().filter(|held| held.all().len() == network.rumour_count());
        let mut engine = Self {
            counts: Counts { awake: sources.len(), informed: informed.count(), live_tokens: 0 },
            awake: rumours.iter().map(|held| !held.all().is_empty()).collect(),
            agenda: Agenda::new(nodes.len()),
            next_event: None,
            setup,
            plan,
            round: 0,
            nodes,
            rumours,
            touched: sources,
            transmitters: Vec::new(),
            messages: Vec::new(),
            heard: Vec::new(),
            disturbance: Disturbance::default(),
            unsent: Vec::new(),
            events: Vec::new(),
            channel: Channel::default(),
            work: 0,
            observer: O::default(),
            journal,
            #[cfg(test)]
            heeds_everything: false,
        };
        engine.conclude(None);
        engine
    }

    // Inlined, so that the unwatched loop is compiled with no diary at all.
    #[inline(always)]
    fn play(&mut self, round: Round, diary: Option<&Diary>) {
        self.begin(round);
        if !self.setup.incidents.is_empty() {
            disturbance::note_changes(&self.setup, round, &mut self.journal, diary);
        }
        self.agenda.take_due(round, &mut self.touched);
        for &node in &self.touched {
            let diary = self.disturbance.diary_of(node, diary);
            let label = || self.setup.network.label(node);
            diary.inspect(|diary| diary.hand_to(label(), Some(label())));
            let now = Now { round, plan: &*self.plan, rumours: &self.rumours[node], diary };
            if let Some(sent) = self.nodes[node].transmit(&now) {
                let (message, reason) = sent.into_parts();
                if self.disturbance.outage(node).is_some() {
                    diary.inspect(|diary| disturbance::tell_of_muting(diary, label()));
                    self.disturbance.muted.push(node);
                    self.unsent.push(message);
                    continue;
                }
                now.emit(Happening::Transmits, || match reason.unwrap_or_default() {
                    reason if reason.does.is_empty() => reason.does(message.tell(label())),
                    reason => reason,
                });
                self.transmitters.push(node);
                self.messages.push(message);
            }
        }
        if self.is_busy() {
            self.channel.resolve(&self.setup.network, &self.transmitters, &mut self.heard);
        }
        if !self.setup.incidents.is_empty() {
            self.disturbance.strike(&self.setup, round, &mut self.heard, &mut self.journal, diary);
            for (&node, message) in self.disturbance.muted.iter().zip(&self.unsent) {
                let sent = Unheard { round, sender: node, rumour: message.rumour() };
                sent.note(&mut self.journal, &self.setup, &self.disturbance, &self.rumours);
            }
        }
        if self.is_busy() {
            self.deliver(diary);
            self.tally();
            self.touched.sort_unstable();
            self.touched.dedup();
        }
        self.conclude(diary);
    }

    fn begin(&mut self, round: Round) {
        self.round = round;
        self.touched.clear();
        self.transmitters.clear();
        self.messages.clear();
        self.heard.clear();
        self.events.clear();
        if !self.setup.incidents.is_empty() {
            self.disturbance = Disturbance::of(&self.setup, round);
            self.unsent.clear();
        }
    }

    fn find_next_event(&self) -> Option<Round> {
        let mut ends = self.journal.phases.iter().map(|phase| phase.end);
        let end = ends.find(|&end| self.round < end && end < OPEN);
        // An incident never makes a run longer.
        let next = earliest(self.agenda.next_round(), end)?;
        earliest(Some(next), incidents::next_change(&self.setup.incidents, self.round))
    }

    fn now(&self, node: NodeIndex) -> Now<'_, P::Plan> {
        Now { round: self.round, plan: &*self.plan, rumours: &self.rumours[node], diary: None }
    }

    #[inline(always)]
    fn deliver(&mut self, diary: Option<&Diary>) {
        let (network, round) = (&self.setup.network, self.round);
        let mut links = self.heard.iter().peekable();
        for (&sender, &message) in self.transmitters.iter().zip(&self.messages) {
            let (from, rumour, left) = (network.label(sender), message.rumour(), links.len());
            while let Some(&Reception { listener, .. }) =
                links.next_if(|link| link.sender == sender)
            {
                let (node, rumours) = (&mut self.nodes[listener], &mut self.rumours[listener]);
                let wakes = !std::mem::replace(&mut self.awake[listener], true);
                let learns = rumour.is_some_and(|rumour| rumours.learn(rumour));
                let heeds = wakes || learns || !node.can_ignore(from, &message);
                #[cfg(test)]
                let heeds = heeds || self.heeds_everything;
                if heeds {
                    self.counts.awake += usize::from(wakes);
                    self.counts.informed +=
                        usize::from(learns && rumours.all().len() == network.rumour_count());
                    if let Some(diary) = diary {
                        diary.hand_to(network.label(listener), Some(from));
                        write_reception(diary, wakes, rumour.filter(|_| learns));
                    }
                    node.receive(&Now { round, plan: &*self.plan, rumours, diary }, from, message);
                    self.touched.push(listener);
                }
            }
            if left - links.len() < network.neighbours(sender).len() {
                let sent = Unheard { round, sender, rumour };
                sent.note(&mut self.journal, &self.setup, &self.disturbance, &self.rumours);
            }
        }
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

    fn tally(&mut self) {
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
    }

    #[inline(always)]
    fn conclude(&mut self, diary: Option<&Diary>) {
        let (round, touched) = (self.round, &self.touched);
        for &node in touched {
            let diary = self.disturbance.diary_of(node, diary);
            diary.inspect(|diary| diary.hand_to(self.setup.network.label(node), None));
            let now = Now { round, plan: &*self.plan, rumours: &self.rumours[node], diary };
            self.nodes[node].conclude(&now);
            let turn = self.nodes[node].next_turn(&now);
            debug_assert!(turn.is_none_or(|turn| turn > round), "a turn in the past");
            self.agenda.set(node, turn.filter(|&turn| turn > round));
        }
        // A reception that changes nothing costs about an eighth of a node's turn.
        self.work += (touched.len() + self.heard.len() / 8) as u64;
        let network = &self.setup.network;
        let tried = (!self.unsent.is_empty()).then(|| self.with_the_muted());
        let world = World {
            round,
            network,
            plan: &*self.plan,
            nodes: &self.nodes,
            rumours: &self.rumours,
            touched,
            transmitters: tried.as_ref().map_or(&self.transmitters, |tried| &tried.0),
            messages: tried.as_ref().map_or(&self.messages, |tried| &tried.1),
            setup: &self.setup,
            disturbance: &self.disturbance,
            heard: &self.heard,
            diary,
        };
        self.observer.after_round(&world, &mut self.journal);
        self.counts.live_tokens = self.observer.live_tokens();
        self.journal.sample(round, self.counts);
        if self.counts.informed == network.node_count() {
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
            self.observer.after_run(&world, &mut self.journal);
            let lacks = |&node: &NodeIndex| self.rumours[node].all().len() < network.rumour_count();
            self.journal.check(&ALL_INFORMED, round, network.labels(network.nodes().filter(lacks)));
        }
    }
}

fn write_reception(diary: &Diary, wakes: bool, news: Option<Rumour>) {
    if wakes {
        diary.write(Happening::Wakes, || Reason::default().does("wake[s|] up"));
    }
    if let Some(rumour) = news {
        let reason = || Reason::default().does(format!("learn[s|] rumour {rumour}"));
        diary.write(Happening::Learns { rumour }, reason);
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
            let diary = Diary::of(round);
            self.play(round, Some(&diary));
            self.events = diary.into_events();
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

    fn air(&self) -> Air {
        let sent = self.events.iter().filter(|event| event.what == Happening::Transmits);
        let mut reasons = sent.map(|event| event.reason.clone());
        let spell =
            |(&node, message)| Transmission::of(node, message, reasons.next().unwrap_or_default());
        Air {
            transmissions: self.transmitters.iter().zip(&self.messages).map(spell).collect(),
            receptions: self.heard.clone(),
        }
    }

    fn cue(&self) -> Cue {
        let step = self.journal.step_at(self.round);
        step.map(|step| P::cue(&self.plan, step, self.round)).unwrap_or_default()
    }

    fn view(&self, node: NodeIndex) -> NodeView {
        let awake = self.awake[node];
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
        self.work
    }

    #[cfg(test)]
    fn heed_every_message(&mut self) {
        self.heeds_everything = true;
    }

    fn footprint(&self) -> usize {
        size_of::<Self>()
            + size_of_val(&*self.nodes)
            + self.nodes.iter().map(P::heap_bytes).sum::<usize>()
            + size_of_val(&*self.rumours)
            + self.rumours.iter().map(Rumours::heap_bytes).sum::<usize>()
            + size_of_val(&*self.awake)
            + size_of_val(&*self.touched)
            + size_of_val(&*self.transmitters)
            + size_of_val(&*self.messages)
            + size_of_val(&*self.heard)
            + self.agenda.heap_bytes()
            + self.observer.heap_bytes()
            + self.journal.heap_bytes()
    }
}
