//! A stage is one phase of the timetable, with its rules, goal, guarantees, pseudocode and words.

use dyn_clone::DynClone;

use super::member::Member;
use super::message::{BoxMessage, Says};
use crate::sim::node::guarantee::Guarantee;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::PlannedPhase;
use crate::sim::node::report::{Inspection, Report};
use crate::sim::node::rumours::Rumours;
use crate::sim::radio::network::Network;
use crate::sim::run::journal::Journal;
use crate::sim::schedule::{Cue, Slots};
use crate::sim::slices::pieces;
use crate::sim::{Label, NodeIndex, Round};

pub static HEARD_BY_ALL_NEIGHBOURS: Guarantee = Guarantee {
    name: "heard-by-all-neighbours",
    promise: "When a box's one speaker has its slot, all that node's neighbours hear it.",
};

pub trait Stage: Send + Sync {
    fn slots(&self) -> Slots;

    fn phase(&self) -> PlannedPhase;

    /// For a round within the stage's slots.
    fn cue(&self, round: Round) -> Cue;

    /// `None` if the node has no part in it.
    fn routine(&self, me: &Member) -> Option<Box<dyn Routine>>;

    /// Whether it needs the message trees, which are forgotten after the last stage that does.
    fn uses_trees(&self) -> bool {
        true
    }

    /// Asked in each round until it does. The engine tests the goal of informing everyone.
    fn goal_holds(&self, _all: &Overview) -> bool {
        false
    }

    /// Whether [`HEARD_BY_ALL_NEIGHBOURS`] covers the message.
    fn promises_delivery(&self, _says: Says) -> bool {
        true
    }

    /// Checks what it relies on, in the round before its first.
    fn check_start<'a>(&self, _all: &'a Overview, _journal: &'a mut Journal) {}

    /// Checks what it promises, in its last round.
    fn check_end<'a>(&self, _all: &'a Overview, _journal: &'a mut Journal) {}
}

/// One node's part in a stage. The methods that `Protocol` also has mean the same here.
pub trait Routine: DynClone + Send + Sync {
    /// Called in the round before the stage's first. A node that wakes later misses it.
    fn start(&mut self, _me: &mut Member, _now: &Now) {}

    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round>;

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Says>>;

    fn receive(&mut self, _me: &mut Member, _now: &Now, _from: Label, _message: BoxMessage) {}

    fn can_ignore(&self, _me: &Member, _from: Label, _message: &BoxMessage) -> bool {
        false
    }

    fn can_tune_out(&self, _me: &Member, _message: &BoxMessage) -> bool {
        false
    }

    fn conclude(&mut self, _me: &mut Member, _now: &Now) {}

    /// False while it has work in hand that the stage's goal must wait for.
    fn is_finished(&self, _me: &Member, _rumours: &Rumours) -> bool {
        true
    }

    fn report(&self, _now: &Now, _report: &mut Report) {}

    fn inspect(&self, _now: &Now, _inspection: &mut Inspection) {}
}

/// Every node's state, for goals and guarantees. No routine ever sees one.
pub struct Overview<'a> {
    pub round: Round,
    pub network: &'a Network,
    pub rumours: &'a [Rumours],
    pub members: &'a (dyn Fn(NodeIndex) -> &'a Member + Sync),
    /// Whether every routine `is_finished`. It is quick, so a goal asks it first.
    pub are_finished: &'a (dyn Fn() -> bool + Sync),
}

impl<'a> Overview<'a> {
    pub fn member(&self, node: NodeIndex) -> &'a Member {
        (self.members)(node)
    }

    /// The nodes of which `is_so` holds, which may go through their neighbours.
    pub fn nodes_that(&self, is_so: impl Fn(NodeIndex) -> bool) -> Vec<NodeIndex> {
        let mut found: Vec<NodeIndex> = Vec::new();
        for nodes in pieces(self.network.node_count(), self.network.nodes_a_slice()) {
            found.extend(nodes.filter(|&node| is_so(node)));
        }
        found
    }

    pub fn check(
        &self,
        journal: &mut Journal,
        guarantee: &'static Guarantee,
        at_fault: impl IntoIterator<Item = NodeIndex>,
    ) {
        journal.check(guarantee, self.round, self.network.labels(at_fault));
    }
}
