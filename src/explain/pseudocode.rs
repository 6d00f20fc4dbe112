//! The running phase's pseudocode, with who is at which line.

use super::snapshot::Snapshot;
use crate::sim::node::reason::Rule;
use crate::sim::protocols::constants_in_words;
use crate::sim::{Label, NodeIndex};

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

/// It marks a line that the followed node ran last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Arrow {
    /// The node ran the line in an earlier round.
    Hollow,
    /// The node runs the line in this round.
    Filled,
}

impl Line {
    pub fn is_lit(&self) -> bool {
        !self.running.is_empty()
    }

    pub fn arrow(&self, followed: Label) -> Option<Arrow> {
        let is_now: bool = self.running.contains(&followed);
        self.is_own.then_some(if is_now { Arrow::Filled } else { Arrow::Hollow })
    }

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

/// Which c and δ the phase of [`lines`] uses, and why.
pub fn constants(snapshot: &Snapshot) -> Option<String> {
    let phase = snapshot.run.journal().phase_at(snapshot.moment.round.max(1))?;
    constants_in_words(phase, snapshot.run.setup())
}

/// What the arrow beside `lines` means, or why the followed node has none.
pub fn followed_note(snapshot: &Snapshot, lines: &[Line], followed: NodeIndex) -> String {
    let label: Label = snapshot.network().label(followed);
    match lines.iter().filter_map(|line| line.arrow(label)).max() {
        _ if snapshot.run.disturbance().has_crashed(followed) => {
            format!("Node {label} has crashed.")
        }
        Some(Arrow::Filled) => arrow_note(label),
        Some(Arrow::Hollow) => {
            format!("The hollow arrow marks what node {label} did last, in an earlier round.")
        }
        None if snapshot.moment.nodes[followed].awake => {
            format!("Node {label} has only listened lately.")
        }
        None => format!("Node {label} is asleep."),
    }
}
