//! Multi-broadcast when a node knows its neighbours' coordinates: Local-Multicast.
//!
//! The boxes with a source wake first. Then the backbone spreads in waves: a woken box elects a
//! sender for each direction, whose receiver wakes the next box. Gather and Push follow.

use super::subroutines::{
    Gather, MOST_BACKBONE_NODES_A_BOX, Member, Push, Setting, Stage, Wake, Waves, collect,
};
use crate::sim::node::knowledge::{Extent, NeighbourPositions};
use crate::sim::radio::grid::GridBox;
use crate::sim::schedule::{Slots, Ssf};

pub struct Local;

impl Setting for Local {
    type Knowledge = NeighbourPositions;
    type Derived = Slots;

    fn plan(extent: Extent) -> (Slots, Vec<Box<dyn Stage>>) {
        let Extent { basics, diameter, max_degree } = extent;
        let origin = Slots::origin(basics.dilution);
        let ssf = Ssf::new(max_degree + 1, basics.selectivity);
        let collect = collect(origin, ssf, basics);
        let wake = Wake::after(collect.slots());
        let waves = Waves::after(wake.slots(), ssf, extent);
        let gather = Gather::after(waves.slots(), basics.rumours);
        let width = MOST_BACKBONE_NODES_A_BOX.min(max_degree + 1);
        let push = Push::across(gather.slots(), diameter, width, basics);
        (origin, vec![collect, Box::new(wake), Box::new(waves), Box::new(gather), Box::new(push)])
    }

    fn member(NeighbourPositions { me, neighbours }: NeighbourPositions, origin: &Slots) -> Member {
        let mut member = Member::new(me.label, me.position, *origin);
        member.set_neighbours(neighbours.iter().map(|one| (one.label, GridBox::of(one.position))));
        // Box-mates are all neighbours, so each can rank them all.
        member.id = member.box_mates().filter(|&mate| mate < me.label).count() as u64;
        member
    }
}
