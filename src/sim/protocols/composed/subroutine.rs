//! A subroutine is one phase of the timetable. It has a trait for each of its three files.

use dyn_clone::DynClone;

use super::member::Member;
use super::message::{BoxMessage, Payload};
use crate::sim::node::prelude::*;
use crate::sim::radio::network::Network;
use crate::sim::run::journal::Journal;

/// The rules: one node's state machine for the phase. The timetable holds it in its first state,
/// and each node runs a copy. The methods that `Protocol` also has mean the same here.
pub trait Subroutine: Describe + Checks + DynClone + Send + Sync {
    fn slots(&self) -> Slots;

    fn takes_part(&self, _me: &Member) -> bool {
        true
    }

    /// Called in the round before the first. A node that wakes later misses it.
    fn start(&mut self, _me: &mut Member, _now: &Now) {}

    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round>;

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>>;

    fn receive(&mut self, _me: &mut Member, _now: &Now, _from: Label, _message: BoxMessage) {}

    fn can_ignore(&self, _me: &Member, _from: Label, _message: &BoxMessage) -> bool {
        false
    }

    fn can_tune_out(&self, _me: &Member, _message: &BoxMessage) -> bool {
        false
    }

    fn conclude(&mut self, _me: &mut Member, _now: &Now) {}
}

/// What the screen shows of a subroutine.
pub trait Describe {
    fn phase(&self) -> PlannedPhase;

    /// `round` is within the subroutine's slots.
    fn cue(&self, round: Round) -> Cue;

    /// Message trees are drawn up to the end of the last subroutine that uses them.
    fn uses_trees(&self) -> bool {
        true
    }

    fn report(&self, _now: &Now, _report: &mut Report) {}

    fn inspect(&self, _now: &Now, _inspection: &mut Inspection) {}
}

/// A subroutine's goal and guarantees, which the observer tests.
pub trait Checks {
    /// Asked in each round until it holds. The engine itself tests the goal of informing everyone.
    fn goal_holds(&self, _all: &Overview) -> bool {
        false
    }

    /// Asked of each node's copy: false while it has work left that the goal must wait for.
    fn is_finished(&self, _me: &Member, _rumours: &Rumours) -> bool {
        true
    }

    /// Whether all the sender's neighbours are promised to hear the message.
    fn promises_delivery(&self, _payload: Payload) -> bool {
        true
    }

    /// Checks what it relies on, in the round before its first.
    fn check_start(&self, _all: &Overview, _journal: &mut Journal) {}

    /// Checks what it promises, in its last round.
    fn check_end(&self, _all: &Overview, _journal: &mut Journal) {}
}

/// Every node's state, for goals and guarantees. No rule ever sees one.
pub struct Overview<'a> {
    pub round: Round,
    pub network: &'a Network,
    pub rumours: &'a [Rumours],
    pub members: &'a dyn Fn(NodeIndex) -> &'a Member,
    /// Whether every node [`is_finished`](Checks::is_finished). It is quick, so a goal asks it first.
    pub are_finished: &'a dyn Fn() -> bool,
}

impl<'a> Overview<'a> {
    pub fn member(&self, node: NodeIndex) -> &'a Member {
        (self.members)(node)
    }

    /// Whether the round falls between two steps of `slots`, which each take `step` of them.
    pub fn is_between_steps(&self, slots: Slots, step: u64) -> bool {
        (self.round - slots.start).is_multiple_of(step * slots.slot_length())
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
