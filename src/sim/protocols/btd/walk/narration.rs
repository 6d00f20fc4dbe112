//! The walks in words.

use super::{Action, Plan, Walk, WalkingToken};
use crate::sim::node::prelude::*;
use crate::words::grouped;

const ARRIVAL: Rule = "when the token arrives:";
const COUNT: Rule = "first time: add one to the count";
const EXPECT: Rule = "first time: work out the walk's end";
const PULL: Rule = "leaf: send my rumours to my parent";
const WALK_DOWN: Rule = "pass it to the next child";
const WALK_UP: Rule = "or, with none left, to my parent";
const END_WALK: Rule = "root with none left: the walk is over";
const AT_ONCE: &str =
    "A walk needs no timetable: whoever has the token sends in the very next round.";

pub static WALK_END_AGREED: Guarantee = Guarantee {
    name: "walk-end-agreed",
    promise: "All nodes agree on the round in which a synchronising walk ends (Lemma 4).",
};

static COUNTING: PhaseKind = PhaseKind {
    name: "counting-walk",
    title: "Count",
    purpose: "Nodes time their next move by the tree's size. They know n already, but the \
              paper has the token count its tree, and we follow it.",
    routine: true,
    goal: Goal::Ends("Tell the root how many nodes its tree has."),
    guarantees: &[],
    code: &[(0, ARRIVAL), (1, COUNT), (1, WALK_DOWN), (1, WALK_UP), (1, END_WALK)],
    paper: "Section 6, BTD_Traversals, stage 3",
    departure: "",
};

static SYNCHRONISING: PhaseKind = PhaseKind {
    name: "synchronising-walk",
    title: "Sync",
    purpose: "Only the root knows that the tree is finished. Without this second walk, the \
              others would not know when the next phase starts.",
    goal: Goal::Ends("Have all nodes agree on the round in which the next phase starts."),
    guarantees: &[&WALK_END_AGREED],
    code: &[(0, ARRIVAL), (1, EXPECT), (1, WALK_DOWN), (1, WALK_UP), (1, END_WALK)],
    ..COUNTING
};

static PULLING: PhaseKind = PhaseKind {
    name: "pulling-walk",
    title: "Pull",
    purpose: "Leaves will not transmit in the spreading, so their rumours would be stuck. \
              The token gives each a turn to tell its parent.",
    goal: Goal::Ends("Move the leaves' rumours to their parents."),
    code: &[(0, ARRIVAL), (1, PULL), (1, WALK_DOWN), (1, WALK_UP), (1, END_WALK)],
    paper: "Section 6, first half of BTD_MB",
    ..COUNTING
};

static RESYNCHRONISING: PhaseKind = PhaseKind {
    name: "resynchronising-walk",
    title: "Resync",
    purpose: "Nobody knows beforehand how long Pull takes. Without this last walk, nodes \
              would not start the spreading together.",
    goal: Goal::Ends("Tell every node in which round the spreading starts."),
    paper: PULLING.paper,
    ..SYNCHRONISING
};

pub fn phase(walk: Walk) -> &'static PhaseKind {
    match walk {
        Walk::Count => &COUNTING,
        Walk::Synchronise => &SYNCHRONISING,
        Walk::Pull => &PULLING,
        Walk::Resynchronise => &RESYNCHRONISING,
    }
}

impl Narrate<Plan> for Action {
    fn narrate(self, _now: &Now<Plan>) -> Reason {
        match self {
            Self::Takes => Reason::by(ARRIVAL).does("takes the token"),
            Self::Counts { nodes } => Reason::by(COUNT)
                .does(format!("takes the token and counts itself, which makes {nodes}")),
            Self::Expects { end } => Reason::by(EXPECT).does(format!(
                "takes the token, and expects the walk to end in round {}",
                grouped(end)
            )),
            Self::EndsWalk => Reason::by(END_WALK)
                .does("is the root and has no child left to visit, so the walk is over"),
            Self::Pulls { rumour, parent } => Reason::by(PULL)
                .does(format!("hands rumour {rumour} to its parent, node {parent}"))
                .caption(format!("rumour {rumour} to {parent}"))
                .what_for(
                    "Only internal nodes will spread rumours, so a leaf's own would be \
                           stuck with it.",
                )
                .because("It is a leaf, and keeps the token until it has handed over its rumours.")
                .turn(AT_ONCE)
                .if_no_news(NOBODY_LEARNS),
            Self::Hops { token, walking, to, is_up } => {
                let reason = match is_up {
                    true => Reason::by(WALK_UP)
                        .does(format!("returns token {token} to its parent, node {to}"))
                        .caption(format!("token back to {to}"))
                        .because("It has no child left to visit."),
                    false => Reason::by(WALK_DOWN)
                        .does(format!("passes token {token} to its child, node {to}"))
                        .caption(format!("token to {to}"))
                        .because(format!("Node {to} is the next child to visit.")),
                };
                on_walk(reason.turn(AT_ONCE), walking)
            }
        }
    }
}

fn on_walk(hop: Reason, WalkingToken { walk, nodes, .. }: WalkingToken) -> Reason {
    match walk {
        Walk::Count => hop
            .what_for(
                "The token is counting the tree's nodes. The next walk uses the count to \
                 tell everyone when to move on.",
            )
            .and_because(&format!("Of the tree's nodes, the token has met {nodes} so far.")),
        Walk::Pull => hop.what_for(
            "Leaves will not transmit later. The token tours the tree, to give each a turn \
             to hand over any rumours that it started with.",
        ),
        Walk::Synchronise | Walk::Resynchronise => {
            hop.what_for(
                "Nodes must start the next phase together. From the token's counts, each \
                 works out when this walk will end.",
            )
            .and_because(&format!("The token carries the count of {nodes} nodes, and of its hops."))
        }
    }
}
