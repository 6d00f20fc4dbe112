//! Multi-broadcast when every node has the whole map.
//!
//! The backbone can then be computed and needs no messages. What remains is to find the sources of
//! each box, by Collect or by the tournament, to gather their rumours, and to push them along it.

use std::collections::BTreeMap;

use super::subroutines::{Gather, Member, Push, Setting, Stage, TournamentStage, collect};
use crate::sim::NodeIndex;
use crate::sim::node::knowledge::{AllPositions, Map};
use crate::sim::radio::grid::Direction;
use crate::sim::radio::topology::Topology;
use crate::sim::schedule::{Slots, Ssf};

const BOXES_A_SLICE: usize = 16;

/// Central-Gran-Independent-Multicast.
pub struct Central;

/// Central-Gran-Dependent-Multicast.
pub struct CentralGranular;

impl Setting for Central {
    type Knowledge = AllPositions;
    type Derived = Atlas;

    fn plan(map: Map) -> (Atlas, Vec<Box<dyn Stage>>) {
        let ssf = Ssf::new(map.topology.fullest_box() as u64, map.basics.selectivity);
        plan_after(collect(Slots::origin(map.basics.dilution), ssf, map.basics), map)
    }

    fn member(knowledge: AllPositions, atlas: &Atlas) -> Member {
        atlas.members[knowledge.me].clone()
    }
}

impl Setting for CentralGranular {
    type Knowledge = AllPositions;
    type Derived = Atlas;

    fn plan(map: Map) -> (Atlas, Vec<Box<dyn Stage>>) {
        let depth = map.topology.granularity().map_or(0.0, |g| libm::log2(g).ceil().max(0.0));
        let tournament = TournamentStage::after(Slots::origin(map.basics.dilution), depth as u32);
        plan_after(Box::new(tournament), map)
    }

    fn member(knowledge: AllPositions, atlas: &Atlas) -> Member {
        Central::member(knowledge, atlas)
    }
}

fn plan_after(
    first: Box<dyn Stage>,
    Map { basics, topology }: Map,
) -> (Atlas, Vec<Box<dyn Stage>>) {
    let atlas = Atlas::of(&topology, first.slots());
    let gather = Gather::after(first.slots(), basics.rumours);
    let width = atlas.members.iter().map(|member| member.backbone_mates.len()).max().unwrap_or(1);
    let diameter = u64::from(topology.widest_diameter());
    let push = Push::across(gather.slots(), diameter, width as u64, basics);
    (atlas, vec![first, Box::new(gather), Box::new(push)])
}

/// What each node reads off the map: its temporary id and its part in the backbone.
pub struct Atlas {
    members: Vec<Member>,
}

impl Atlas {
    /// Compute-Backbone.
    fn of(topology: &Topology, slots: Slots) -> Self {
        let member =
            |node: NodeIndex| Member::new(topology.label(node), topology.position(node), slots);
        let mut members: Vec<Member> = Vec::from_iter((0..topology.node_count()).map(member));
        for (mates, count) in topology.boxes().zip(1..) {
            // Nodes and neighbours come in label order, so the first found is the least.
            let mut crossings: BTreeMap<Direction, (NodeIndex, NodeIndex)> = BTreeMap::new();
            let mut crossed: u32 = 0;
            for (rank, &node) in (0..).zip(mates) {
                members[node].id = rank;
                members[node].backbone_role.leader = Some(topology.label(mates[0]));
                if topology.ways(node) & !crossed == 0 {
                    continue;
                }
                crossed |= topology.ways(node);
                for other in topology.neighbours(node) {
                    if let Some(direction) = members[node].home.direction_to(members[other].home) {
                        crossings.entry(direction).or_insert((node, other));
                    }
                }
            }
            for (direction, (sender, receiver)) in crossings {
                members[sender].backbone_role.sends.push((direction, topology.label(receiver)));
                members[receiver].backbone_role.receives.push((direction, topology.label(sender)));
            }
        }
        for (mates, count) in topology.boxes().zip(1..) {
            let backbone: Vec<NodeIndex> =
                mates.iter().copied().filter(|&node| members[node].is_in_backbone()).collect();
            for &node in &backbone {
                members[node].backbone_mates = topology.labels(backbone.iter().copied());
            }
        }
        Self { members }
    }
}
