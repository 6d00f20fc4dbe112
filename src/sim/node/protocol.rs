//! A protocol is the state machine of one node.

use serde::Serialize;

use super::knowledge::Knowledge;
use super::phase::{PlannedPhase, Step};
use super::report::{Inspection, Report};
use super::rumours::{Rumour, Rumours};
use crate::sim::schedule::Cue;
use crate::sim::schedule::Seat;
use crate::sim::{Label, Round};

/// A unit-size message: `Copy` rules out lists.
///
/// It serialises to a map with a `kind`, perhaps a `rumour`, and its other words. The trace shows
/// them all, and the picture reads the word `to`.
pub trait Message: Copy + Serialize + Send + Sync + 'static {
    /// The one rumour that it carries, if any. Whoever hears the message learns it.
    fn rumour(&self) -> Option<Rumour>;

    /// What the sender does, to follow its name: "checks node 9 for token 3".
    fn tell(&self, _sender: Label) -> String {
        self.rumour().map_or("transmits".to_owned(), |rumour| format!("sends rumour {rumour}"))
    }
}

/// What all nodes of a protocol's setting know.
pub type Common<P> = <<P as Protocol>::Knowledge as Knowledge>::Common;

/// All that a node can see, besides its own state.
pub struct Now<'a, Plan> {
    pub round: Round,
    pub plan: &'a Plan,
    /// The engine adds every rumour that the node hears, before it calls `receive`.
    pub rumours: &'a Rumours,
}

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

    /// What the timetable has in store for `round`, which is in `step`, for the picture.
    fn cue(_plan: &Self::Plan, _step: Step, _round: Round) -> Cue {
        Cue::default()
    }

    fn new(knowledge: Self::Knowledge, now: &Now<Self::Plan>) -> Self;

    /// The first round after this one in which the node must act, should it hear nothing before.
    fn next_turn(&self, now: &Now<Self::Plan>) -> Option<Round>;

    /// `None` listens, for a turn that was only needed to `conclude`.
    fn transmit(&mut self, now: &Now<Self::Plan>) -> Option<Self::Message>;

    fn receive(&mut self, _now: &Now<Self::Plan>, _from: Label, _message: Self::Message) {}

    /// True only if `receive` and `conclude` would change nothing, so that the engine may skip them.
    /// It is not asked of a message that wakes the node or brings it a rumour.
    fn can_ignore(&self, _from: Label, _message: &Self::Message) -> bool {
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
