//! What can be seen inside one node.

use super::snapshot::Snapshot;
use crate::sim::NodeIndex;
use crate::sim::node::event::Mishap;
use crate::sim::node::report::Inspection;
use crate::sim::run::simulation::Simulation;

pub fn heading(snapshot: &Snapshot, node: NodeIndex) -> String {
    let state = match snapshot.run.disturbance().outage(node) {
        Some(Mishap::Crashed(_)) => ", crashed",
        Some(_) => ", radio off",
        None if snapshot.moment.nodes[node].awake => "",
        None => ", asleep",
    };
    format!("Node {}{state}", snapshot.network().label(node))
}

/// The node's variables, each with its value.
pub fn variables(run: &dyn Simulation, node: NodeIndex) -> Vec<(String, String)> {
    let mut held = Inspection::default();
    held.list("rumour numbers", run.rumours(node).all());
    held.variables.into_iter().chain(run.inspect(node).variables).collect()
}
