//! Traces each uninformed node back to a likely cause, from what the journal has noted.

use std::collections::HashMap;

use fixedbitset::FixedBitSet;

use super::entry::Feature;
use super::losses::Loss;
use super::shortfall::{Cause, Shortfall};
use super::simulation::Simulation;
use crate::sim::NodeIndex;
use crate::sim::node::event::Miss;
use crate::sim::node::phase::Goal;
use crate::sim::node::rumours::Rumour;

/// For the nodes that are alive. An incident that it names is only a suspect.
pub fn trace(run: &dyn Simulation) -> Vec<Shortfall> {
    let network = &run.setup().network;
    let mut shortfalls: Vec<Shortfall> = Vec::new();
    for part in network.parts() {
        let nodes: Vec<NodeIndex> =
            part.iter().copied().filter(|&node| run.is_left_out(node)).collect();
        let cause = match part.iter().map(|&node| run.rumours(node).own().len()).sum::<usize>() {
            0 => Cause::NoSourceInReach,
            within if within < network.rumour_count() => Cause::SomeSourcesCutOff,
            _ => {
                shortfalls.extend(within_reach(run, &nodes));
                continue;
            }
        };
        match shortfalls.iter_mut().find(|known| known.cause == cause) {
            Some(known) => known.nodes.extend(network.labels(nodes)),
            None => shortfalls.push(Shortfall { nodes: network.labels(nodes), cause }),
        }
    }
    shortfalls.retain(|shortfall| !shortfall.nodes.is_empty());
    shortfalls
}

/// For uninformed `nodes` that have a path from every source.
fn within_reach(run: &dyn Simulation, nodes: &[NodeIndex]) -> Vec<Shortfall> {
    let (network, journal) = (&run.setup().network, run.journal());
    let mut losses = journal.losses.outstanding(|node, rumour| run.rumours(node).holds(rumour));
    losses.sort_unstable_by_key(|loss| (loss.round, loss.listener, loss.rumour));
    // Before the last phase, a rumour that a node fails to overhear is still to come.
    if journal.phases.iter().all(|phase| phase.kind.goal != Goal::AllInformed) {
        losses.clear();
    }
    let mut unexplained: FixedBitSet = nodes.iter().copied().collect();
    let mut traced: HashMap<Rumour, FixedBitSet> = HashMap::new();
    let mut shortfalls: Vec<Shortfall> = Vec::new();
    for loss in losses {
        if unexplained.is_clear() {
            break;
        }
        let mut deprived = downstream(run, loss, traced.entry(loss.rumour).or_default());
        deprived.retain(|&node| unexplained.contains(node));
        deprived.iter().for_each(|&node| unexplained.remove(node));
        let [sender, listener] = [loss.sender, loss.listener].map(|node| network.label(node));
        let miss = Miss { round: loss.round, sender, listener, loudest: None, mishap: loss.mishap };
        let cause = Cause::RumourLost(loss.rumour, miss);
        shortfalls.push(Shortfall { nodes: network.labels(deprived), cause });
    }
    let cause = match journal.smallest_token_lost() {
        Some((token, miss)) => Cause::TokenLost(token, miss),
        None if let Some(round) = journal.first_disturbed => Cause::Disturbed(round),
        None if run.setup().protocol.has(Feature::Chance) => Cause::OutOfTime,
        None if journal.failed_receptions == 0 => Cause::NeverSent,
        None => Cause::Unknown,
    };
    shortfalls.push(Shortfall { nodes: network.labels(unexplained.ones()), cause });
    shortfalls
}

/// The listener, and the nodes that lack the rumour and would have had it through the listener.
/// It skips those that are `traced` already, and adds the rest to them.
fn downstream(run: &dyn Simulation, loss: Loss, traced: &mut FixedBitSet) -> Vec<NodeIndex> {
    let network = &run.setup().network;
    traced.grow(network.node_count());
    let mut claim = |&node: &NodeIndex| !traced.put(node) && !run.rumours(node).holds(loss.rumour);
    let mut reached: Vec<NodeIndex> = Vec::from_iter(Some(loss.listener).filter(&mut claim));
    let mut done: usize = 0;
    while let Some(&node) = reached.get(done) {
        done += 1;
        if run.relays(node) {
            reached.extend(network.neighbours(node).filter(&mut claim));
        }
    }
    reached
}
