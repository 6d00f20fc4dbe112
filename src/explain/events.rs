//! A round's events: sorted into kinds, filtered, and put into sentences.

use serde::{Deserialize, Serialize};

use crate::sim::node::event::{Event, EventKind};
use crate::sim::node::reason::Reason;
use crate::sim::radio::channel::{Reception, missers};
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex};
use crate::words::{self, agreeing, capitalised};

/// The kinds of [`EventKind`], in the same order, as the log and lessons name them.
/// Lesson files and homework keys hold these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize, Serialize)]
pub enum Kind {
    GuaranteeBreaks,
    TokenDies,
    Incident,
    TokenIssued,
    GivesUp,
    Retires,
    BecomesReceiver,
    BecomesSender,
    Joins,
    TakesToken,
    Defects,
    Withdraws,
    BecomesRoot,
    Transmits,
    Misses,
    Wakes,
    Learns,
    GoalMet,
    PhaseEnds,
}

/// Which events are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Filter {
    kinds: u32,
    /// Only those of this node.
    pub node: Option<Label>,
}

impl Filter {
    pub const ALL: Self = Self { kinds: u32::MAX, node: None };

    pub fn of(kinds: impl IntoIterator<Item = Kind>, node: Option<Label>) -> Self {
        Self { kinds: kinds.into_iter().fold(0, |mask, kind| mask | 1 << kind as u32), node }
    }

    pub fn without(self, kind: Kind) -> Self {
        Self { kinds: self.kinds & !(1 << kind as u32), ..self }
    }

    pub fn wants(self, kind: Kind) -> bool {
        self.kinds & 1 << kind as u32 != 0
    }

    pub fn passes(self, event: &Event) -> bool {
        Kind::of(event.what).is_some_and(|kind| self.wants(kind))
            && self.node.is_none_or(|node| event.node == Some(node))
    }
}

impl Kind {
    /// A stage's private notes have none.
    pub fn of(what: EventKind) -> Option<Self> {
        Some(match what {
            EventKind::GuaranteeBreaks(_) => Self::GuaranteeBreaks,
            EventKind::TokenDies { .. } => Self::TokenDies,
            EventKind::Incident => Self::Incident,
            EventKind::TokenIssued => Self::TokenIssued,
            EventKind::GivesUp => Self::GivesUp,
            EventKind::Retires { .. } => Self::Retires,
            EventKind::BecomesReceiver { .. } => Self::BecomesReceiver,
            EventKind::BecomesSender { .. } => Self::BecomesSender,
            EventKind::Joins { .. } => Self::Joins,
            EventKind::TakesToken { .. } => Self::TakesToken,
            EventKind::Defects { .. } => Self::Defects,
            EventKind::Withdraws => Self::Withdraws,
            EventKind::BecomesRoot => Self::BecomesRoot,
            EventKind::Transmits => Self::Transmits,
            EventKind::Misses => Self::Misses,
            EventKind::Wakes => Self::Wakes,
            EventKind::Learns { .. } => Self::Learns,
            EventKind::GoalMet(_) => Self::GoalMet,
            EventKind::PhaseEnds(_) => Self::PhaseEnds,
            EventKind::Refuses | EventKind::Notes | EventKind::Follows => return None,
        })
    }
}

/// The events of the round that `run` has just watched, but for its failed receptions.
pub fn of_round(run: &dyn Simulation) -> impl Iterator<Item = Event> {
    let (journal, round) = (run.journal(), run.round());
    let breaches = journal.broken.iter().filter(|breach| breach.round == round);
    let phase = journal.phase_at(round);
    let of_run = (breaches.map(|breach| EventKind::GuaranteeBreaks(breach.guarantee)))
        .chain(
            phase
                .filter(|phase| phase.goal_met == Some(round))
                .map(|phase| EventKind::GoalMet(phase.kind)),
        )
        .chain(
            phase.filter(|phase| phase.end == round).map(|phase| EventKind::PhaseEnds(phase.kind)),
        );
    let of_run = of_run.map(|what| Event {
        round,
        node: None,
        what,
        sender: None,
        reason: Reason::default(),
    });
    let (told, of_run): (&[Event], Vec<Event>) = (run.events(), of_run.collect());
    told.iter().cloned().chain(of_run)
}

pub fn miss(run: &dyn Simulation, link: Reception) -> Event {
    let [sender, listener] =
        [link.sender, link.listener].map(|node| run.setup().network.label(node));
    let reason = Reason::default().does(format!("fail[s|] to hear node {sender}"));
    Event {
        round: run.round(),
        node: Some(listener),
        what: EventKind::Misses,
        sender: Some(sender),
        reason,
    }
}

/// The nodes that miss `sender`, or only that `listener` if it does, and a sentence of it.
pub fn sentence_of_misses(
    run: &dyn Simulation,
    sender: NodeIndex,
    listener: Option<Label>,
) -> Option<(Vec<Label>, String)> {
    let network = &run.setup().network;
    let is_wanted = |&node: &NodeIndex| listener.is_none_or(|label| label == network.label(node));
    let mut nodes = missers(network, run.receptions(), sender).filter(is_wanted).peekable();
    let event: &Event = &miss(run, Reception { sender, listener: *nodes.peek()? });
    let group = Group { event, nodes: network.labels(nodes) };
    let sentence: String = group.sentence();
    Some((group.nodes, sentence))
}

/// The nodes to which the same thing happened, for the same reason.
pub struct Group<'a> {
    pub event: &'a Event,
    /// Ascending.
    pub nodes: Vec<Label>,
}

impl Group<'_> {
    pub fn sentence(&self) -> String {
        let does = &self.event.reason.does;
        let who = || capitalised(&words::nodes(&self.nodes));
        match self.event.what {
            EventKind::GuaranteeBreaks(guarantee) => {
                format!("This guarantee breaks: “{}”", guarantee.promise)
            }
            EventKind::GoalMet(phase) => format!("The goal is met: {}.", phase.goal.fact()),
            EventKind::PhaseEnds(phase) => format!("The phase “{}” ends.", phase.title),
            EventKind::TokenDies { .. } => format!("{does}."),
            // These words may come from outside, brackets and all.
            EventKind::Transmits => format!("{} {does}.", who()),
            _ => format!("{} {}.", who(), self.agreeing(does)),
        }
    }

    pub fn agreeing(&self, text: &str) -> String {
        agreeing(text, self.nodes.len())
    }
}

/// Groups equal events, the most interesting first. Each transmission is a group of its own.
pub fn groups<'a>(events: impl IntoIterator<Item = &'a Event>) -> Vec<Group<'a>> {
    const MOST_GROUPS_MERGED: usize = 64;
    let mut groups: Vec<Group> = Vec::new();
    for event in events {
        let is_shared = |group: &&mut Group| {
            // Only words that have a plural can be shared.
            event.what != EventKind::Transmits
                && event.reason.does.contains('|')
                && (group.event.what, &group.event.reason) == (event.what, &event.reason)
        };
        match groups.iter_mut().rev().take(MOST_GROUPS_MERGED).find(is_shared) {
            Some(group) => group.nodes.extend(event.node),
            None => groups.push(Group { event, nodes: Vec::from_iter(event.node) }),
        }
    }
    groups.iter_mut().for_each(|group| group.nodes.sort_unstable());
    groups.sort_by_key(|group| interest(group.event.what));
    groups
}

/// A rank, in which 0 is the most interesting. A stage's own notes say more than that a node woke.
pub fn interest(what: EventKind) -> usize {
    match (Kind::of(what), what) {
        (Some(kind), _) => 2 * kind as usize,
        (None, EventKind::Refuses) => 2 * Kind::TokenDies as usize + 1,
        (None, EventKind::Notes) => 2 * Kind::BecomesRoot as usize + 1,
        (None, _) => usize::MAX,
    }
}

/// One sentence for each group that has a kind.
pub fn sentences(events: &[Event]) -> impl Iterator<Item = (Kind, Vec<Label>, String)> {
    let tell =
        |group: Group| Some((Kind::of(group.event.what)?, group.nodes.clone(), group.sentence()));
    groups(events).into_iter().filter_map(tell)
}
