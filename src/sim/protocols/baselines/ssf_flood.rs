//! Round robin with each frame replaced by a run of the (N, n)-SSF, so long labels cost little.
//!
//! At most n nodes take part, so each has a round of every run in which it is alone.

use super::flood::{Action, Flood};
use super::narration;
use crate::sim::node::prelude::*;

#[derive(Clone)]
pub struct SsfFlood {
    label: Label,
    /// How many of its rumours it has begun to send.
    sent: usize,
    /// The last round of the run in which it sends the latest of those.
    busy_until: Round,
}

pub struct Plan {
    family: Family,
    runs: SsfRuns,
}

impl Protocol for SsfFlood {
    type Knowledge = OwnLabel;
    type Plan = Plan;
    type Message = Flood;

    fn plan(basics: Basics) -> Plan {
        let family = Family::new(Job::Flooding, basics.max_label, &basics);
        let runs = SsfRuns { ssf: family.ssf, start: 0, count: basics.nodes + basics.rumours };
        Plan { family, runs }
    }

    fn phases(&Plan { family, runs }: &Plan) -> Vec<PlannedPhase> {
        let steps = Steps { name: "SSF run", length: runs.ssf.length(), count: runs.count };
        vec![PlannedPhase::of(&narration::SELECTIVE_FLOODING, steps).under(family)]
    }

    fn cue(plan: &Plan, run: Step, round: Round) -> Cue {
        let matrix = Some(Matrix::repeating(Pattern::Ssf(plan.runs.ssf), run.start, 1, round));
        Cue { speakers: narration::ONE_RUN_A_RUMOUR, matrix, ..Cue::default() }
    }

    fn new(knowledge: OwnLabel, _now: &Now<Plan>) -> Self {
        Self { label: knowledge.label, sent: 0, busy_until: 0 }
    }

    /// A rumour needs all its rounds of a run, so one that comes after the first must wait.
    fn next_turn(&self, now: &Now<Plan>) -> Option<Round> {
        let runs: SsfRuns = now.plan.runs;
        let next: Round = runs.next_round(self.label, now.round)?;
        if next <= self.busy_until {
            Some(next)
        } else if self.sent == now.rumours.all().len() {
            None
        } else if runs.is_repeat(self.label, next) {
            runs.next_round(self.label, next.next_multiple_of(runs.ssf.length()))
        } else {
            Some(next)
        }
    }

    fn transmit(&mut self, now: &Now<Plan>) -> Option<Sent<Flood>> {
        let is_repeat: bool = now.round <= self.busy_until;
        if !is_repeat {
            self.sent += 1;
            self.busy_until = now.round.next_multiple_of(now.plan.runs.ssf.length());
        }
        let rumour = *now.rumours.all().get(self.sent - 1)?;
        Some(now.send(Flood { rumour }, Action::SendsInRun { rumour, is_repeat }))
    }

    fn can_ignore(&self, _from: Label, _message: &Flood) -> bool {
        true
    }
}
