//! The first thing that anybody tries: pass each rumour on once, at once.
//!
//! It takes no turns, so it fails where two neighbours of a node learn together.

use super::round_robin::Flood;
use crate::sim::Round;
use crate::sim::node::guarantee::ALL_INFORMED;
use crate::sim::node::knowledge::{Basics, OwnLabel};
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{Goal, OPEN, PhaseKind, PlannedPhase, Step, Steps};
use crate::sim::node::protocol::Protocol;
use crate::sim::node::reason::{NOBODY_LEARNS, Reason, Rule};
use crate::sim::schedule::Cue;

const SEND: Rule = "send the oldest of them";

static FLOODING: PhaseKind = PhaseKind {
    name: "flooding",
    title: "Flooding",
    purpose: "Each node passes on each rumour once, as soon as it can, and waits for no turn.",
    routine: false,
    goal: Goal::AllInformed,
    code: &[(0, "in each round with unsent rumours:"), (1, SEND)],
    guarantees: &[&ALL_INFORMED],
    paper: "",
    departure: "",
};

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
        vec![PlannedPhase::of(&FLOODING, Steps::of_rounds(OPEN))]
    }

    fn cue((): &(), _step: Step, _round: Round) -> Cue {
        Cue { speakers: "A node sends each of its rumours once.", ..Cue::default() }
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
        Some(now.send(Flood { rumour }, || {
            Reason::by(SEND)
                .because(format!(
                    "Rumour {rumour} is the oldest that it holds and has not yet sent."
                ))
                .turn("There is no timetable: it sends as soon as it has something to send.")
                .if_no_news(NOBODY_LEARNS)
        }))
    }
}
