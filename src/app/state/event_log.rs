//! The list of a run's events, which is drawn up on another thread.

use std::sync::Arc;
use std::time::Duration;

use crate::app::platform::job::Job;
use crate::explain::events::{self, Filter, Kind};
use crate::explain::watcher::Watcher;
use crate::sim::run::history::History;
use crate::sim::run::setup::Setup;
use crate::sim::{Label, Round};

pub const MOST_ENTRIES: usize = 20_000;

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
    job: Job<LogEntry>,
}

impl Default for EventLog {
    fn default() -> Self {
        let topics = vec![Topic::Milestones, Topic::Tokens, Topic::Trees, Topic::Failures];
        Self { topics, selected_only: false, from: 0, entries: Vec::new(), listing: None }
    }
}

impl EventLog {
    pub fn toggle(&mut self, topic: Topic) {
        match self.topics.iter().position(|&shown| shown == topic) {
            Some(index) => _ = self.topics.remove(index),
            None => self.topics.push(topic),
        }
    }

    /// Takes in new entries, after starting afresh if the run or the filter has changed.
    pub fn update(&mut self, history: &History, selected: Option<Label>, patience: Duration) {
        let kinds = self.topics.iter().flat_map(|topic| topic.kinds()).copied();
        let (filter, setup) =
            (Filter::of(kinds, selected.filter(|_| self.selected_only)), history.latest().setup());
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
                job: list(history.clone(), from, filter),
            }
        });
        self.entries.extend(listing.job.collect(patience));
    }

    pub fn close(&mut self) {
        (self.listing, self.entries) = (None, Vec::new());
    }

    pub fn is_listing(&self) -> bool {
        self.listing.as_ref().is_some_and(|listing| !listing.job.is_done())
    }
}

fn list(history: History, from: Round, filter: Filter) -> Job<LogEntry> {
    Job::spawn(move |reporter| {
        let rounds =
            Watcher::new(history.at(from), filter).take_while(|_| !reporter.is_cancelled());
        let entries = rounds.flat_map(|events| {
            let round = events.first().map_or(0, |event| event.round);
            events::sentences(&events).into_iter().map(move |(kind, nodes, text)| LogEntry {
                round,
                kind,
                nodes,
                text,
            })
        });
        entries.take(MOST_ENTRIES).for_each(|entry| reporter.report(entry));
    })
}
