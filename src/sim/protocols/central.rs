//! Multi-broadcast when every node has the whole map.
//!
//! The backbone can then be computed and needs no messages. What remains is to find the sources of
//! each box, by Collect or by the tournament, to gather their rumours, and to push them along it.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::subroutines::{Gather, Push, SourceTournament, collect};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::radio::topology::Topology;

/// Central-Gran-Independent-Multicast.
pub struct Central;

/// Central-Gran-Dependent-Multicast.
pub struct CentralGranular;

impl Setting for Central {
    type Knowledge = AllPositions;
    type Derived = Vec<Member>;

    fn plan(map: Map) -> (Vec<Member>, Vec<Arc<dyn Subroutine>>) {
        plan_after(collect(Job::Collect, map.topology.fullest_box() as u64, map.basics), map)
    }

    fn member(knowledge: AllPositions, members: &Vec<Member>) -> Member {
        members[knowledge.me].clone()
    }
}

impl Setting for CentralGranular {
    type Knowledge = AllPositions;
    type Derived = Vec<Member>;

    fn plan(map: Map) -> (Vec<Member>, Vec<Arc<dyn Subroutine>>) {
        let depth = map.topology.granularity().map_or(0.0, |g| libm::log2(g).ceil().max(0.0));
        let tournament = SourceTournament::after(Slots::origin(map.basics.delta()), depth as u32);
        plan_after(Arc::new(tournament), map)
    }

    fn member(knowledge: AllPositions, members: &Vec<Member>) -> Member {
        Central::member(knowledge, members)
    }
}

fn plan_after(first: Arc<dyn Subroutine>, map: Map) -> (Vec<Member>, Vec<Arc<dyn Subroutine>>) {
    let members = compute_backbone(&map.topology);
    let gather = Gather::after(first.slots(), map.basics.rumours);
    let width = members.iter().map(|member| member.backbone_mates.len()).max().unwrap_or(1);
    let diameter = u64::from(map.topology.widest_diameter());
    let push = Push::across(gather.slots(), diameter, width as u64, map.basics);
    (members, vec![first, Arc::new(gather), Arc::new(push)])
}

/// Compute-Backbone: each node reads its temporary id and its part in the backbone off the map.
fn compute_backbone(topology: &Topology) -> Vec<Member> {
    let member = |node: NodeIndex| Member::new(topology.label(node), topology.position(node));
    let mut members: Vec<Member> = (0..topology.node_count()).map(member).collect();
    for mates in topology.boxes() {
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
    for mates in topology.boxes() {
        let backbone: Vec<NodeIndex> =
            mates.iter().copied().filter(|&node| members[node].is_in_backbone()).collect();
        for &node in &backbone {
            members[node].backbone_mates = topology.labels(backbone.iter().copied());
        }
    }
    members
}
