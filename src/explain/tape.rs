//! The radio's recent past and near future, for the whole network or for one node.

use crate::sim::node::event::Happening;
use crate::sim::node::reason::Rule;
use crate::sim::run::history::History;
use crate::sim::run::simulation::Simulation;
use crate::sim::{NodeIndex, Round};

/// Busy rounds on a tape. It is cut into fixed pages, so that it holds still while the playhead moves.
pub const LENGTH: usize = 72;
const MESSAGES_KEPT: usize = 4;
/// Some of the rounds that touch a node have no message.
const ROUNDS_RECALLED: usize = 3 * MESSAGES_KEPT;

/// One round in which somebody transmits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    pub round: Round,
    pub transmitters: Vec<NodeIndex>,
    pub listeners: Vec<NodeIndex>,
    /// In range of a transmitter, listening, and hearing nothing.
    pub missers: Vec<NodeIndex>,
}

fn column(run: &dyn Simulation) -> Option<Column> {
    run.is_busy().then(|| {
        let transmitters = run.transmitters().to_vec();
        let mut listeners: Vec<NodeIndex> =
            run.receptions().iter().map(|link| link.listener).collect();
        listeners.sort_unstable();
        let is_idle = |node: &NodeIndex| {
            listeners.binary_search(node).is_err() && transmitters.binary_search(node).is_err()
        };
        let missers =
            run.failures().into_iter().map(|link| link.listener).filter(is_idle).collect();
        Column { round: run.round(), transmitters, listeners, missers }
    })
}

/// The page of the tape that holds the last busy round up to the one at which `run` stands.
pub fn page(history: &History, run: &dyn Simulation) -> Vec<Column> {
    let busy: u64 = run.journal().phases.iter().map(|phase| phase.busy_rounds).sum();
    let past = busy.checked_sub(1).map_or(0, |index| index as usize % LENGTH + 1);
    let mut columns = history.look_back(run.round(), past, column);
    let mut ahead = run.fork();
    while columns.len() < LENGTH && ahead.advance() {
        columns.extend(column(&*ahead));
    }
    columns
}

/// One node's recent past.
#[derive(Debug, Default)]
pub struct Memory {
    /// What it last sent and heard, oldest first.
    pub messages: Vec<(Round, String)>,
    /// The rules that it ran in the last round of this phase in which it ran any.
    pub rules: Vec<Rule>,
}

/// Up to the round at which `now` stands.
pub fn memory(history: &History, now: &dyn Simulation, node: NodeIndex) -> Memory {
    let network = &now.setup().network;
    let sender_for = |run: &dyn Simulation| {
        let heard =
            run.receptions().iter().find(|link| link.listener == node).map(|link| link.sender);
        heard.or_else(|| run.transmitters().binary_search(&node).ok().map(|_| node))
    };
    let is_involved = |run: &dyn Simulation| {
        sender_for(run).is_some() || run.touched().binary_search(&node).is_ok()
    };
    let rounds = history
        .look_back(now.round(), ROUNDS_RECALLED, |run| is_involved(run).then(|| run.round()));
    let phase_start = now.journal().phase_at(now.round()).map_or(0, |phase| phase.start);
    let mut memory = Memory::default();
    let Some(mut run) = rounds.first().map(|first| history.at(first - 1)) else { return memory };
    for round in rounds {
        history.watch(&mut run, round);
        let of = |node: NodeIndex| {
            run.events().iter().filter(move |event| event.node == Some(network.label(node)))
        };
        if let Some(sender) = sender_for(&*run)
            && let Some(sent) = of(sender).find(|event| event.what == Happening::Transmits)
        {
            let who = if sender == node {
                "It".to_owned()
            } else {
                format!("Node {}", network.label(sender))
            };
            memory.messages.push((round, format!("{who} {}.", sent.reason.does)));
        }
        let rules: Vec<Rule> =
            of(node).map(|event| event.reason.rule).filter(|rule| !rule.is_empty()).collect();
        if round > phase_start && !rules.is_empty() {
            memory.rules = rules;
        }
    }
    memory.messages.drain(..memory.messages.len().saturating_sub(MESSAGES_KEPT));
    memory
}
