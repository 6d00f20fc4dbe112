//! Multi-broadcast when a node knows only its own coordinates: General-Multicast.
//!
//! Two threads wake the network. One merges each box's awake nodes into a single tree; in the other
//! the roots have their members speak in turn, until everyone has heard all its neighbours. With
//! that knowledge the boxes build the backbone, and Push follows.

use super::subroutines::{
    Announcements, Gather, MOST_BACKBONE_NODES_A_BOX, Member, Push, RollCall, Setting, Stage,
    Threads, collect,
};
use crate::sim::node::knowledge::{Basics, OwnPosition};
use crate::sim::schedule::{Slots, Ssf};

pub struct OwnCoordinates;

impl Setting for OwnCoordinates {
    type Knowledge = OwnPosition;
    type Derived = Slots;

    fn plan(basics: Basics) -> (Slots, Vec<Box<dyn Stage>>) {
        let Basics { nodes, rumours, .. } = basics;
        let origin = Slots::origin(basics.dilution);
        let ssf = Ssf::new(basics.max_label, basics.selectivity);
        let collect = collect(origin, ssf, basics);
        let gather = Gather::after(collect.slots(), rumours);
        let threads = Threads::after(gather.slots(), ssf, 5 * nodes + 1);
        let roll_call = RollCall::after(threads.slots(), nodes);
        let announcements = Announcements::after(roll_call.slots());
        let width = MOST_BACKBONE_NODES_A_BOX.min(nodes);
        // The paper asks for D, which these nodes can only bound by n − 1.
        let push = match basics.as_printed.push {
            true => Push::across(announcements.slots(), nodes - 1, width, basics),
            false => Push::after(announcements.slots(), nodes + rumours, width),
        };
        let stages: Vec<Box<dyn Stage>> = vec![
            collect,
            Box::new(gather),
            Box::new(threads),
            Box::new(roll_call),
            Box::new(announcements),
            Box::new(push),
        ];
        (origin, stages)
    }

    fn member(me: OwnPosition, origin: &Slots) -> Member {
        let mut member = Member::new(me.label, me.position, *origin);
        member.id = u64::from(me.label - 1);
        member
    }
}
