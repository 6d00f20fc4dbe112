//! A run's events as a list of sentences, by topic.

use std::ops::ControlFlow;

use super::events::{self, Filter, Kind};
use super::watcher::Watcher;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, Round};
use crate::slices::{pause, pause_every};

const SENTENCES_A_SLICE: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Topic {
    Milestones,
    Tokens,
    Trees,
    Rumours,
    Transmissions,
    Failures,
}

impl Topic {
    pub const ALL: [Self; 6] = [
        Self::Milestones,
        Self::Tokens,
        Self::Trees,
        Self::Rumours,
        Self::Transmissions,
        Self::Failures,
    ];

    /// Those that are listed until others are chosen.
    pub const USUAL: [Self; 4] = [Self::Milestones, Self::Tokens, Self::Trees, Self::Failures];

    /// The title, and what the topic covers.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Milestones => ("Phases", "Goals met, phases ended and guarantees broken"),
            Self::Tokens => {
                ("Contests", "Tokens issued and killed, and nodes that give up or change sides")
            }
            Self::Trees => ("Trees", "Nodes that join a tree or the backbone, or take a token"),
            Self::Rumours => ("Learning", "Nodes that wake up or learn a rumour"),
            Self::Transmissions => ("Sent", "Every transmission"),
            Self::Failures => ("Missed", "Every reception that failed in range"),
        }
    }

    fn kinds(self) -> &'static [Kind] {
        match self {
            Self::Milestones => {
                &[Kind::GuaranteeBreaks, Kind::Incident, Kind::GoalMet, Kind::PhaseEnds]
            }
            Self::Tokens => {
                &[Kind::TokenDies, Kind::TokenIssued, Kind::GivesUp, Kind::Defects, Kind::Withdraws]
            }
            Self::Trees => &[
                Kind::Retires,
                Kind::BecomesReceiver,
                Kind::BecomesSender,
                Kind::Joins,
                Kind::TakesToken,
                Kind::BecomesRoot,
            ],
            Self::Rumours => &[Kind::Wakes, Kind::Learns],
            Self::Transmissions => &[Kind::Transmits],
            Self::Failures => &[Kind::Misses],
        }
    }
}

pub struct LogEntry {
    pub round: Round,
    pub kind: Kind,
    pub nodes: Vec<Label>,
    pub text: String,
}

impl LogEntry {
    pub fn is_trouble(&self) -> bool {
        matches!(self.kind, Kind::GuaranteeBreaks | Kind::Incident | Kind::Misses)
    }

    pub fn is_major(&self) -> bool {
        matches!(
            self.kind,
            Kind::GuaranteeBreaks | Kind::TokenDies | Kind::GoalMet | Kind::PhaseEnds
        )
    }
}

pub fn filter(topics: &[Topic], node: Option<Label>) -> Filter {
    Filter::of(topics.iter().flat_map(|topic| topic.kinds()).copied(), node)
}

/// Plays `run` onwards, until it ends or `take` breaks.
pub async fn list(
    run: Box<dyn Simulation>,
    filter: Filter,
    mut take: impl FnMut(LogEntry) -> ControlFlow<()>,
) {
    let mut watcher = Watcher::new(run, filter);
    while let Some(events) = watcher.next_round().await {
        let round = events.first().map_or(0, |event| event.round);
        for (count, (kind, nodes, text)) in (1..).zip(events::sentences(&events).await) {
            if take(LogEntry { round, kind, nodes, text }).is_break() {
                return;
            }
            pause_every(SENTENCES_A_SLICE, count).await;
        }
        pause().await;
    }
}
