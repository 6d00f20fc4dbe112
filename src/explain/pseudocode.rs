//! The running phase's pseudocode, with who is at which line.

use super::snapshot::Snapshot;
use crate::sim::node::pseudocode::Rule;
use crate::sim::{Label, NodeIndex};

pub struct Line {
    pub depth: u8,
    pub text: Rule,
    /// The nodes that ran it in this round.
    pub running: Vec<Label>,
    /// Whether the selected node ran it last, in this round or earlier in the phase.
    pub is_own: bool,
}

/// Before the run starts, the first phase's.
pub fn lines(snapshot: &Snapshot, selected: Option<NodeIndex>) -> Vec<Line> {
    let (run, round) = (&*snapshot.run, snapshot.moment.round);
    let Some(phase) = run.journal().phase_at(round.max(1)) else { return Vec::new() };
    let code = phase.kind.code;
    let rules = |node: NodeIndex, since: u64| -> Vec<Rule> {
        let applied = snapshot.moment.nodes[node].report.applied;
        if applied.round < round && run.transmitters().binary_search(&node).is_ok() {
            return Vec::from_iter(code.last().map(|line| line.1));
        }
        applied.rules().filter(|_| applied.round >= since.max(1)).collect()
    };
    let own = selected.map(|node| rules(node, phase.start + 1)).unwrap_or_default();
    let mut lines: Vec<Line> = code
        .iter()
        .map(|&(depth, text)| Line {
            depth,
            text,
            running: Vec::new(),
            is_own: own.contains(&text),
        })
        .collect();
    for &node in run.touched() {
        for rule in rules(node, round) {
            if let Some(line) = lines.iter_mut().find(|line| line.text == rule) {
                line.running.push(snapshot.network().label(node));
            }
        }
    }
    lines
}
