//! The round-robin baseline, and the shortest example of a protocol.
//!
//! Label v sends its oldest unsent rumour in round v of every frame of N rounds, for n + k frames.
//! Nobody ever collides, and nearly everybody nearly always waits.

use super::flood::{Action, Flood};
use super::narration;
use crate::sim::node::prelude::*;

#[derive(Clone)]
pub struct RoundRobin {
    label: Label,
    sent: usize,
}

impl Protocol for RoundRobin {
    type Knowledge = OwnLabel;
    type Plan = Steps;
    type Message = Flood;

    fn plan(basics: Basics) -> Steps {
        let count = basics.nodes + basics.rumours;
        Steps { name: narration::FRAME, length: basics.max_label, count }
    }

    fn phases(frames: &Steps) -> Vec<PlannedPhase> {
        vec![PlannedPhase::of(&narration::FLOODING_IN_TURNS, *frames)]
    }

    fn cue(frames: &Steps, frame: Step, _round: Round) -> Cue {
        let pattern = Pattern::Ssf(Ssf::RoundRobin { ids: frames.length });
        let matrix = Some(Matrix { pattern, start: frame.start, column_length: 1 });
        Cue { speakers: narration::EACH_RUMOUR_ONCE, matrix, ..Cue::default() }
    }

    fn new(knowledge: OwnLabel, _now: &Now<Steps>) -> Self {
        Self { label: knowledge.label, sent: 0 }
    }

    fn next_turn(&self, now: &Now<Steps>) -> Option<Round> {
        let label = Round::from(self.label);
        let frame = (now.round + now.plan.length - label) / now.plan.length;
        let has_news = self.sent < now.rumours.all().len();
        (has_news && frame < now.plan.count).then(|| frame * now.plan.length + label)
    }

    fn transmit(&mut self, now: &Now<Steps>) -> Option<Sent<Flood>> {
        let rumour = *now.rumours.all().get(self.sent)?;
        self.sent += 1;
        Some(now.send(Flood { rumour }, Action::SendsInTurn(rumour)))
    }
}
