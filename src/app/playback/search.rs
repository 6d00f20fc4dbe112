//! Run until: looks ahead in a run for the next event of a kind.

use crate::app::platform::task::{A_MOMENT, Task};
use crate::explain::events::{Filter, Kind};
use crate::explain::watcher::Watcher;
use crate::explain::why;
use crate::sim::radio::channel::Reception;
use crate::sim::run::history::History;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex, Round};
use crate::task::yield_now;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Until {
    TokenDies,
    ReceptionFails,
    NodeWakes,
    NodeLearns,
    NodeTransmits,
    GuaranteeBreaks,
    ModelsDisagree,
}

pub struct Found {
    pub round: Round,
    /// The sender and the listener of a failed reception.
    pub miss: Option<(Label, Label)>,
}

impl Until {
    pub const ALL: [Self; 7] = [
        Self::TokenDies,
        Self::ReceptionFails,
        Self::NodeWakes,
        Self::NodeLearns,
        Self::NodeTransmits,
        Self::GuaranteeBreaks,
        Self::ModelsDisagree,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::TokenDies => "A token dies",
            Self::ReceptionFails => "A reception fails",
            Self::NodeWakes => "The selected node wakes",
            Self::NodeLearns => "The selected node learns a rumour",
            Self::NodeTransmits => "The selected node transmits",
            Self::GuaranteeBreaks => "A guarantee breaks",
            Self::ModelsDisagree => "SINR and the graph model disagree",
        }
    }

    pub fn needs_node(self) -> bool {
        matches!(self, Self::NodeWakes | Self::NodeLearns | Self::NodeTransmits)
    }

    fn kind(self) -> Option<Kind> {
        Some(match self {
            Self::TokenDies => Kind::TokenDies,
            Self::NodeWakes => Kind::Wakes,
            Self::NodeLearns => Kind::Learns,
            Self::NodeTransmits => Kind::Transmits,
            Self::GuaranteeBreaks => Kind::GuaranteeBreaks,
            Self::ReceptionFails | Self::ModelsDisagree => return None,
        })
    }

    /// Reports the first such round after `round`, if there is one.
    pub fn search(self, history: &History, round: Round, selected: Option<Label>) -> Task<Found> {
        let (history, filter) =
            (history.clone(), Filter::of(self.kind(), selected.filter(|_| self.needs_node())));
        Task::spawn(async move |reporter| {
            let mut watcher = Watcher::new(history.at(round), filter);
            while let Some(has_any) = watcher.has_any_next() {
                let run: &dyn Simulation = watcher.run();
                let miss: Option<Reception> =
                    if self == Self::ReceptionFails { run.failures().next() } else { None };
                let disagree: bool =
                    self == Self::ModelsDisagree && !why::disagreements(run).is_empty();
                if has_any || miss.is_some() || disagree {
                    let label = |node: NodeIndex| run.setup().network.label(node);
                    let miss = miss.map(|link| (label(link.sender), label(link.listener)));
                    return reporter.report(Found { round: run.round(), miss });
                }
                yield_now().await;
            }
        })
        .wait(A_MOMENT)
    }
}
