//! Runs in which a node misbehaves, for the guarantees that small networks cannot break.

use super::{BoxObserver, Composed};
use crate::sim::node::prelude::*;
use crate::sim::protocols::CENTRAL;
use crate::sim::protocols::central::Central;
use crate::sim::run::engine::tampered;
use crate::sim::run::simulation::Simulation;
use crate::sim::tests::{safe_setup, stations};

/// Each of `count` box-mates takes itself for the leader.
pub fn all_leaders(count: Label) -> Box<dyn Simulation> {
    let nodes = Vec::from_iter((1..=count).map(|label| (label, 0.01 * f64::from(label), 0.1)));
    let setup = safe_setup(&stations(&nodes, &[1]), &CENTRAL);
    tampered::<Composed<Central>, BoxObserver>(setup, 0, |node, _| {
        node.me.backbone_role.leader = Some(node.me.label);
    })
}
