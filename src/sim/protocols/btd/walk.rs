//! The four Euler walks of the finished tree: stage 3 of BTD_Traversals and stage 1 of BTD_MB.
//! Only one token is left, so a hop takes one plain round.

use serde::Serialize;

use super::Btd;
use super::elimination::construct::Search;
use super::message::BtdMessage;
use super::plan::Plan;
use crate::sim::node::guarantee::Guarantee;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{Goal, PhaseKind};
use crate::sim::node::reason::{NOBODY_LEARNS, Reason, Rule};
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::World;
use crate::sim::{Label, NodeIndex, Round};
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

static WALK_END_AGREED: Guarantee = Guarantee {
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

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Walk {
    Count,
    Synchronise,
    Pull,
    Resynchronise,
}

impl Walk {
    pub fn next(self) -> Option<Self> {
        match self {
            Self::Count => Some(Self::Synchronise),
            Self::Synchronise => Some(Self::Pull),
            Self::Pull => Some(Self::Resynchronise),
            Self::Resynchronise => None,
        }
    }

    pub fn phase(self) -> &'static PhaseKind {
        match self {
            Self::Count => &COUNTING,
            Self::Synchronise => &SYNCHRONISING,
            Self::Pull => &PULLING,
            Self::Resynchronise => &RESYNCHRONISING,
        }
    }

    pub fn synchronises(self) -> bool {
        matches!(self, Self::Synchronise | Self::Resynchronise)
    }
}

/// What the walking token carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Load {
    pub walk: Walk,
    /// The nodes counted so far; after the first walk, n.
    pub nodes: u64,
    pub hops: u64,
}

impl Load {
    /// When the walk will end, seen from `round`: a tree of n nodes takes 2(n − 1) hops.
    pub fn end(&self, round: Round) -> Round {
        round + (2 * (self.nodes - 1)).saturating_sub(self.hops)
    }
}

/// A node's place in the walk that last came by.
#[derive(Clone, Copy, Debug, Default)]
pub struct Walker {
    walk: Option<Walk>,
    children_walked: usize,
    own_rumours_pulled: usize,
}

impl Walker {
    pub fn is_new(&self, walk: Walk) -> bool {
        self.walk != Some(walk)
    }

    /// Takes the token, and returns where it goes next: nowhere, if the walk has ended at the root.
    pub fn pass(&mut self, load: &mut Load, tree: &Search, now: &Now<Plan>) -> Option<Label> {
        let (is_first_visit, arrived) = (self.is_new(load.walk), *load);
        if is_first_visit {
            (self.walk, self.children_walked) = (Some(load.walk), 0);
            load.nodes += u64::from(load.walk == Walk::Count);
        }
        let child = tree.children.get(self.children_walked).copied();
        self.children_walked += 1;
        load.hops += 1;
        let onward = child.or(tree.parent);
        // The root starts a walk in the last round of the phase before, which has no such lines.
        if arrived.hops > 0 {
            let (rule, besides) = match (arrived.walk, is_first_visit, onward) {
                (_, _, None) => (END_WALK, Besides::Ends),
                (Walk::Count, true, _) => (COUNT, Besides::Counts(load.nodes)),
                (Walk::Synchronise | Walk::Resynchronise, true, _) => {
                    (EXPECT, Besides::Expects(arrived.end(now.round)))
                }
                _ => (ARRIVAL, Besides::Nothing),
            };
            now.note(rule, || besides.tell());
        }
        onward
    }

    /// In the pulling walk a leaf freezes the token until its own rumours are with its parent.
    pub fn pull(
        &mut self,
        load: Load,
        to: Label,
        tree: &Search,
        now: &Now<Plan>,
    ) -> Option<Sent<BtdMessage>> {
        let is_pulled = load.walk == Walk::Pull && tree.children.is_empty();
        let rumour = *now.rumours.own().get(self.own_rumours_pulled).filter(|_| is_pulled)?;
        self.own_rumours_pulled += 1;
        Some(now.send(BtdMessage::Pull { to, rumour }, || {
            Reason::by(PULL)
                .does(format!("hands rumour {rumour} to its parent, node {to}"))
                .caption(format!("rumour {rumour} to {to}"))
                .because(
                    "It is a leaf, and only internal nodes will spread rumours. So it keeps the \
                     token until it has handed over its own.",
                )
                .turn(AT_ONCE)
                .if_no_news(NOBODY_LEARNS)
        }))
    }
}

pub fn hop(
    token: Label,
    load: Load,
    to: Label,
    tree: &Search,
    now: &Now<Plan>,
) -> Sent<BtdMessage> {
    let Load { walk, nodes, hops } = load;
    now.send(BtdMessage::Walk { token, to, walk, nodes, hops }, || {
        let errand = match walk {
            Walk::Count => {
                format!("The token is counting the tree's nodes, and has met {nodes} so far.")
            }
            Walk::Pull => {
                "The token is visiting every leaf, to fetch the rumours that started there."
                    .to_owned()
            }
            Walk::Synchronise | Walk::Resynchronise => format!(
                "The token carries the count of {nodes} nodes and the hops made so far, from which \
                 each node works out when this walk will end, and so when the next phase starts."
            ),
        };
        let (reason, way) = match Some(to) == tree.parent {
            true => (
                Reason::by(WALK_UP).does(format!("returns token {token} to its parent, node {to}")),
                "This node has no child left to visit.".to_owned(),
            ),
            false => (
                Reason::by(WALK_DOWN).does(format!("passes token {token} to its child, node {to}")),
                format!("Node {to} is the next child to visit."),
            ),
        };
        reason.caption(format!("token to {to}")).because(format!("{errand} {way}")).turn(AT_ONCE)
    })
}

/// What a node does on top of taking the token.
#[derive(Clone, Copy)]
enum Besides {
    Nothing,
    Counts(u64),
    Expects(Round),
    Ends,
}

impl Besides {
    fn tell(self) -> String {
        match self {
            Self::Nothing => "takes the token".to_owned(),
            Self::Counts(nodes) => {
                format!("takes the token and counts itself, which makes {nodes}")
            }
            Self::Expects(end) => {
                format!("takes the token, and expects the walk to end in round {}", grouped(end))
            }
            Self::Ends => {
                "is the root and has no child left to visit, so the walk is over".to_owned()
            }
        }
    }
}

pub fn check_agreement(world: &World<Btd>, walk: Walk, journal: &mut Journal) {
    let expected = |node: NodeIndex| world.nodes[node].traversal.as_ref()?.expected_end;
    let wrong = world.network.nodes().filter(|&node| expected(node) != Some((walk, world.round)));
    let cause = journal.smallest_token_lost().map(|lost| lost.1);
    journal.blame(&WALK_END_AGREED, world.round, world.network.labels(wrong), cause);
}
