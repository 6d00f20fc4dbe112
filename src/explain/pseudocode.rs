//! The running phase's pseudocode, with who is at which line.

use super::snapshot::Snapshot;
use crate::sim::Label;
use crate::sim::node::reason::Rule;

pub const NOTE: &str = "Lit lines run now, at the nodes named.";
pub const NONE: &str = "This protocol has no pseudocode.";
pub const IN_THE_SANDBOX: &str = "The sandbox runs no protocol.";
const MOST_NAMED: usize = 3;

pub struct Line {
    pub depth: u8,
    pub text: Rule,
    /// The nodes that ran it in this round, ascending.
    pub running: Vec<Label>,
    pub is_own: bool,
}

impl Line {
    /// The first few of the nodes that ran it.
    pub fn runners(&self) -> String {
        let names: Vec<String> =
            self.running.iter().take(MOST_NAMED).map(ToString::to_string).collect();
        names.join(", ") + if self.running.len() > MOST_NAMED { "…" } else { "" }
    }
}

pub fn arrow_note(followed: Label) -> String {
    format!("The arrow marks what node {followed} did last.")
}

/// Before the run starts, the first phase's. `own` are the rules that the selected node ran last.
pub fn lines(snapshot: &Snapshot, own: &[Rule]) -> Vec<Line> {
    let phase = snapshot.run.journal().phase_at(snapshot.moment.round.max(1));
    let line = |&(depth, text): &(u8, Rule)| {
        let events = snapshot.events.iter().filter(|event| event.reason.rule == text);
        let mut running: Vec<Label> = events.filter_map(|event| event.node).collect();
        running.sort_unstable();
        running.dedup();
        Line { depth, text, running, is_own: own.contains(&text) }
    };
    phase.iter().flat_map(|phase| phase.kind.code).map(line).collect()
}
