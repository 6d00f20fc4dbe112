//! The named phases of a run and the protocol steps inside them.

use std::sync::Arc;

use super::family::Family;
use super::guarantee::Guarantee;
use super::reason::Code;
use crate::sim::Round;
use crate::sim::schedule::Slots;
use crate::words::ordinal;

#[derive(Debug, PartialEq, Eq)]
pub struct PhaseKind {
    /// The name in the trace.
    pub name: &'static str,
    pub title: &'static str,
    pub purpose: &'static str,
    /// A routine phase is not the point of its protocol, so playback hurries through it.
    pub routine: bool,
    pub goal: Goal,
    pub guarantees: &'static [&'static Guarantee],
    pub code: Code,
    /// Its section and algorithm in the paper; empty if it is not from there.
    pub paper: &'static str,
    /// Where it differs from the paper; empty if it does not.
    pub departure: &'static str,
}

/// Nodes cannot see that a phase has done its job, so a fixed one runs on for the worst case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The phase ends by messages, as soon as this aim is reached.
    Ends(&'static str),
    /// The observer notes when `fact` comes to hold.
    Observed {
        aim: &'static str,
        fact: &'static str,
    },
    AllInformed,
}

impl Goal {
    /// The goal as an instruction, so that nobody takes it for the present state.
    pub fn aim(self) -> &'static str {
        match self {
            Self::Ends(aim) | Self::Observed { aim, .. } => aim,
            Self::AllInformed => "Bring every rumour to every node.",
        }
    }

    /// What holds once it is met.
    pub fn fact(self) -> &'static str {
        match self {
            Self::Ends(_) => "the phase is over",
            Self::Observed { fact, .. } => fact,
            Self::AllInformed => "every node holds every rumour",
        }
    }
}

const ROUND: &str = "round";

/// `count` protocol steps in a row, each of `length` rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Steps {
    pub name: &'static str,
    pub length: Round,
    pub count: u64,
}

impl Steps {
    /// A phase that ends by messages has no fixed number of steps.
    pub fn unbounded(name: &'static str, length: Round) -> Self {
        Self { name, length, count: u64::MAX }
    }

    /// For a phase with no larger step than the round.
    pub fn of_rounds(count: Round) -> Self {
        Self { name: ROUND, length: 1, count }
    }

    pub fn of_slots(slots: Slots) -> Self {
        Self::filling(slots, "slot", 1)
    }

    /// The steps that fill `slots`, when one takes `each` of them.
    pub fn filling(slots: Slots, name: &'static str, each: u64) -> Self {
        Self { name, length: each * slots.slot_length(), count: slots.count / each }
    }

    fn rounds(&self) -> Round {
        self.length.saturating_mul(self.count)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlannedPhase {
    pub kind: &'static PhaseKind,
    pub steps: Arc<[Steps]>,
    pub family: Option<Family>,
}

impl PlannedPhase {
    pub fn of(kind: &'static PhaseKind, steps: Steps) -> Self {
        Self { kind, steps: Arc::new([steps]), family: None }
    }

    pub fn under(self, family: Family) -> Self {
        Self { family: Some(family), ..self }
    }

    pub fn rounds(&self) -> Round {
        self.steps.iter().map(Steps::rounds).fold(0, Round::saturating_add)
    }
}

/// The end of a phase that is still waiting for the message that ends it.
pub const OPEN: Round = Round::MAX;

/// A phase in a run. It holds the rounds `start + 1 ..= end`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phase {
    pub kind: &'static PhaseKind,
    pub steps: Arc<[Steps]>,
    pub family: Option<Family>,
    pub start: Round,
    pub end: Round,
    /// How many of its rounds had a transmission.
    pub busy_rounds: u64,
    /// The round after which its goal held, and the rest was padding.
    pub goal_met: Option<Round>,
    /// The busy rounds before the padding.
    pub useful_rounds: u64,
}

/// One protocol step. It holds the rounds `start + 1 ..= end`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step {
    pub name: &'static str,
    /// Counted from 1 among the phase's steps of the same name.
    pub number: u64,
    pub start: Round,
    pub end: Round,
}

impl Step {
    /// "3rd handover". Nothing for a mere round, which has its own counter.
    pub fn title(&self) -> Option<String> {
        (self.name != ROUND).then(|| format!("{} {}", ordinal(self.number), self.name))
    }
}

impl Phase {
    pub fn after(start: Round, planned: PlannedPhase) -> Self {
        let end = start.saturating_add(planned.rounds());
        let PlannedPhase { kind, steps, family } = planned;
        Self { kind, steps, family, start, end, busy_rounds: 0, goal_met: None, useful_rounds: 0 }
    }

    /// Whether `round` comes after the goal was met.
    pub fn is_padding(&self, round: Round) -> bool {
        self.goal_met.is_some_and(|met| met < round)
    }

    /// Steps count from 1 here, whatever their names.
    pub fn end_of_step(&self, number: u64) -> Option<Round> {
        let (mut end, mut left) = (self.start, number);
        for steps in &*self.steps {
            let taken = left.min(steps.count);
            (end, left) = (end.checked_add(taken.checked_mul(steps.length)?)?, left - taken);
        }
        (left == 0).then_some(end)
    }

    pub fn step_at(&self, round: Round) -> Option<Step> {
        let mut offset = round.checked_sub(self.start + 1)?;
        for (index, steps) in self.steps.iter().enumerate() {
            if offset < steps.rounds() {
                let namesakes = self.steps[..index].iter().filter(|s| s.name == steps.name);
                let start = round - 1 - offset % steps.length;
                return Some(Step {
                    name: steps.name,
                    number: namesakes.map(|s| s.count).sum::<u64>() + offset / steps.length + 1,
                    start,
                    end: self.end.min(start + steps.length),
                });
            }
            offset -= steps.rounds();
        }
        None
    }
}
