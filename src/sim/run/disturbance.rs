//! What the incidents do to one round.

use super::incidents::{self, Hazards, Incident};
use super::journal::Journal;
use super::setup::Setup;
use crate::sim::node::event::{EventKind, Mishap};
use crate::sim::node::now::EventSink;
use crate::sim::node::reason::Reason;
use crate::sim::radio::channel::Reception;
use crate::sim::{Label, NodeIndex, Round};
use crate::words::grouped;

const BY_HAND: &str =
    "This is an incident of the scenario, and no fault of the radio or the protocol.";

#[derive(Clone, Debug, Default)]
pub struct Disturbance {
    /// The nodes that are off the air, ascending.
    down: Vec<(NodeIndex, Mishap)>,
    /// Those of them whose programs tried to transmit, ascending.
    pub muted: Vec<NodeIndex>,
    /// The receptions that a loss took away, ascending.
    pub lost: Vec<Reception>,
    hazards: Hazards,
}

/// The disturbance of a run with no incidents.
pub static CALM: Disturbance =
    Disturbance { down: Vec::new(), muted: Vec::new(), lost: Vec::new(), hazards: Hazards::NONE };

impl Disturbance {
    pub fn of(setup: &Setup, round: Round) -> Self {
        let outages = setup.incidents.iter().filter_map(|incident| incident.outage(round));
        let mut down: Vec<(NodeIndex, Mishap)> = outages
            .filter_map(|(label, mishap)| Some((setup.network.index_of(label)?, mishap)))
            .collect();
        down.sort_unstable();
        down.dedup_by_key(|outage| outage.0);
        Self { down, hazards: Hazards::of(&setup.incidents, round), ..Self::default() }
    }

    #[inline]
    pub fn outage(&self, node: NodeIndex) -> Option<Mishap> {
        let index = self.down.binary_search_by_key(&node, |outage| outage.0).ok()?;
        Some(self.down[index].1)
    }

    #[inline]
    pub fn has_crashed(&self, node: NodeIndex) -> bool {
        matches!(self.outage(node), Some(Mishap::Crashed(_)))
    }

    /// A crashed node's program runs on, so that the observer sees what it owed, but tells nothing.
    #[inline]
    pub fn sink_of<'a>(
        &self,
        node: NodeIndex,
        sink: Option<&'a EventSink>,
    ) -> Option<&'a EventSink> {
        sink.filter(|_| !self.has_crashed(node))
    }

    /// The incident that kept `link` from happening, if one did.
    pub fn mishap(&self, setup: &Setup, link: Reception) -> Option<Mishap> {
        let [from, to] = [link.sender, link.listener].map(|node| setup.network.label(node));
        let loss = || {
            self.lost.binary_search(&link).ok()?;
            self.hazards.loss(from, to)
        };
        self.outage(link.sender).or(self.outage(link.listener)).or_else(loss)
    }

    /// Takes out of `heard` what the incidents prevent.
    pub fn strike(
        &mut self,
        setup: &Setup,
        round: Round,
        heard: &mut Vec<Reception>,
        journal: &mut Journal,
        sink: Option<&EventSink>,
    ) {
        let delivered = heard.len();
        heard.retain(|link| self.outage(link.listener).is_none());
        heard.retain(|&link| {
            let [from, to] = [link.sender, link.listener].map(|node| setup.network.label(node));
            let loss = self.hazards.loss(from, to);
            self.lost.extend(loss.map(|_| link));
            if loss == Some(Mishap::Lost) {
                journal.struck.push((round, Incident::Lose { round, from, to }));
                tell(sink, to, || {
                    (Reason::default()
                        .does(format!("does not hear node {from}: that reception is lost")))
                    .caption("misses it")
                    .achieves(format!("Node {from} cannot know that."))
                });
            }
            loss.is_none()
        });
        if heard.len() < delivered || !self.muted.is_empty() {
            journal.first_disturbed.get_or_insert(round);
        }
    }
}

/// Notes the nodes that go off the air in `round`, or come back.
pub fn note_changes(setup: &Setup, round: Round, journal: &mut Journal, sink: Option<&EventSink>) {
    let outage = |node: Label, round: Round| incidents::outage(&setup.incidents, node, round);
    for &incident in &setup.incidents {
        let (node, caption, does, achieves) = match incident {
            Incident::Crash { node, from } if from == round => (
                node,
                "crashes",
                "crashes".to_owned(),
                "It will never send or hear again, and nobody is told.",
            ),
            Incident::RadioOff { node, from, to } if from == round => (
                node,
                "goes off the air",
                format!("has its radio turned off, up to round {}", grouped(to)),
                "Its program runs on, but nothing goes out or comes in.",
            ),
            Incident::RadioOff { node, to, .. }
                if to == round - 1 && outage(node, round).is_none() =>
            {
                (
                    node,
                    "is back",
                    "has its radio back".to_owned(),
                    "It does not know that it has missed anything.",
                )
            }
            _ => continue,
        };
        if outage(node, round - 1) != outage(node, round) {
            journal.struck.push((round, incident));
            tell(sink, node, || Reason::default().caption(caption).does(does).achieves(achieves));
        }
    }
}

/// For a node whose program transmits while its radio is off.
pub fn tell_of_muting(sink: &EventSink, node: Label) {
    sink.set_author(node, None);
    sink.write(EventKind::Notes, || {
        (Reason::default().does("tries to transmit, but its radio is off").because(BY_HAND))
            .achieves("Nobody hears it, and it cannot know that.")
    });
}

fn tell(sink: Option<&EventSink>, node: Label, reason: impl FnOnce() -> Reason) {
    if let Some(sink) = sink {
        sink.set_author(node, None);
        sink.write(EventKind::Incident, || reason().because(BY_HAND));
    }
}
