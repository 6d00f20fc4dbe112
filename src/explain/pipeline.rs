//! How far each rumour has come from its source, and when.

use std::sync::Arc;

use crate::sim::node::rumours::Rumour;
use crate::sim::run::setup::Setup;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, Round};
use crate::task::yield_now;

/// More lines could not be told apart.
pub const MOST_RUMOURS: usize = 12;

#[derive(Debug, PartialEq, Eq)]
pub struct Front {
    pub rumour: Rumour,
    pub source: Label,
    /// The round in which a node first held it one hop from its source, then two hops, and so on.
    pub arrivals: Vec<Round>,
}

/// Plays `run` from its start until everyone is informed.
pub async fn fronts(run: &mut dyn Simulation) -> Vec<Front> {
    let setup: Arc<Setup> = Arc::clone(run.setup());
    let network = &setup.network;
    let owned = network
        .sources()
        .flat_map(|node| run.rumours(node).own().iter().map(move |&own| (own, node)));
    let (mut fronts, mut hops): (Vec<Front>, Vec<Vec<u32>>) = Default::default();
    for (rumour, node) in Vec::from_iter(owned.take(MOST_RUMOURS)) {
        fronts.push(Front { rumour, source: network.label(node), arrivals: Vec::new() });
        hops.push(network.hops_from(node));
    }
    while run.journal().informed_at.is_none() && run.advance() {
        for (front, hops) in fronts.iter_mut().zip(&hops) {
            // A rumour goes at most one hop further in a round.
            let next = front.arrivals.len() as u32 + 1;
            let mut listeners = run.receptions().iter().map(|link| link.listener);
            if listeners.any(|node| hops[node] == next && run.rumours(node).holds(front.rumour)) {
                front.arrivals.push(run.round());
            }
        }
        yield_now().await;
    }
    fronts
}
