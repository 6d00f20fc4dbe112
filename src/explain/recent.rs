//! The radio's recent past and near future, for the whole network or for one node.

use std::collections::VecDeque;

use fixedbitset::FixedBitSet;

use crate::sim::node::event::EventKind;
use crate::sim::node::reason::Rule;
use crate::sim::run::history::History;
use crate::sim::run::simulation::Simulation;
use crate::sim::{NodeIndex, Round};

/// The busy rounds are cut into pages of this length, so that the chart holds still during play.
pub const PAGE_LENGTH: usize = 72;
const MESSAGES_KEPT: usize = 4;
/// Some of the rounds that touch a node have no message.
const ROUNDS_RECALLED: usize = 3 * MESSAGES_KEPT;
const LOOK_BACK_WORK: u64 = 100_000;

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
        let mut is_listed = FixedBitSet::with_capacity(run.setup().network.node_count());
        is_listed.extend(listeners.iter().chain(&transmitters).copied());
        let missed = run.failures().map(|link| link.listener);
        let missers: Vec<NodeIndex> = missed.filter(|&node| !is_listed.put(node)).collect();
        Column { round: run.round(), transmitters, listeners, missers }
    })
}

/// The last `count` things that `find` makes of the rounds up to `round`, oldest first. The
/// search goes back one checkpoint at a time, and gives up when that has taken too long.
fn look_back<T>(
    history: &History,
    round: Round,
    count: usize,
    find: impl Fn(&dyn Simulation) -> Option<T>,
) -> Vec<T> {
    let mut found: VecDeque<T> = VecDeque::new();
    let (mut until, mut work) = (round, 0);
    while until > 0 && found.len() < count && work < LOOK_BACK_WORK {
        let (mut run, mut stretch) = (history.run_up_to(until), Vec::new());
        let (start, done) = (run.round(), run.work());
        while run.next_event().is_some_and(|next| next <= until) && run.advance() {
            stretch.extend(find(&*run));
        }
        stretch.into_iter().rev().take(count - found.len()).for_each(|item| found.push_front(item));
        (until, work) = (start, work + run.work() - done);
    }
    found.into()
}

/// The page that holds the last busy round up to the one at which `run` stands.
pub fn radio_page(history: &History, mut run: Box<dyn Simulation>) -> Vec<Column> {
    let busy: u64 = run.journal().phases.iter().map(|phase| phase.busy_rounds).sum();
    let past = busy.checked_sub(1).map_or(0, |index| index as usize % PAGE_LENGTH + 1);
    let mut columns = look_back(history, run.round(), past, column);
    while columns.len() < PAGE_LENGTH && run.advance() {
        columns.extend(column(&*run));
    }
    columns
}

/// One node's recent past.
#[derive(Debug, Default)]
pub struct NodeHistory {
    /// What it last sent and heard, oldest first.
    pub messages: Vec<(Round, String)>,
    /// The rules that it ran in the last round of this phase in which it ran any.
    pub rules: Vec<Rule>,
}

/// What `node` sent, heard and did up to round `now`.
pub fn node_history(history: &History, now: Round, node: NodeIndex) -> NodeHistory {
    let network = &history.latest().setup().network;
    let sender_for = |run: &dyn Simulation| {
        let heard =
            run.receptions().iter().find(|link| link.listener == node).map(|link| link.sender);
        heard.or_else(|| run.transmitters().binary_search(&node).ok().map(|_| node))
    };
    let is_involved =
        |run: &dyn Simulation| sender_for(run).is_some() || run.touched().contains(&node);
    let involvement = |run: &dyn Simulation| is_involved(run).then(|| run.round());
    let rounds: Vec<Round> = look_back(history, now, ROUNDS_RECALLED, involvement);
    let phase_start = history.latest().journal().phase_at(now).map_or(0, |phase| phase.start);
    let mut past = NodeHistory::default();
    let Some(&first) = rounds.first() else { return past };
    let mut run: Box<dyn Simulation> = history.run_up_to(first);
    for round in rounds {
        history.seek(&mut run, round - 1);
        run.watch_to(round);
        let of = |node: NodeIndex| {
            run.events().iter().filter(move |event| event.node == Some(network.label(node)))
        };
        if let Some(sender) = sender_for(&*run)
            && let Some(sent) = of(sender).find(|event| event.what == EventKind::Transmits)
        {
            let who = if sender == node {
                "It".to_owned()
            } else {
                format!("Node {}", network.label(sender))
            };
            past.messages.push((round, format!("{who} {}.", sent.reason.does)));
        }
        let rules: Vec<Rule> =
            of(node).map(|event| event.reason.rule).filter(|rule| !rule.is_empty()).collect();
        if round > phase_start && !rules.is_empty() {
            past.rules = rules;
        }
    }
    past.messages.drain(..past.messages.len().saturating_sub(MESSAGES_KEPT));
    past
}
