//! Runs one state machine for each node over the channel. Work follows transmissions and
//! receptions; a silent round costs nothing.

mod agenda;
mod delivery;
mod outside;
mod round;
mod tuned_out;

use std::sync::{Arc, OnceLock};

use self::agenda::Agenda;
use self::tuned_out::TunedOut;
use super::disturbance::Disturbance;
use super::journal::{Counts, Journal};
use super::observer::Observer;
use super::setup::Setup;
use super::simulation::Simulation;
use crate::sim::node::event::Event;
use crate::sim::node::knowledge::Knowledge;
use crate::sim::node::now::Now;
use crate::sim::node::protocol::Protocol;
use crate::sim::node::rumours::{Rumour, Rumours};
use crate::sim::radio::channel::{Channel, Reception};
use crate::sim::{NodeIndex, Round};

/// Starts protocol `P` under observer `O`.
pub fn start<P: Protocol, O: Observer<P>>(setup: Arc<Setup>) -> Box<dyn Simulation> {
    Box::new(Engine::<P, O>::new(setup)) as Box<dyn Simulation>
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
        if engine.standings[index] != Standing::Asleep {
            engine.agenda.reschedule(round, &[index], |_| node.next_turn(&now));
        }
    }
    engine.tuned_out = TunedOut::default();
    engine.next_event = engine.find_next_event();
    Box::new(engine)
}

/// One byte for each node, which spares most receptions a look at its rumours.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Asleep,
    Awake,
    /// It holds every rumour.
    Informed,
}

struct Engine<P: Protocol, O> {
    setup: Arc<Setup>,
    plan: Arc<P::Plan>,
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
        let (network, count) = (&setup.network, setup.network.node_count());
        let planning = P::plan(P::Knowledge::common(setup.truth()));
        let plan: Arc<P::Plan> = Arc::new(planning);
        let mut unissued = 0..Rumour::MAX;
        let own = |node: NodeIndex| {
            let count = network.stations()[node].rumours as usize;
            Rumours::starting_with(unissued.by_ref().take(count))
        };
        let rumours: Vec<Rumours> = Vec::from_iter((0..count).map(own));
        let new = |node: NodeIndex| {
            let now = Now { round: 0, plan: &*plan, rumours: &rumours[node], sink: None };
            P::new(P::Knowledge::of(setup.truth(), node), &now)
        };
        let nodes: Vec<P> = (0..count).map(new).collect();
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
        engine.conclude(0..engine.touched.len(), None);
        engine.observe(None, O::after_round);
        engine.long_checks();
        engine.close(None);
        engine
    }

    fn copy(&self) -> Self {
        Self {
            nodes: self.nodes.clone(),
            rumours: self.rumours.clone(),
            events: self.events.clone(),
            setup: Arc::clone(&self.setup),
            plan: Arc::clone(&self.plan),
            standings: self.standings.clone(),
            tuned_out: self.tuned_out.clone(),
            agenda: self.agenda.clone(),
            touched: self.touched.clone(),
            touched_ascending: OnceLock::new(),
            silent: self.silent.clone(),
            transmitters: self.transmitters.clone(),
            messages: self.messages.clone(),
            heard: self.heard.clone(),
            disturbance: self.disturbance.clone(),
            unsent: self.unsent.clone(),
            channel: Channel::default(),
            observer: self.observer.clone(),
            journal: self.journal.clone(),
            ..*self
        }
    }
}
