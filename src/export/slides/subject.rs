//! What the panes and charts of one slide are drawn from.

use std::collections::VecDeque;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::explain::log::{self, LogEntry, Topic};
use crate::explain::pipeline::{self, Front};
use crate::explain::recent::{self, Column, NodeHistory};
use crate::explain::snapshot::Snapshot;
use crate::explain::theorems::Evidence;
use crate::lab::standings::{self, SettingResult};
use crate::lesson::MAX_WORK;
use crate::lesson::staging::Panel;
use crate::scenario::Scenario;
use crate::scene::charts::Chart;
use crate::scene::panes::Pane;
use crate::scene::{Marks, Theme};
use crate::sim::run::history::{History, Recorder};
use crate::sim::run::simulation::Simulation;
use crate::sim::{NodeIndex, Round};
use crate::task::yield_now;

pub const RADIO_COLUMNS: usize = 24;
const MOST_EVENTS: usize = 7;
/// Of the events listed, up to this many are still to come.
const COMING_EVENTS: usize = 2;
/// In bytes. It is small, because a slide looks back only once.
const HISTORY_BUDGET: usize = 64 << 20;

pub struct Subject {
    pub snapshot: Snapshot,
    pub marks: Marks,
    pub scenario: Arc<Scenario>,
    pub is_sandbox: bool,
    /// A question is open, so nothing may show what comes later in the run.
    pub hides_future: bool,
    pub theme: &'static Theme,
    pub played: Played,
}

/// What only playing the run can tell. Each is empty unless a panel needs it. They are kept because
/// a card is laid out several times to find its size.
#[derive(Default)]
pub struct Played {
    known: Option<Box<dyn Simulation>>,
    pub past: NodeHistory,
    /// The events around the present round, and the number of earlier ones.
    pub events: (VecDeque<LogEntry>, usize),
    pub radio: Vec<Column>,
    pub fronts: Vec<Front>,
    pub results: Vec<SettingResult>,
    pub evidence: Option<Evidence>,
}

impl Subject {
    pub fn now(&self) -> Round {
        self.snapshot.moment.round
    }

    /// The last round that may be shown.
    pub fn horizon(&self) -> Round {
        if self.hides_future { self.now() } else { Round::MAX }
    }

    /// The selected node with the least label.
    pub fn selected_node(&self) -> Option<NodeIndex> {
        self.snapshot.network().index_of(*self.marks.selected.first()?)
    }

    /// As much of the run as may be shown.
    pub fn known(&self) -> &dyn Simulation {
        self.played.known.as_deref().unwrap_or(&*self.snapshot.run)
    }

    /// Plays as much as `panel` needs.
    pub async fn play_for(&mut self, panel: Panel) {
        let setup = Arc::clone(self.snapshot.run.setup());
        match panel {
            _ if self.is_sandbox => {}
            Panel::Pane(Pane::Node | Pane::Code) if let Some(node) = self.selected_node() => {
                self.played.past = recent::node_history(&self.history().await, self.now(), node);
            }
            Panel::Pane(Pane::WhatIf) | Panel::Chart(Chart::Lifelines | Chart::Progress)
                if !self.hides_future =>
            {
                let run = self.played.known.insert(self.snapshot.run.fork());
                while run.work() < MAX_WORK && run.advance() {
                    yield_now().await;
                }
            }
            Panel::Pane(Pane::Theorem(theorem)) => {
                self.played.evidence = theorem.evidence(&setup).await
            }
            Panel::Chart(Chart::Events) => self.played.events = self.events().await,
            Panel::Chart(Chart::Radio) => self.played.radio = self.radio().await,
            Panel::Chart(Chart::Pipeline) => {
                self.played.fronts = pipeline::fronts(&mut *setup.start()).await
            }
            Panel::Chart(Chart::Standings) if !self.hides_future => {
                standings::play(&setup, MAX_WORK, |result| self.played.results.push(result)).await
            }
            _ => {}
        }
    }

    /// Recorded at least up to the present round.
    async fn history(&self) -> History {
        let mut recorder = Recorder::new(self.snapshot.run.setup().start(), HISTORY_BUDGET);
        while recorder.history().latest().round() < self.now() && recorder.record_more() {
            yield_now().await;
        }
        recorder.history().clone()
    }

    async fn events(&self) -> (VecDeque<LogEntry>, usize) {
        let (mut entries, mut earlier, mut coming) = (VecDeque::new(), 0, 0);
        let take = |entry: LogEntry| {
            let is_full: bool = entries.len() == MOST_EVENTS;
            coming += usize::from(entry.round > self.now());
            if entry.round > self.horizon() || (is_full && coming > COMING_EVENTS) {
                return ControlFlow::Break(());
            }
            if is_full {
                entries.pop_front();
                earlier += 1;
            }
            entries.push_back(entry);
            ControlFlow::Continue(())
        };
        log::list(self.snapshot.run.setup().start(), log::filter(&Topic::USUAL, None), take).await;
        (entries, earlier)
    }

    /// The busy rounds around the present one, most of them before it.
    async fn radio(&self) -> Vec<Column> {
        let mut page = recent::radio_page(&self.history().await, self.snapshot.run.fork());
        page.retain(|column| column.round <= self.horizon());
        let past: usize = page.partition_point(|column| column.round <= self.now());
        page.truncate((past + RADIO_COLUMNS / 4).max(RADIO_COLUMNS));
        page.split_off(page.len().saturating_sub(RADIO_COLUMNS))
    }
}
