//! What the incidents do to one round.

use super::incidents::{self, Incident};
use super::journal::Journal;
use crate::sim::node::event::{EventKind, Mishap};
use crate::sim::node::now::EventSink;
use crate::sim::node::reason::Reason;
use crate::sim::radio::channel::Reception;
use crate::sim::radio::network::Network;
use crate::sim::schedule::split_mix;
use crate::sim::{Label, NodeIndex, Round};
use crate::words::grouped;

const BY_HAND: &str =
    "This is an incident of the scenario, and no fault of the radio or the protocol.";

#[derive(Clone, Debug, Default)]
pub struct Disturbance {
    round: Round,
    /// The nodes that are off the air, ascending.
    down: Vec<(NodeIndex, Mishap)>,
    /// The receptions that an [`Incident::Lose`] names, ascending.
    named: Vec<Reception>,
    /// The rate and the seed of an [`Incident::RandomLoss`].
    random_loss: Option<(f64, u64)>,
    /// The nodes that tried to transmit while they were off the air, ascending.
    pub muted: Vec<NodeIndex>,
    /// The receptions that a named or a random loss took away, ascending.
    pub lost: Vec<Reception>,
}

impl Disturbance {
    /// Picks out the incidents of `round`, so that no reception has to look through them all.
    pub fn of(incidents: &[Incident], network: &Network, round: Round) -> Self {
        let mut disturbance = Self { round, ..Self::default() };
        let index = |label: Label| network.index_of(label).expect("the setup has checked it");
        for &incident in incidents {
            match incident {
                Incident::Lose { round: when, from, to } if when == round => {
                    disturbance.named.push(Reception { sender: index(from), listener: index(to) });
                }
                Incident::RandomLoss { rate, seed } => disturbance.random_loss = Some((rate, seed)),
                _ if let Some((label, outage)) = incident.outage(round) => {
                    disturbance.down.push((index(label), outage));
                }
                _ => {}
            }
        }
        disturbance.named.sort_unstable();
        disturbance.down.sort_unstable();
        disturbance.down.dedup_by_key(|outage| outage.0);
        disturbance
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

    /// A crashed node's program runs on, so that the observer sees what it would have sent.
    /// It reports no events.
    #[inline]
    pub fn sink_of<'a>(
        &self,
        node: NodeIndex,
        sink: Option<&'a EventSink>,
    ) -> Option<&'a EventSink> {
        sink.filter(|_| !self.has_crashed(node))
    }

    /// The incident that kept `link` from happening, if one did.
    pub fn mishap(&self, link: Reception) -> Option<Mishap> {
        let is_named = self.named.binary_search(&link).is_ok();
        let kind = if is_named { Mishap::Lost } else { Mishap::LostAtRandom };
        let loss = self.lost.binary_search(&link).ok().map(|_| kind);
        self.outage(link.sender).or(self.outage(link.listener)).or(loss)
    }

    /// Takes out of `heard` what the incidents prevent, and notes which of them had an effect.
    pub fn apply(
        &mut self,
        incidents: &[Incident],
        network: &Network,
        heard: &mut Vec<Reception>,
        journal: &mut Journal,
        sink: Option<&EventSink>,
    ) {
        let round = self.round;
        let labels = |link: &Reception| [link.sender, link.listener].map(|end| network.label(end));
        let unheard = heard.extract_if(.., |link| self.outage(link.listener).is_some());
        let mut cut_off: Vec<NodeIndex> = unheard.map(|link| link.listener).collect();
        cut_off.extend(&self.muted);
        let is_named = |link: &Reception| self.named.binary_search(link).is_ok();
        let is_unlucky = |link: &Reception| {
            self.random_loss.is_some_and(|(rate, seed)| lot(seed, round, labels(link)) < rate)
        };
        self.lost = heard.extract_if(.., |link| is_named(link) || is_unlucky(link)).collect();
        if cut_off.is_empty() && self.lost.is_empty() {
            return;
        }
        journal.first_disturbed.get_or_insert(round);
        let named: Vec<[Label; 2]> =
            self.lost.iter().filter(|link| is_named(link)).map(labels).collect();
        for &[from, to] in &named {
            journal.incident_log.push((round, Incident::Lose { round, from, to }));
            tell(sink, to, || {
                (Reason::default()
                    .does(format!("does not hear node {from}: that reception is lost")))
                .caption("misses it")
                .achieves(format!("Node {from} cannot know that."))
            });
        }
        let has_effect = |incident: Incident| match incident {
            Incident::Lose { round: when, from, to } => {
                when == round && named.contains(&[from, to])
            }
            Incident::RandomLoss { .. } => self.lost.iter().any(is_unlucky),
            Incident::Crash { .. } | Incident::RadioOff { .. } => (incident.outage(round))
                .is_some_and(|(label, _)| cut_off.iter().any(|&node| network.label(node) == label)),
        };
        journal
            .effective
            .extend((0..incidents.len()).filter(|&index| has_effect(incidents[index])));
    }
}

/// A number from 0 to just under 1. Traces depend on it, so it must never change.
fn lot(seed: u64, round: Round, [from, to]: [Label; 2]) -> f64 {
    let words = [seed, round, u64::from(from), u64::from(to)];
    let hash = words.into_iter().fold(0, |hash, word| split_mix(hash ^ word));
    (hash >> 11) as f64 / (1_u64 << 53) as f64
}

/// Notes the nodes that go off the air in `round`, or come back.
pub fn note_outages(
    all: &[Incident],
    round: Round,
    journal: &mut Journal,
    sink: Option<&EventSink>,
) {
    let outage = |node: Label, round: Round| incidents::outage(all, node, round);
    for &incident in all {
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
            journal.incident_log.push((round, incident));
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
