//! Runs in which a node misbehaves, for the guarantees that no constants can break.

use super::elimination::construct::Search;
use super::message::BtdMessage;
use super::traversal::Traversal;
use super::{Btd, BtdObserver};
use crate::sim::node::prelude::*;
use crate::sim::protocols::BTD;
use crate::sim::run::engine::tampered;
use crate::sim::run::simulation::Simulation;
use crate::sim::tests::{finished, safe_setup, stations};

/// Node 1 checks node 2, and node 3 acts as if the check had been for it.
pub fn stolen_token() -> Box<dyn Simulation> {
    let setup = safe_setup(&stations(&[(1, 0.0, 0.0), (2, 0.9, 0.0), (3, -0.9, 0.0)], &[1]), &BTD);
    let first_check = finished(&setup).journal().phases[0].end + 1;
    tampered::<Btd, BtdObserver>(setup, first_check, |node, now| {
        if node.me.label == 3 {
            node.receive(now, 1, BtdMessage::Check { token: 1, to: 3 });
        }
    })
}

/// Each of `count` box-mates is led to ask only the next, so the tree is a path.
pub fn path_in_one_box(count: Label) -> Box<dyn Simulation> {
    let nodes = Vec::from_iter((1..=count).map(|label| (label, 0.01 * f64::from(label), 0.1)));
    let setup = safe_setup(&stations(&nodes, &[1]), &BTD);
    let issued = finished(&setup).journal().phases[0].end;
    tampered::<Btd, BtdObserver>(setup, issued, |node, now| {
        let label = node.me.label;
        let own = node.traversal.get_or_insert(Traversal::join(&node.me, 1, Some((1, now.round))));
        let next = Vec::from_iter((label + 1..=count).take(usize::from(label > 1)));
        own.search = Search::new(label, &next, 1);
    })
}
