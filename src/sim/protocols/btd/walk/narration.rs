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
    promise: "All nodes agree on the round in which a synchronising walk ends.",
};

static COUNTING: PhaseKind = PhaseKind {
    name: "counting-walk",
    title: "Count",
    purpose: "The last token walks round its tree, one hop a round, and counts the nodes.",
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
    purpose: "Only the root knows that the tree is finished. A second walk tells the others, and lets \
              each work out when the next phase starts.",
    goal: Goal::Ends("Have all nodes agree on the round in which the next phase starts."),
    guarantees: &[&WALK_END_AGREED],
    code: &[(0, ARRIVAL), (1, EXPECT), (1, WALK_DOWN), (1, WALK_UP), (1, END_WALK)],
    ..COUNTING
};

static PULLING: PhaseKind = PhaseKind {
    name: "pulling-walk",
    title: "Pull",
    purpose: "The token walks again and waits at each leaf that has rumours of its own, until the \
              leaf has handed them to its parent.",
    goal: Goal::Ends("Move the leaves' rumours to their parents."),
    code: &[(0, ARRIVAL), (1, PULL), (1, WALK_DOWN), (1, WALK_UP), (1, END_WALK)],
    paper: "Section 6, first half of BTD_MB",
    ..COUNTING
};

static RESYNCHRONISING: PhaseKind = PhaseKind {
    name: "resynchronising-walk",
    title: "Resync",
    purpose: "The spreading needs all nodes to start their timetable together. A last walk tells them when.",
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
                .because(
                    "It is a leaf, and only internal nodes will spread rumours. So it keeps the \
                     token until it has handed over its own.",
                )
                .turn(AT_ONCE)
                .if_no_news(NOBODY_LEARNS),
            Self::Hops { token, walking, to, is_up } => {
                let reason = match is_up {
                    true => Reason::by(WALK_UP)
                        .does(format!("returns token {token} to its parent, node {to}"))
                        .because(purpose(walking) + " This node has no child left to visit."),
                    false => Reason::by(WALK_DOWN)
                        .does(format!("passes token {token} to its child, node {to}"))
                        .because(format!(
                            "{} Node {to} is the next child to visit.",
                            purpose(walking)
                        )),
                };
                reason.caption(format!("token to {to}")).turn(AT_ONCE)
            }
        }
    }
}

fn purpose(WalkingToken { walk, nodes, .. }: WalkingToken) -> String {
    match walk {
        Walk::Count => {
            format!("The token is counting the tree's nodes, and has met {nodes} so far.")
        }
        Walk::Pull => {
            "The token is visiting every leaf, to fetch the rumours that started there.".to_owned()
        }
        Walk::Synchronise | Walk::Resynchronise => format!(
            "The token carries the count of {nodes} nodes and the hops made so far, from which \
             each node works out when this walk will end, and so when the next phase starts."
        ),
    }
}
