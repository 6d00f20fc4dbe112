//! BTD's timetable, which follows from n, N, k and c.

use crate::sim::node::prelude::*;
use crate::sim::radio::model::Without;

pub struct Plan {
    /// k.
    pub rumours: u64,
    /// Stage 1 is the selectors and then these runs.
    pub selectors: Selectors,
    pub stage_one_runs: SsfRuns,
    pub stage_one_end: Round,
    pub stage_one: Family,
    pub handover: Family,
    pub spreading: Family,
    /// Whether a check that gets no reply is skipped, as the paper prints it.
    pub skips_checks: bool,
    pub has_echo: bool,
}

impl Plan {
    pub fn new(basics: Basics) -> Self {
        let [stage_one, handover, spreading] = [Job::StageOne, Job::Handover, Job::Spreading]
            .map(|job| Family::new(job, basics.max_label, &basics));
        let selectors = Selectors::new(basics.nodes, basics.max_label);
        let stage_one_runs =
            SsfRuns { ssf: stage_one.ssf, start: selectors.length(), count: stage_one.runs };
        Self {
            rumours: basics.rumours,
            selectors,
            stage_one_runs,
            stage_one_end: stage_one_runs.end(),
            stage_one,
            handover,
            spreading,
            skips_checks: basics.as_printed.check,
            has_echo: basics.without != Without::Echo,
        }
    }

    /// A handover is one Smallest_Token.
    pub fn handover_length(&self) -> Round {
        2 * self.handover.ssf.length()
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
