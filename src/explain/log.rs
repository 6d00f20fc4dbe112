//! A run's events as a list of sentences, by topic.

use std::ops::ControlFlow;

use super::events::{self, Filter, Kind};
use super::watcher::Watcher;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex, Round};
use crate::task::yield_now;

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
    // A round can have millions of misses, so those are told a sender at a time.
    let mut watcher = Watcher::new(run, filter.without(Kind::Misses));
    while let Some(events) = watcher.next_round() {
        let run: &dyn Simulation = watcher.run();
        let senders: &[NodeIndex] =
            if filter.wants(Kind::Misses) { run.transmitters() } else { &[] };
        let misses = senders.iter().filter_map(|&sender| {
            let (nodes, text) = events::sentence_of_misses(run, sender, filter.node)?;
            Some((Kind::Misses, nodes, text))
        });
        let (before, after): (Vec<_>, Vec<_>) =
            events::sentences(&events).partition(|told| told.0 < Kind::Misses);
        for (kind, nodes, text) in before.into_iter().chain(misses).chain(after) {
            if take(LogEntry { round: run.round(), kind, nodes, text }).is_break() {
                return;
            }
        }
        yield_now().await;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scenario::{Overrides, examples};
    use crate::task::block_on;

    #[test]
    fn misses_told_by_sender_stand_where_all_events_in_order_would_have_them() {
        let setup = examples::ALL[0].load(&Overrides::default()).unwrap().setup;
        let mut run = setup.start();
        while run.failure_count() == 0 {
            assert!(run.advance());
        }
        let misser = setup.network.label(run.failures().next().unwrap().listener);
        for node in [None, Some(misser)] {
            let (filter, mut listed, mut plain) = (filter(&Topic::ALL, node), vec![], vec![]);
            block_on(list(setup.start(), filter, |entry| {
                listed.push((entry.kind, entry.nodes, entry.text));
                ControlFlow::Continue(())
            }));
            for events in Watcher::new(setup.start(), filter) {
                plain.extend(events::sentences(&events));
            }
            assert!(listed == plain && listed.iter().any(|told| told.0 == Kind::Misses));
        }
    }
}
