//! The merging of message trees in words.

use super::{Action, Meeting};
use crate::sim::node::prelude::*;
use crate::words;

pub const ADOPT: Rule = "least label: adopt the others";
pub const RETIRE: Rule = "larger label: retire under it";
pub const STEP_IS_OVER: &str =
    "This round ends the pairing step, and only then do pairs take effect.";
pub const LEVEL_IS_OVER: &str = "This round ends a level of the tournament: all four quarters of each cell have had their slot.";

pub const ONE_TREE: Goal = Goal::Observed {
    aim: "Join the sources of each box into one tree, under one root.",
    fact: "each box's sources are in one tree",
};

pub static ONE_TREE_A_BOX: Guarantee = Guarantee {
    name: "one-tree-a-box",
    promise: "Each box's sources end up in one message tree, parents smaller than children.",
};

impl Narrate for Action<'_> {
    fn narrate(self, _now: &Now) -> Reason {
        match self {
            Self::Adopts { losers, meeting } => {
                let losers: Vec<Label> = losers.iter().map(|loser| loser.0).collect();
                after(meeting, ADOPT)
                    .does(format!("stays a root, and adopts {}", words::nodes(&losers)))
                    .caption("adopts")
                    .achieves("Its message tree grows.")
            }
            Self::Retires { winner, meeting } => after(meeting, RETIRE)
                .does(format!("retire[s|] under node {winner}"))
                .caption("retires")
                .achieves(
                    "[It is a root|They are roots] no more, and will speak only when called.",
                ),
        }
    }
}

fn after(meeting: Meeting, rule: Rule) -> Reason {
    match meeting {
        Meeting::Pair { partner } => Reason::by(rule).turn(STEP_IS_OVER).because(format!(
            "It and node {partner} picked each other, and of a pair only the smaller label stays a root."
        )),
        Meeting::Tournament => Reason::by(rule)
            .turn(LEVEL_IS_OVER)
            .because("Of the roots that hear each other in a cell, only the least label stays one."),
    }
}
