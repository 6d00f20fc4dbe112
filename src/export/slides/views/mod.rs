//! The window's panes and charts, each on a card.

mod charts;
mod panes;

use std::sync::Arc;

use super::card::Card;
use crate::explain::snapshot::Snapshot;
use crate::lesson::{MOST_WORK, View};
use crate::scenario::Scenario;
use crate::scene::{Marks, Theme};
use crate::sim::run::history::{History, Recorder};
use crate::sim::run::simulation::Simulation;
use crate::sim::{NodeIndex, Round};

/// In bytes. A slide looks back only once.
const HISTORY_BUDGET: usize = 64 << 20;

/// What the views draw from.
pub struct Subject {
    pub snapshot: Snapshot,
    pub marks: Marks,
    pub scenario: Arc<Scenario>,
    pub is_sandbox: bool,
    /// A question is open, so nothing may show what comes later in the run.
    pub hides_future: bool,
    pub theme: &'static Theme,
}

/// It holds what it needed a run for, since a card is written several times to find its size.
pub type Writer = Box<dyn Fn(&Subject, &mut Card)>;

/// `None` for a view that is part of the network's picture, for a pane on the selected node if
/// there is none, and for a chart where nothing runs.
pub fn writer(view: View, subject: &Subject) -> Option<Writer> {
    Some(match view {
        View::Zones | View::TurnNumbers | View::Disagreements | View::NodesEye => return None,
        View::Why | View::Node if subject.marks.selected.is_empty() => return None,
        View::Why => Box::new(panes::why),
        View::Node => panes::node(subject),
        View::Code => panes::code(subject),
        View::Rumours => Box::new(panes::rumours),
        View::WhatIf => panes::what_if(subject),
        _ if subject.is_sandbox => return None,
        View::Events => charts::events(subject),
        View::Schedule => Box::new(charts::schedule),
        View::Lifelines => charts::lifelines(subject),
        View::Radio => charts::radio(subject),
        View::Pipeline => charts::pipeline(subject),
        View::Standings => charts::standings(subject),
    })
}

impl Subject {
    fn now(&self) -> Round {
        self.snapshot.moment.round
    }

    /// The last round that may be shown.
    fn horizon(&self) -> Round {
        if self.hides_future { self.now() } else { Round::MAX }
    }

    /// The least of the selected nodes.
    fn selected_node(&self) -> Option<NodeIndex> {
        self.snapshot.network().index_of(*self.marks.selected.first()?)
    }

    /// As much of the run as may be shown, and as a lesson may play.
    fn known(&self) -> Box<dyn Simulation> {
        let mut run = self.snapshot.run.fork();
        while !self.hides_future && run.work() < MOST_WORK && run.advance() {}
        run
    }

    /// At least up to the present round.
    fn history(&self) -> History {
        let mut recorder = Recorder::new(self.snapshot.run.setup().start(), HISTORY_BUDGET);
        while recorder.history().latest().round() < self.now() && recorder.record_more() {}
        recorder.history().clone()
    }
}
