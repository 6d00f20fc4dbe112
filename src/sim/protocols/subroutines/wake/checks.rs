//! Wake has met its goal once every box with a root is awake.

use super::Wake;
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

impl Checks for Wake {
    fn goal_holds(&self, all: &Overview) -> bool {
        let has_root = |mates: &&[NodeIndex]| mates.iter().any(|&node| all.member(node).is_root());
        let is_woken = |&node: &NodeIndex| all.member(node).box_woken.is_some();
        (all.are_finished)()
            && all.network.boxes_of_sources().filter(has_root).flatten().all(is_woken)
    }

    fn is_finished(&self, me: &Member, _rumours: &Rumours) -> bool {
        !me.is_root() || me.box_woken.is_some()
    }
}
