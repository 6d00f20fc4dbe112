//! The round-robin baseline, and the shortest example of a protocol.
//!
//! Label v sends its oldest unsent rumour in round v of every frame of N rounds, for n + k frames.
//! Nobody ever collides, and nearly everybody nearly always waits.

use serde::Serialize;

use crate::sim::node::guarantee::ALL_INFORMED;
use crate::sim::node::knowledge::{Basics, OwnLabel};
use crate::sim::node::message::{Message, Sent};
use crate::sim::node::now::Now;
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Step, Steps};
use crate::sim::node::protocol::Protocol;
use crate::sim::node::reason::{NOBODY_LEARNS, Reason, Rule};
use crate::sim::node::rumours::Rumour;
use crate::sim::schedule::{Cue, Matrix, Pattern, Ssf};
use crate::sim::{Label, Round};

const SEND: Rule = "send my oldest unsent rumour";

static FLOODING: PhaseKind = PhaseKind {
    name: "flooding",
    title: "Flooding in turns",
    purpose: "Each label has one round of every frame to itself, and passes on one rumour in it.",
    routine: false,
    goal: Goal::AllInformed,
    code: &[(0, "in my round of each of n + k frames:"), (1, SEND)],
    guarantees: &[&ALL_INFORMED],
    paper: "",
    departure: "",
};

#[derive(Clone, Copy, Serialize)]
#[serde(tag = "kind", rename = "rumour")]
pub struct Flood {
    pub rumour: Rumour,
}

impl Message for Flood {
    fn rumour(&self) -> Option<Rumour> {
        Some(self.rumour)
    }
}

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
        Steps { name: "frame", length: basics.max_label, count: basics.nodes + basics.rumours }
    }

    fn phases(frames: &Steps) -> Vec<PlannedPhase> {
        vec![PlannedPhase::of(&FLOODING, *frames)]
    }

    fn cue(_frames: &Steps, frame: Step, _round: Round) -> Cue {
        let pattern = Pattern::Ssf(Ssf::RoundRobin { ids: frame.end - frame.start });
        Cue {
            speakers: "A node sends each of its rumours once.",
            matrix: Some(Matrix { pattern, start: frame.start, column_length: 1 }),
            ..Cue::default()
        }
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
        Some(now.send(Flood { rumour }, || {
            Reason::by(SEND)
                .because(format!(
                    "Rumour {rumour} is the oldest that it holds and has not yet sent."
                ))
                .if_no_news(NOBODY_LEARNS)
        }))
    }
}
