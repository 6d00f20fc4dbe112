//! Runs one state machine for each node over the channel. Work follows transmissions and
//! receptions; a silent round costs nothing.

mod agenda;
mod delivery;
mod outside;
mod tuned_out;

use std::sync::{Arc, OnceLock};

use self::agenda::Agenda;
use self::tuned_out::TunedOut;
use super::disturbance::{self, Disturbance};
use super::incidents;
use super::journal::{Counts, Journal};
use super::losses::Unheard;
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
use crate::sim::node::rumours::{Rumour, Rumours};
use crate::sim::radio::channel::{Channel, Reception};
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
        if engine.standings[index] != Standing::Asleep {
            engine.agenda.reschedule(round, &[index], |_| node.next_turn(&now));
        }
    }
    engine.tuned_out = TunedOut::default();
    engine.next_event = engine.find_next_event();
    Box::new(engine)
}

/// An alias, so that deriving `Clone` does not ask it of the plan.
type SharedPlan<P> = Arc<<P as Protocol>::Plan>;

/// One byte for each node, which spares most receptions a look at its rumours.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Asleep,
    Awake,
    /// It holds every rumour.
    Informed,
}

#[derive(Clone)]
struct Engine<P: Protocol, O> {
    setup: Arc<Setup>,
    plan: SharedPlan<P>,
    round: Round,
    nodes: Vec<P>,
    rumours: Vec<Rumours>,
    standings: Vec<Standing>,
    tuned_out: TunedOut,
    agenda: Agenda,
    /// The next turn or end of a phase. It is asked for several times a round.
    next_event: Option<Round>,
    /// Those that had a turn, and then the listeners. Sorting them is left to whoever looks.
    touched: Vec<NodeIndex>,
    touched_ascending: OnceLock<Vec<NodeIndex>>,
    /// Those that had a turn and sent nothing.
    silent: Vec<NodeIndex>,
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
        let standing = |held: &Rumours| match held.all().len() {
            0 => Standing::Asleep,
            count if count < network.rumour_count() => Standing::Awake,
            _ => Standing::Informed,
        };
        let standings: Vec<Standing> = rumours.iter().map(standing).collect();
        let informed = standings.iter().filter(|&&standing| standing == Standing::Informed);
        let mut engine = Self {
            counts: Counts { awake: sources.len(), informed: informed.count(), live_tokens: 0 },
            standings,
            tuned_out: TunedOut::default(),
            agenda: Agenda::new(nodes.len()),
            next_event: None,
            setup,
            plan,
            round: 0,
            nodes,
            rumours,
            touched: sources,
            touched_ascending: OnceLock::new(),
            silent: Vec::new(),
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
        self.agenda.list_due(round, &mut self.touched);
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
                now.emit(Happening::Transmits, || match *reason.unwrap_or_default() {
                    reason if reason.does.is_empty() => reason.does(message.tell(label())),
                    reason => reason,
                });
                self.transmitters.push(node);
                self.messages.push(message);
            } else {
                self.silent.push(node);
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
            let (turns, failed) = (self.touched.len(), self.tally());
            self.deliver(diary);
            if failed > 0 {
                self.note_losses();
            }
            // Nobody hears two messages, or one while it transmits, so only the silent can be here
            // twice. Nodes cannot tell in which order they are called, but the diary shows it.
            if diary.is_some() || turns > self.transmitters.len() {
                self.touched.sort_unstable();
                self.touched.dedup();
            }
        }
        self.conclude(diary);
    }

    fn begin(&mut self, round: Round) {
        self.round = round;
        self.touched.clear();
        self.touched_ascending.take();
        self.silent.clear();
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

    /// All who tried to transmit, and their messages. To an observer, nobody heard the muted.
    #[cold]
    fn with_the_muted(&self) -> (Vec<NodeIndex>, Vec<P::Message>) {
        let senders = self.transmitters.iter().chain(&self.disturbance.muted).copied();
        let mut all: Vec<(NodeIndex, P::Message)> =
            senders.zip(self.messages.iter().chain(&self.unsent).copied()).collect();
        all.sort_by_key(|sent| sent.0);
        all.into_iter().unzip()
    }

    fn note_losses(&mut self) {
        if Unheard::can_matter(&self.journal, &self.setup) {
            for (&sender, message) in self.transmitters.iter().zip(&self.messages) {
                let sent = Unheard { round: self.round, sender, rumour: message.rumour() };
                sent.note(&mut self.journal, &self.setup, &self.disturbance, &self.rumours);
            }
        }
    }

    /// Returns how many receptions failed.
    fn tally(&mut self) -> usize {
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

    #[inline(always)]
    fn conclude(&mut self, diary: Option<&Diary>) {
        let (round, touched) = (self.round, &self.touched);
        let (plan, nodes, rumours) = (&*self.plan, &mut self.nodes[..], &self.rumours[..]);
        self.agenda.reschedule(round, touched, |node| {
            let diary = self.disturbance.diary_of(node, diary);
            diary.inspect(|diary| diary.hand_to(self.setup.network.label(node), None));
            let now = Now { round, plan, rumours: &rumours[node], diary };
            nodes[node].conclude(&now);
            let turn = nodes[node].next_turn(&now);
            debug_assert!(turn.is_none_or(|turn| turn > round), "a turn in the past");
            turn.filter(|&turn| turn > round)
        });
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
            silent: &self.silent,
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
