//! Multi-broadcast when a node knows only its own coordinates: General-Multicast.
//!
//! Two threads wake the network. One merges each box's awake nodes into a single tree; in the other
//! the roots have their members speak in turn, until everyone has heard all its neighbours. With
//! that knowledge the boxes build the backbone, and Push follows.

use std::sync::Arc;

use super::subroutines::{
    Announcements, Gather, MOST_BACKBONE_NODES_A_BOX, Push, RollCall, Threads, collect,
};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

pub struct OwnCoordinates;

impl Setting for OwnCoordinates {
    type Knowledge = OwnPosition;
    type Derived = ();

    fn plan(basics: Basics) -> ((), Vec<Arc<dyn Subroutine>>) {
        let Basics { nodes, rumours, .. } = basics;
        let collect = collect(Job::CollectOnLabels, basics.max_label, basics);
        let gather = Arc::new(Gather::after(collect.slots().then_under(basics.delta()), rumours));
        let threads = Arc::new(Threads::after(gather.slots(), basics));
        let roll_call =
            Arc::new(RollCall::after(threads.slots().then_under(basics.delta()), nodes));
        let announcements = Arc::new(Announcements::after(roll_call.slots()));
        let width = MOST_BACKBONE_NODES_A_BOX.min(nodes);
        // The paper asks for D, which these nodes can only bound by n − 1.
        let push = match basics.as_printed.push {
            true => Push::across(announcements.slots(), nodes - 1, width, basics),
            false => Push::after(announcements.slots(), nodes + 1, width, basics),
        };
        ((), vec![collect, gather, threads, roll_call, announcements, Arc::new(push)])
    }

    fn member(me: OwnPosition, (): &()) -> Member {
        let mut member = Member::new(me.label, me.position);
        member.id = u64::from(me.label - 1);
        member
    }
}
