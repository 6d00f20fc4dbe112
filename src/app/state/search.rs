//! Run until: looks ahead in a run for the next event of a kind.

use crate::app::platform::job::Job;
use crate::explain::events::{Filter, Kind};
use crate::explain::watcher::Watcher;
use crate::sim::run::history::History;
use crate::sim::{Label, Round};
use crate::slices::{self, pause};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Until {
    TokenDies,
    ReceptionFails,
    NodeWakes,
    NodeLearns,
    NodeTransmits,
    GuaranteeBreaks,
}

impl Until {
    pub const ALL: [Self; 6] = [
        Self::TokenDies,
        Self::ReceptionFails,
        Self::NodeWakes,
        Self::NodeLearns,
        Self::NodeTransmits,
        Self::GuaranteeBreaks,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::TokenDies => "A token dies",
            Self::ReceptionFails => "A reception fails",
            Self::NodeWakes => "The selected node wakes",
            Self::NodeLearns => "The selected node learns a rumour",
            Self::NodeTransmits => "The selected node transmits",
            Self::GuaranteeBreaks => "A guarantee breaks",
        }
    }

    pub fn needs_node(self) -> bool {
        matches!(self, Self::NodeWakes | Self::NodeLearns | Self::NodeTransmits)
    }

    fn kind(self) -> Kind {
        match self {
            Self::TokenDies => Kind::TokenDies,
            Self::ReceptionFails => Kind::Misses,
            Self::NodeWakes => Kind::Wakes,
            Self::NodeLearns => Kind::Learns,
            Self::NodeTransmits => Kind::Transmits,
            Self::GuaranteeBreaks => Kind::GuaranteeBreaks,
        }
    }

    /// Reports the first such round after `round`, if there is one.
    pub fn search(self, history: &History, round: Round, selected: Option<Label>) -> Job<Round> {
        let (history, filter) =
            (history.clone(), Filter::of([self.kind()], selected.filter(|_| self.needs_node())));
        Job::spawn(async move |reporter| {
            for events in Watcher::new(slices::at(&history, round).await, filter) {
                if let Some(event) = events.first() {
                    return reporter.report(event.round);
                }
                pause().await;
            }
        })
    }
}
