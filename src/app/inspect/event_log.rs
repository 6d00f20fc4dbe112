//! The list of a run's events, which is drawn up in the background.

use std::ops::ControlFlow;
use std::sync::Arc;

use crate::app::platform::task::{Poll, Task};
use crate::app::widgets::Action;
use crate::explain::events::Filter;
use crate::explain::log::{self, LogEntry, Topic};
use crate::sim::run::history::History;
use crate::sim::run::setup::Setup;
use crate::sim::{Label, Round};

pub const MOST_ENTRIES: usize = 20_000;

pub struct EventLog {
    pub topics: Vec<Topic>,
    pub selected_only: bool,
    /// The log lists what happens after this round.
    pub from: Round,
    pub entries: Vec<LogEntry>,
    listing: Option<Listing>,
}

struct Listing {
    setup: Arc<Setup>,
    filter: Filter,
    from: Round,
    task: Task<LogEntry>,
}

impl Default for EventLog {
    fn default() -> Self {
        let topics = Topic::USUAL.to_vec();
        Self { topics, selected_only: false, from: 0, entries: Vec::new(), listing: None }
    }
}

impl EventLog {
    /// Takes in new entries, after starting afresh if the run or the filter has changed.
    pub fn poll(&mut self, history: &History, selected: Option<Label>, poll: &mut Poll) {
        let (filter, setup) = (
            log::filter(&self.topics, selected.filter(|_| self.selected_only)),
            history.latest().setup(),
        );
        if self.listing.as_ref().is_some_and(|listing| !Arc::ptr_eq(&listing.setup, setup)) {
            self.from = 0;
        }
        let from = self.from;
        self.listing.take_if(|old| {
            !Arc::ptr_eq(&old.setup, setup) || old.filter != filter || old.from != from
        });
        let listing = self.listing.get_or_insert_with(|| {
            self.entries.clear();
            Listing {
                setup: Arc::clone(setup),
                filter,
                from,
                task: list(history.clone(), from, filter),
            }
        });
        self.entries.append(&mut listing.task.poll(poll).results);
    }

    pub fn close(&mut self) {
        (self.listing, self.entries) = (None, Vec::new());
    }

    pub fn is_listing(&self) -> bool {
        self.listing.as_ref().is_some_and(|listing| listing.task.is_running())
    }
}

fn list(history: History, from: Round, filter: Filter) -> Task<LogEntry> {
    Task::spawn(async move |reporter| {
        let mut count: usize = 0;
        let take = |entry: LogEntry| {
            reporter.report(entry);
            count += 1;
            if count < MOST_ENTRIES { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        };
        log::list(history.at(from), filter, take).await
    })
}

#[derive(Clone, Debug, PartialEq)]
pub enum LogCommand {
    ToggleTopic(Topic),
    ToggleLogOfSelected,
    LogFrom(Round),
}

impl Action for LogCommand {
    fn label(&self) -> String {
        String::from(match self {
            Self::ToggleTopic(topic) => topic.words().0,
            Self::ToggleLogOfSelected => "Selected node only",
            Self::LogFrom(0) => "List from the start",
            Self::LogFrom(_) => "List from the playhead",
        })
    }
}

impl LogCommand {
    pub fn apply(self, log: &mut EventLog) {
        match self {
            Self::ToggleTopic(topic) if log.topics.contains(&topic) => {
                log.topics.retain(|&shown| shown != topic)
            }
            Self::ToggleTopic(topic) => log.topics.push(topic),
            Self::ToggleLogOfSelected => log.selected_only ^= true,
            Self::LogFrom(round) => log.from = round,
        }
    }
}
