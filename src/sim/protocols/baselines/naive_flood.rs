//! The first thing that anybody tries: pass each rumour on once, at once.
//!
//! It takes no turns, so it fails where two neighbours of a node learn together.

use super::flood::{Action, Flood};
use super::narration;
use crate::sim::node::prelude::*;

#[derive(Clone)]
pub struct NaiveFlood {
    sent: usize,
}

impl Protocol for NaiveFlood {
    type Knowledge = OwnLabel;
    type Plan = ();
    type Message = Flood;

    fn plan(_basics: Basics) {}

    fn phases((): &()) -> Vec<PlannedPhase> {
        vec![PlannedPhase::of(&narration::FLOODING, Steps::of_rounds(OPEN))]
    }

    fn cue((): &(), _step: Step, _round: Round) -> Cue {
        Cue { speakers: narration::EACH_RUMOUR_ONCE, ..Cue::default() }
    }

    fn new(_knowledge: OwnLabel, _now: &Now) -> Self {
        Self { sent: 0 }
    }

    fn next_turn(&self, now: &Now) -> Option<Round> {
        (self.sent < now.rumours.all().len()).then_some(now.round + 1)
    }

    fn transmit(&mut self, now: &Now) -> Option<Sent<Flood>> {
        let rumour = *now.rumours.all().get(self.sent)?;
        self.sent += 1;
        Some(now.send(Flood { rumour }, Action::Floods(rumour)))
    }
}
