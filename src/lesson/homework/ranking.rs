//! The class's scripts in order, beside the paper's protocol and the floods.

use std::sync::Arc;

use super::Row;
use crate::lesson::{ProtocolTask, Scorecard};
use crate::scenario::{Scenario, ron_text};
use crate::sim::protocols::{BTD, DECAY, Entry, NAIVE_FLOOD, ROUND_ROBIN, SETTINGS, SSF_FLOOD};

/// How the built-in protocols fare in one task.
pub type Baselines = Arc<[(&'static Entry, Scorecard)]>;

#[derive(Clone, Debug, PartialEq)]
pub struct MarkedScript {
    pub card: Scorecard,
    /// Without its comments and its spacing, which are all that a copy needs changed.
    pub code: String,
    pub baselines: Baselines,
}

/// One line of a ranking.
pub struct Ranked<'a> {
    /// There is none for a built-in protocol.
    pub row: Option<&'a Row>,
    /// Only the class is counted.
    pub rank: Option<usize>,
    pub name: &'a str,
    pub card: &'a Scorecard,
}

pub(super) fn code_of(script: &str) -> String {
    let pieces = ron_text::pieces(script).map(|piece| piece.1.trim());
    pieces.filter(|piece| !ron_text::is_comment(piece)).collect()
}

pub(super) async fn play_baselines(task: &ProtocolTask, own: &Scenario) -> Baselines {
    // The paper has no protocol for nodes that know their label alone. BTD comes nearest.
    let paper = SETTINGS.into_iter().find(|entry| entry.sight == task.knows).unwrap_or(&BTD);
    let mut entries: Vec<&Entry> = vec![paper, &ROUND_ROBIN, &SSF_FLOOD, &DECAY, &NAIVE_FLOOD];
    entries.extend(task.rival.filter(|rival| !entries.contains(rival)));
    let mut played: Vec<(&Entry, Scorecard)> = Vec::new();
    for entry in entries {
        played.push((entry, task.score(own, entry, &Arc::default()).await));
    }
    played.into()
}

/// For the step at `index`, best first. It is empty if no script was handed in there.
pub fn ranking(rows: &[Row], index: usize) -> Vec<Ranked<'_>> {
    let scripts = || rows.iter().filter_map(|row| Some((row, row.scripts.get(&index)?)));
    let baselines = scripts().take(1).flat_map(|(_, script)| script.baselines.iter());
    let mut all: Vec<Ranked> = baselines
        .map(|(entry, card)| Ranked { row: None, rank: None, name: entry.title, card })
        .collect();
    all.extend(scripts().map(|(row, it)| Ranked {
        row: Some(row),
        rank: row.rank(rows, index),
        name: &row.student,
        card: &it.card,
    }));
    all.sort_by_key(|ranked| ranked.card.order());
    all
}

impl Row {
    /// Among the class, from 1. Equals share a rank.
    pub fn rank(&self, rows: &[Row], index: usize) -> Option<usize> {
        let own = self.scripts.get(&index)?.card.order();
        let others = rows.iter().filter_map(|row| row.scripts.get(&index));
        Some(1 + others.filter(|other| other.card.order() < own).count())
    }

    /// The other students who have handed in the same script there.
    pub fn twins<'a>(&self, rows: &'a [Row], index: usize) -> Vec<&'a str> {
        let Some(own) = self.scripts.get(&index) else { return Vec::new() };
        let is_twin = |other: &&Row| {
            other.file != self.file
                && (other.student != self.student || self.student.is_empty())
                && other.scripts.get(&index).is_some_and(|it| it.code == own.code)
        };
        rows.iter().filter(is_twin).map(|row| row.student.as_str()).collect()
    }
}
