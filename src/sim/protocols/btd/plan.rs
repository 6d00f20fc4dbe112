//! BTD's timetable, which follows from n, N, k and c.

use crate::sim::node::prelude::*;

pub struct Plan {
    /// k.
    pub rumours: u64,
    /// Stage 1 is the selectors and then these runs.
    pub selectors: Selectors,
    pub stage_one_runs: SsfRuns,
    pub stage_one_end: Round,
    pub handover_ssf: Ssf,
    pub spreading_ssf: Ssf,
    /// Whether a check that gets no reply is skipped, as the paper prints it.
    pub skips_checks: bool,
}

impl Plan {
    pub fn new(basics: Basics) -> Self {
        let ssf = Ssf::new(basics.max_label, basics.selectivity);
        let selectors = Selectors::new(basics.nodes, basics.max_label);
        let stage_one_runs = SsfRuns { ssf, start: selectors.length(), count: basics.rumours - 1 };
        Self {
            rumours: basics.rumours,
            selectors,
            stage_one_runs,
            stage_one_end: stage_one_runs.end(),
            handover_ssf: ssf,
            spreading_ssf: ssf,
            skips_checks: basics.as_printed.check,
        }
    }

    /// A handover is one Smallest_Token.
    pub fn handover_length(&self) -> Round {
        2 * self.handover_ssf.length()
    }

    /// The round that precedes the handover to which `round` belongs.
    pub fn handover_start(&self, round: Round) -> Round {
        round - 1 - (round - 1 - self.stage_one_end) % self.handover_length()
    }

    pub fn ends_handover(&self, round: Round) -> bool {
        round > self.stage_one_end
            && (round - self.stage_one_end).is_multiple_of(self.handover_length())
    }
}

/// `count` runs of an SSF on labels, one set a round, that follow round `start`.
#[derive(Clone, Copy)]
pub struct SsfRuns {
    pub ssf: Ssf,
    pub start: Round,
    pub count: u64,
}

impl SsfRuns {
    pub fn end(self) -> Round {
        self.start + self.count * self.ssf.length()
    }

    /// The first of `label`'s rounds after `after`.
    pub fn next_round(self, label: Label, after: Round) -> Option<Round> {
        let (id, from) = (u64::from(label - 1), after.saturating_sub(self.start));
        Some(self.start + 1 + self.ssf.next_set_in_runs(id, from, self.count)?)
    }

    pub fn is_round_of(self, label: Label, round: Round) -> bool {
        (self.start + 1..=self.end()).contains(&round)
            && self.ssf.contains((round - self.start - 1) % self.ssf.length(), u64::from(label - 1))
    }

    /// Whether `label` has had a round before `round` in the same run.
    pub fn is_repeat(self, label: Label, round: Round) -> bool {
        self.ssf.is_repeat(round - self.start - 1, u64::from(label - 1))
    }

    /// Whether `label` has no round after `round` in the same run.
    pub fn is_last_try(self, label: Label, round: Round) -> bool {
        let count = (round - self.start).div_ceil(self.ssf.length());
        Self { count, ..self }.next_round(label, round).is_none()
    }
}
