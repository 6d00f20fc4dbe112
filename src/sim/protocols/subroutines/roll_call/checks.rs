//! The roll call has met its goal once every node has answered.

use super::RollCall;
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

impl Checks for RollCall {
    fn goal_holds(&self, all: &Overview) -> bool {
        (all.are_finished)()
            && all.network.nodes().all(|node| all.member(node).has_answered_roll_call)
    }

    fn is_finished(&self, me: &Member, _rumours: &Rumours) -> bool {
        me.has_answered_roll_call
    }
}
