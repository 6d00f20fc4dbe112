//! The baselines in words.

use super::flood::Action;
use crate::sim::node::prelude::*;

const SEND_IN_TURN: Rule = "send my oldest unsent rumour";
const SEND_IN_RUN: Rule = "send that rumour in all my rounds";
const SEND_AT_ONCE: Rule = "send the oldest of them";
const SEND_BY_CHANCE: Rule = "send the next of my rumours";

pub const FRAME: &str = "frame";
pub const EACH_RUMOUR_ONCE: &str = "A node sends each of its rumours once.";
pub const ONE_RUN_A_RUMOUR: &str = "A node spends one run of the SSF on each of its rumours.";
pub const NOBODY_WON: &str =
    "Each awake node draws lots for each round, and none has won this one.";

pub static FLOODING_IN_TURNS: PhaseKind = PhaseKind {
    name: "flooding",
    title: "Flooding in turns",
    purpose: "Nodes that speak together can drown each other. So each label has one round \
              of every frame to itself.",
    routine: false,
    goal: Goal::AllInformed,
    code: &[(0, "in my round of each of n + k frames:"), (1, SEND_IN_TURN)],
    guarantees: &[&ALL_INFORMED],
    paper: "",
    departure: "",
};

pub static SELECTIVE_FLOODING: PhaseKind = PhaseKind {
    title: "Selective flooding",
    purpose: "A round for each label is slow when N is large. So labels may share rounds, \
              by a selective family (SSF).",
    code: &[
        (0, "in each of n + k SSF runs:"),
        (1, "take my oldest unsent rumour"),
        (1, SEND_IN_RUN),
    ],
    ..FLOODING_IN_TURNS
};

pub static FLOODING: PhaseKind = PhaseKind {
    title: "Flooding",
    purpose: "Each node passes on each rumour once, as soon as it can. With no turns, a \
              collision can lose a rumour for good.",
    code: &[(0, "in each round with unsent rumours:"), (1, SEND_AT_ONCE)],
    ..FLOODING_IN_TURNS
};

pub static GOSSIP: PhaseKind = PhaseKind {
    name: "gossip",
    title: "Gossip",
    purpose: "Nodes that spoke all the time would drown each other. So each transmits now \
              and then, at random.",
    code: &[(0, "in each round, with chance 1/(Δ + 1):"), (1, SEND_BY_CHANCE)],
    ..FLOODING_IN_TURNS
};

pub static DECAY: PhaseKind = PhaseKind {
    name: "decay",
    title: "Decay",
    purpose: "No one chance of transmitting suits every crowd. So the chance halves from \
              round to round, and then starts over.",
    code: &[(0, "in round i of a cycle, with chance 1/2^i:"), (1, SEND_BY_CHANCE)],
    ..FLOODING_IN_TURNS
};

impl<Plan> Narrate<Plan> for Action {
    fn narrate(self, _now: &Now<Plan>) -> Reason {
        let oldest = |rumour: Rumour| {
            format!("Rumour {rumour} is the oldest that it holds and has not yet sent.")
        };
        let reason = match self {
            Self::SendsInTurn(rumour) => Reason::by(SEND_IN_TURN)
                .what_for("Each label has a round to itself, so nothing collides. The price \
                 is the wait.")
                .because(oldest(rumour)),
            Self::SendsInRun { rumour, is_repeat } => Reason::by(SEND_IN_RUN)
                .what_for(
                    "A node cannot tell whether a message got through, so it sends the same \
                     rumour in every round that an SSF run gives it.",
                )
                .because(format!(
                    "Rumour {rumour} was its oldest unsent one at its first round of this SSF run."
                ))
                .repeats(is_repeat),
            Self::Floods(rumour) => Reason::by(SEND_AT_ONCE)
                .what_for("Sending at once is quick, but nodes that do so together can \
                 drown each other.")
                .because(oldest(rumour))
                .turn("There is no timetable: it sends as soon as it has something to send."),
            Self::Gossips { rumour, one_in, is_repeat } => Reason::by(SEND_BY_CHANCE)
                .what_for(
                    "With no timetable, drawing lots lets a node sometimes speak while \
                     those around it are silent.",
                )
                .because(format!(
                    "It goes round and round the rumours that it holds, and rumour {rumour} is next."
                ))
                .turn(format!(
                    "By chance: an awake node draws lots each round, and its chance in this one is 1 in {one_in}."
                ))
                .repeats(is_repeat),
        };
        reason.if_no_news(NOBODY_LEARNS)
    }
}
