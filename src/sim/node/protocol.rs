//! A protocol is the state machine of one node.

use super::knowledge::Knowledge;
use super::message::{Message, Sent};
use super::now::Now;
use super::phase::{PlannedPhase, Step};
use super::report::{Inspection, Report};
use crate::sim::schedule::{Cue, Seat};
use crate::sim::{Label, Round};

/// What all nodes of a protocol's setting know.
pub type Common<P> = <<P as Protocol>::Knowledge as Knowledge>::Common;

/// In a round the engine calls `transmit` on the nodes whose turn it is, `receive` on those that
/// hear something, and then `conclude` and `next_turn` on both. A sleeper is never called.
pub trait Protocol: Clone + Send + Sync + 'static {
    type Knowledge: Knowledge;
    /// What every node would work out alike from common knowledge; computed once for all.
    type Plan: Send + Sync + 'static;
    type Message: Message;

    fn plan(common: Common<Self>) -> Self::Plan;

    /// The phases whose lengths are known from the start.
    fn phases(plan: &Self::Plan) -> Vec<PlannedPhase>;

    /// What the timetable says of `round`, which is in `step`, for the picture.
    fn cue(_plan: &Self::Plan, _step: Step, _round: Round) -> Cue {
        Cue::default()
    }

    fn new(knowledge: Self::Knowledge, now: &Now<Self::Plan>) -> Self;

    /// The first round after this one in which the node must act, should it hear nothing before.
    fn next_turn(&self, now: &Now<Self::Plan>) -> Option<Round>;

    /// Returns `None` to listen, in a turn that was only needed to `conclude`.
    fn transmit(&mut self, now: &Now<Self::Plan>) -> Option<Sent<Self::Message>>;

    fn receive(&mut self, _now: &Now<Self::Plan>, _from: Label, _message: Self::Message) {}

    /// True only if `receive` and `conclude` would change nothing, so that the engine may skip them.
    /// It is not asked of a message that wakes the node or brings it a rumour.
    fn can_ignore(&self, _from: Label, _message: &Self::Message) -> bool {
        false
    }

    /// Asked after `can_ignore` said yes. True only if it would say so of every message from the
    /// same sender up to the end of the phase, so that the engine need not ask again.
    fn can_tune_out(&self, _message: &Self::Message) -> bool {
        false
    }

    /// Acts on the round having ended. Sources also conclude round 0.
    fn conclude(&mut self, _now: &Now<Self::Plan>) {}

    /// The node's state as plain data, for the picture.
    fn report(&self, _now: &Now<Self::Plan>) -> Report {
        Report::default()
    }

    fn inspect(&self, _now: &Now<Self::Plan>) -> Inspection {
        Inspection::default()
    }

    /// Whether its job is to pass on the rumours that it hears, for tracing where one stopped.
    fn relays(&self) -> bool {
        true
    }

    /// Its row in the schedule's matrix, if its label alone does not decide that.
    fn seat(&self) -> Option<Seat> {
        None
    }

    /// Memory that a clone allocates, for the history's budget.
    fn heap_bytes(&self) -> usize {
        0
    }
}

/// The earlier of two turns.
pub fn earliest(a: Option<Round>, b: Option<Round>) -> Option<Round> {
    a.into_iter().chain(b).min()
}
