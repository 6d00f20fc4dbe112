//! BTD's timetable, which follows from n, N, k and c.

use super::elimination::{self, PRINTED_ELIMINATION, TOKEN_ELIMINATION};
use super::spread::{self, SPREADING};
use super::stage_one::{self, STAGE_ONE};
use super::walk::Walk;
use crate::sim::node::knowledge::Basics;
use crate::sim::node::phase::{PlannedPhase, Step, Steps};
use crate::sim::schedule::{Cue, Matrix, Pattern, Selector, Selectors, Ssf};
use crate::sim::{Label, Round};

const SELECTOR: &str = "selector";
const SSF_RUN: &str = "SSF run";
/// One Smallest_Token.
const HANDOVER: &str = "handover";

/// How far a token has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    Construct,
    Walk(Walk),
    Spread { end: Round },
}

pub struct Plan {
    pub ssf: Ssf,
    /// k.
    pub rumours: u64,
    pub stage_one_end: Round,
    /// The paper's own rule for a check that gets no reply.
    pub skips_checks: bool,
    selectors: Selectors,
}

impl Plan {
    pub fn new(basics: Basics) -> Self {
        let ssf = Ssf::new(basics.max_label, basics.selectivity);
        let selectors = Selectors::new(basics.nodes, basics.max_label);
        let stage_one_end = selectors.length() + (basics.rumours - 1) * ssf.length();
        Self {
            ssf,
            rumours: basics.rumours,
            stage_one_end,
            skips_checks: basics.as_printed.check,
            selectors,
        }
    }

    /// When a competing source next transmits: the selectors, then k − 1 runs of the SSF.
    pub fn next_hello(&self, label: Label, after: Round) -> Option<Round> {
        let in_selectors = self.selectors.next_round(label, after).map(|offset| offset + 1);
        in_selectors
            .or_else(|| self.next_in_ssf(label, self.selectors.length(), self.rumours - 1, after))
    }

    /// The first round after `after` that is `label`'s, in `runs` SSF runs that follow `start`.
    pub fn next_in_ssf(
        &self,
        label: Label,
        start: Round,
        runs: u64,
        after: Round,
    ) -> Option<Round> {
        let id = u64::from(label - 1);
        Some(start + 1 + self.ssf.next_set_in_runs(id, after.saturating_sub(start), runs)?)
    }

    /// Whether `round` is `label`'s in SSF runs that follow `start`.
    pub fn is_in_ssf(&self, label: Label, start: Round, round: Round) -> bool {
        round > start
            && self.ssf.contains((round - start - 1) % self.ssf.length(), u64::from(label - 1))
    }

    /// Whether `label` has had an earlier round in the same one of the SSF runs that follow `start`.
    pub fn is_repeat(&self, label: Label, start: Round, round: Round) -> bool {
        self.ssf.is_repeat(round - start - 1, u64::from(label - 1))
    }

    pub fn smallest_token_length(&self) -> Round {
        2 * self.ssf.length()
    }

    /// The round that precedes the Smallest_Token to which `round` belongs.
    pub fn smallest_token_start(&self, round: Round) -> Round {
        round - 1 - (round - 1 - self.stage_one_end) % self.smallest_token_length()
    }

    pub fn ends_smallest_token(&self, round: Round) -> bool {
        round > self.stage_one_end
            && (round - self.stage_one_end).is_multiple_of(self.smallest_token_length())
    }

    pub fn stage_one(&self) -> PlannedPhase {
        let one = |selector: &Selector| Steps { name: SELECTOR, length: selector.length, count: 1 };
        let steps = self.selectors.each().iter().map(one).chain([self.ssf_runs(self.rumours - 1)]);
        PlannedPhase { kind: &STAGE_ONE, steps: steps.collect() }
    }

    /// The phase that `stage` makes when it begins after round `start`.
    pub fn phase(&self, stage: Stage, start: Round) -> PlannedPhase {
        match stage {
            Stage::Construct => PlannedPhase::of(
                if self.skips_checks { &PRINTED_ELIMINATION } else { &TOKEN_ELIMINATION },
                Steps::unbounded(HANDOVER, self.smallest_token_length()),
            ),
            Stage::Walk(walk) => PlannedPhase::of(walk.phase(), Steps::unbounded("hop", 1)),
            Stage::Spread { end } => {
                let runs = end.saturating_sub(start).div_ceil(self.ssf.length());
                PlannedPhase::of(&SPREADING, self.ssf_runs(runs))
            }
        }
    }

    pub fn cue(&self, step: Step, round: Round) -> Cue {
        let ssf = Pattern::Ssf(self.ssf);
        let (pattern, (activity, speakers)) = match step.name {
            SELECTOR => {
                (Pattern::Selector(self.selectors.each()[step.number as usize - 1]), stage_one::CUE)
            }
            HANDOVER => {
                (ssf, elimination::CUES[usize::from(round - step.start > self.ssf.length())])
            }
            SSF_RUN if round <= self.stage_one_end => (ssf, stage_one::CUE),
            SSF_RUN => (ssf, spread::CUE),
            _ => return Cue::default(),
        };
        let matrix = Some(Matrix::repeating(pattern, step.start, 1, round));
        Cue { activity: activity.to_owned(), speakers, matrix, ..Cue::default() }
    }

    fn ssf_runs(&self, count: u64) -> Steps {
        Steps { name: SSF_RUN, length: self.ssf.length(), count }
    }
}
