//! The merging of message trees in words.

use super::{Action, Meeting};
use crate::sim::node::prelude::*;
use crate::words;

pub const ADOPT: Rule = "least label: adopt the others";
pub const RETIRE: Rule = "larger label: retire under it";
pub const STEP_IS_OVER: &str =
    "This round ends the pairing step, and only then do pairs take effect.";
pub const LEVEL_IS_OVER: &str = "This round ends a level of the tournament.";

pub const ONE_TREE: Goal = Goal::Observed {
    aim: "Join the sources of each box into one tree, under one root.",
    fact: "each box's sources are in one tree",
};

pub static ONE_TREE_A_BOX: Guarantee = Guarantee {
    name: "one-tree-a-box",
    promise: "Each box's sources end up in one message tree, parents smaller than children (Propositions 3 and 6).",
};

impl Narrate for Action<'_> {
    fn narrate(self, _now: &Now) -> Reason {
        match self {
            Self::Adopts { losers, meeting } => {
                let losers: Vec<Label> = losers.iter().map(|loser| loser.0).collect();
                after(meeting, ADOPT)
                    .does(format!("stays a root, and adopts {}", words::nodes(&losers)))
                    .caption("adopts")
                    .what_for(
                        "A root can later call only the nodes of its tree. Unless it \
                         adopted those that retire, they would never get a turn.",
                    )
            }
            Self::Retires { winner, meeting } => after(meeting, RETIRE)
                .does(match meeting {
                    Meeting::Pair { .. } => format!(
                        "has paired with node {winner}, and \
                     retires under it"
                    ),
                    Meeting::Tournament => format!("retire[s|] under node {winner}"),
                })
                .caption(format!("retires under {winner}"))
                .what_for(
                    "Two roots in one box could talk over each other. Larger labels retire \
                     until one root is left, to give the others turns.",
                )
                .achieves("[It|Each] will now speak only when called."),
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
            .because("Of the roots that hear each other in a square, only the least label stays one."),
    }
}
