//! Multi-broadcast when a node knows its neighbours' coordinates: Local-Multicast.
//!
//! The boxes with a source wake first. Then the backbone spreads in waves: a woken box elects a
//! sender for each direction, whose receiver wakes the next box. Gather and Push follow.

use std::sync::Arc;

use super::subroutines::{Gather, MOST_BACKBONE_NODES_A_BOX, Push, Wake, Waves, collect};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

pub struct Local;

impl Setting for Local {
    type Knowledge = NeighbourPositions;
    type Derived = ();

    fn plan(extent: Extent) -> ((), Vec<Arc<dyn Subroutine>>) {
        let Extent { basics, diameter, max_degree } = extent;
        let collect = collect(Job::Collect, max_degree + 1, basics);
        let wake = Wake::after(collect.slots());
        let waves = Waves::after(wake.slots(), extent);
        let gather = Gather::after(waves.slots(), basics.rumours);
        let width = MOST_BACKBONE_NODES_A_BOX.min(max_degree + 1);
        let push = Push::across(gather.slots(), diameter, width, basics);
        ((), vec![collect, Arc::new(wake), Arc::new(waves), Arc::new(gather), Arc::new(push)])
    }

    fn member(NeighbourPositions { me, neighbours }: NeighbourPositions, (): &()) -> Member {
        let mut member = Member::new(me.label, me.position);
        member.set_neighbours(neighbours.iter().map(|one| (one.label, GridBox::of(one.position))));
        // Box-mates are all neighbours, so each can rank them all.
        member.id = member.box_mates().filter(|&mate| mate < me.label).count() as u64;
        member
    }
}
