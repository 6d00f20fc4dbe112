//! BTD's timetable, which follows from n, N, k and c, and the names of its phases.

use super::pseudocode;
use super::walk::Walk;
use crate::sim::node::knowledge::Basics;
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Step, Steps};
use crate::sim::schedule::Cue;
use crate::sim::schedule::{Matrix, Pattern, Selector, Selectors, Ssf};
use crate::sim::{Label, Round};

static STAGE_ONE: PhaseKind = PhaseKind {
    name: "stage-1",
    title: "Stage 1",
    purpose: "Sources call out their labels. One that hears a smaller label gives up, and those \
              that are left each issue a token.",
    routine: true,
    goal: Goal::Observed("no two neighbours compete"),
    code: pseudocode::STAGE_ONE,
};

static TOKEN_ELIMINATION: PhaseKind = PhaseKind {
    name: "token-elimination",
    title: "Token elimination",
    purpose: "Each token grows a tree. Where two meet, the larger dies, until the smallest has \
              spanned the network.",
    routine: false,
    goal: Goal::None,
    code: pseudocode::TOKEN_ELIMINATION,
};

static COUNTING_WALK: PhaseKind = PhaseKind {
    name: "counting-walk",
    title: "Count",
    purpose: "The last token walks round its tree, one hop a round, and counts the nodes.",
    routine: true,
    goal: Goal::None,
    code: pseudocode::COUNTING_WALK,
};

static FIRST_SYNCHRONISING_WALK: PhaseKind = PhaseKind {
    name: "synchronising-walk",
    title: "Sync",
    purpose: "A second walk carries the count, so every node can tell in which round it will end.",
    routine: true,
    goal: Goal::None,
    code: pseudocode::SYNCHRONISING_WALK,
};

static PULLING_WALK: PhaseKind = PhaseKind {
    name: "pulling-walk",
    title: "Pull",
    purpose: "The token walks again and waits at each leaf that has rumours of its own, until the \
              leaf has handed them to its parent.",
    routine: true,
    goal: Goal::None,
    code: pseudocode::PULLING_WALK,
};

static SECOND_SYNCHRONISING_WALK: PhaseKind = PhaseKind {
    name: "resynchronising-walk",
    title: "Resync",
    purpose: "A last walk tells every node in which round the spreading starts.",
    routine: true,
    goal: Goal::None,
    code: pseudocode::SYNCHRONISING_WALK,
};

static SPREADING: PhaseKind = PhaseKind {
    name: "spreading",
    title: "Spreading",
    purpose: "Internal nodes of the tree send the rumours on, newest first, one in each run of the \
              selective family.",
    routine: false,
    goal: Goal::AllInformed,
    code: pseudocode::SPREADING,
};

const SELECTOR: &str = "selector";
const SSF_RUN: &str = "SSF run";
const SMALLEST_TOKEN: &str = "Smallest_Token";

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
    selectors: Selectors,
}

impl Plan {
    pub fn new(basics: Basics) -> Self {
        let ssf = Ssf::new(basics.max_label, basics.selectivity);
        let selectors = Selectors::new(basics.nodes, basics.max_label);
        let stage_one_end = selectors.length() + (basics.rumours - 1) * ssf.length();
        Self { ssf, rumours: basics.rumours, stage_one_end, selectors }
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
        let hops = Steps::unbounded("hop", 1);
        match stage {
            Stage::Construct => PlannedPhase::of(
                &TOKEN_ELIMINATION,
                Steps::unbounded(SMALLEST_TOKEN, self.smallest_token_length()),
            ),
            Stage::Walk(Walk::Count) => PlannedPhase::of(&COUNTING_WALK, hops),
            Stage::Walk(Walk::Synchronise) => PlannedPhase::of(&FIRST_SYNCHRONISING_WALK, hops),
            Stage::Walk(Walk::Pull) => PlannedPhase::of(&PULLING_WALK, hops),
            Stage::Walk(Walk::Resynchronise) => PlannedPhase::of(&SECOND_SYNCHRONISING_WALK, hops),
            Stage::Spread { end } => {
                let runs = end.saturating_sub(start).div_ceil(self.ssf.length());
                PlannedPhase::of(&SPREADING, self.ssf_runs(runs))
            }
        }
    }

    pub fn cue(&self, step: Step, round: Round) -> Cue {
        let (pattern, activity) = match step.name {
            SELECTOR => (Pattern::Selector(self.selectors.each()[step.number as usize - 1]), ""),
            SMALLEST_TOKEN if round - step.start <= self.ssf.length() => {
                (Pattern::Ssf(self.ssf), "Part 1: holders send")
            }
            SMALLEST_TOKEN => (Pattern::Ssf(self.ssf), "Part 2: addressees echo"),
            SSF_RUN => (Pattern::Ssf(self.ssf), ""),
            _ => return Cue::default(),
        };
        let matrix = Matrix::repeating(pattern, step.start, 1, round);
        Cue { activity: activity.to_owned(), matrix: Some(matrix), ..Cue::default() }
    }

    fn ssf_runs(&self, count: u64) -> Steps {
        Steps { name: SSF_RUN, length: self.ssf.length(), count }
    }
}
