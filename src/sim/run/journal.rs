//! What has been noted about a run so far. It grows with n and k, never with the run's length.

use std::sync::Arc;

use crate::sim::node::guarantees::{Breach, Guarantee};
use crate::sim::node::phase::{Phase, PlannedPhase, Step};
use crate::sim::{Label, Round};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Journal {
    /// In order and without gaps; none is empty.
    pub phases: Vec<Phase>,
    /// One for round 0 and one for each round that changed a count.
    pub samples: Vec<Sample>,
    /// Ascending by token.
    pub tokens: Vec<TokenLife>,
    /// In the order in which they broke.
    pub broken: Vec<Breach>,
    /// The BTD tree as `[parent, child]`, each parent's children in the order of its visits.
    pub tree: Option<Arc<[[Label; 2]]>>,
    /// Ascending.
    pub backbone: Option<Arc<[Label]>>,
    pub informed_at: Option<Round>,
    pub transmissions: u64,
    pub receptions: u64,
    /// Times that a node was in range of a transmitter and did not receive from it.
    pub failed_receptions: u64,
    /// The last round in which somebody transmitted.
    pub last_busy: Option<Round>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub awake: usize,
    /// Nodes that hold every rumour.
    pub informed: usize,
    pub live_tokens: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sample {
    pub round: Round,
    pub counts: Counts,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TokenLife {
    /// Also the label of the node that issued it.
    pub token: Label,
    pub issued: Round,
    pub death: Option<Death>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Death {
    pub round: Round,
    pub at: Label,
    /// The smaller token that the node knew. With none, the node never heard the message.
    pub beaten_by: Option<Label>,
}

impl Journal {
    /// Starts a phase after round `start`, cutting short whatever was running.
    pub fn begin_phase(&mut self, start: Round, planned: PlannedPhase) {
        self.close_phases(start);
        if planned.rounds() > 0 {
            self.phases.push(Phase::after(start, planned));
        }
    }

    pub(super) fn close_phases(&mut self, end: Round) {
        self.phases.retain(|phase| phase.start < end);
        if let Some(last) = self.phases.last_mut() {
            last.end = end;
        }
    }

    pub(super) fn phase_index(&self, round: Round) -> Option<usize> {
        self.phases.iter().position(|phase| phase.start < round && round <= phase.end)
    }

    /// Round 0 is in no phase.
    pub fn phase_at(&self, round: Round) -> Option<&Phase> {
        self.phase_index(round).map(|index| &self.phases[index])
    }

    pub fn step_at(&self, round: Round) -> Option<Step> {
        self.phase_at(round)?.step_at(round)
    }

    /// The phases that `round` is in, or that start right after it, and whose goal is still open.
    pub fn open_goals(&mut self, round: Round) -> impl Iterator<Item = &mut Phase> {
        let is_open = move |phase: &&mut Phase| {
            phase.goal_met.is_none() && (phase.start..=phase.end).contains(&round)
        };
        self.phases.iter_mut().filter(is_open)
    }

    /// Notes that `guarantee` broke, if there are `culprits` and it had held so far.
    pub fn check(&mut self, guarantee: &'static Guarantee, round: Round, mut culprits: Vec<Label>) {
        if !culprits.is_empty() && self.broken.iter().all(|known| known.guarantee != guarantee) {
            culprits.sort_unstable();
            culprits.dedup();
            self.broken.push(Breach { guarantee, round, nodes: culprits });
        }
    }

    pub fn counts(&self) -> Counts {
        self.samples.last().map(|sample| sample.counts).unwrap_or_default()
    }

    pub(super) fn sample(&mut self, round: Round, counts: Counts) {
        if self.samples.is_empty() || self.counts() != counts {
            self.samples.push(Sample { round, counts });
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        let culprits: usize = self.broken.iter().map(|breach| size_of_val(&*breach.nodes)).sum();
        size_of_val(&*self.phases)
            + size_of_val(&*self.samples)
            + size_of_val(&*self.tokens)
            + culprits
    }
}
