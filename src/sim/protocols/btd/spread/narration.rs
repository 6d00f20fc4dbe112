//! The spreading in words.

use super::{Action, Plan};
use crate::sim::node::prelude::*;

const POP: Rule = "at its start, pop my stack";
const SPREAD: Rule = "in my rounds, send that rumour";
const STACK: Rule = "put any new rumour on my stack";

/// The activity, and who speaks.
pub const CUE: (&str, &str) =
    ("", "Only an internal node of the tree speaks, and it spends one SSF run on each rumour.");

pub static SPREADING_REACHES_NEIGHBOURS: Guarantee = Guarantee {
    name: "spreading-reaches-neighbours",
    promise: "In each SSF run of the spreading, every sender's rumour reaches all its neighbours (for Theorem 1).",
};

pub static SPREADING: PhaseKind = PhaseKind {
    name: "spreading",
    title: "Spreading",
    purpose: "If every node passed rumours on, crowds would collide. So only the tree's \
              internal nodes do, which are few in any one place.",
    routine: false,
    goal: Goal::AllInformed,
    guarantees: &[&SPREADING_REACHES_NEIGHBOURS, &ALL_INFORMED],
    code: &[(0, "internal nodes, for n + k SSF runs:"), (1, POP), (1, SPREAD), (1, STACK)],
    paper: "Section 6, second half of BTD_MB",
    departure: "",
};

impl Narrate<Plan> for Action<'_> {
    fn narrate(self, now: &Now<Plan>) -> Reason {
        match self {
            Self::Sends(spreader, rumour) => Reason::by(SPREAD)
                .does(format!("passes on rumour {rumour}"))
                .caption(format!("rumour {rumour}"))
                .what_for(
                    "Every leaf is next to an internal node. So only internal nodes pass \
                     rumours on, which keeps collisions few.",
                )
                .because(format!(
                    "Rumour {rumour} was the newest that it had not yet sent when this SSF \
                     run began."
                ))
                .if_no_news(NOBODY_LEARNS)
                .repeats(spreader.schedule(now.plan).is_repeat(spreader.me, now.round)),
            Self::Stacks => Reason::by(STACK),
            Self::Pops => Reason::by(POP),
        }
    }
}
