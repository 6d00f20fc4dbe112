//! The radio's recent past and near future, for the whole network or for one node.

use crate::sim::run::history::History;
use crate::sim::run::simulation::Simulation;
use crate::sim::{NodeIndex, Round};

/// Busy rounds on a tape. It is cut into fixed pages, so that it holds still while the playhead moves.
pub const LENGTH: usize = 72;
const MESSAGES_KEPT: usize = 4;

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

/// What `node` last sent and heard up to `round`, oldest first.
pub fn last_messages(history: &History, round: Round, node: NodeIndex) -> Vec<(Round, String)> {
    history.look_back(round, MESSAGES_KEPT, |run| {
        let heard =
            run.receptions().iter().find(|link| link.listener == node).map(|link| link.sender);
        let sender =
            heard.or_else(|| run.transmitters().binary_search(&node).ok().map(|_| node))?;
        let told = run.air().sent_by(sender)?.told.clone();
        let who = heard.map_or("It".to_owned(), |sender| {
            format!("Node {}", run.setup().network.label(sender))
        });
        Some((run.round(), format!("{who} {told}.")))
    })
}
