//! Whole runs of a protocol from outside, in which each node transmits in one round of 64.

use std::sync::Arc;

use crate::custom::Adapter;
use crate::measure::{at_most, seconds, uniform};
use crate::one_in_64::OneIn64;
use crate::scenario::Scenario;
use crate::sim::radio::network::Station;
use crate::sim::run::setup::Setup;
use crate::sim::{Label, Round};

const REPEATS: usize = 5;

/// Nodes are stored by label, so new labels put them in Z-order. Each keeps its round of the 64.
fn in_spatial_order(mut scenario: Scenario) -> Arc<Setup> {
    let range: f64 = scenario.model.range;
    let spread = |value: f64| -> u64 {
        (0..16).map(|bit| ((value / range) as u64 >> bit & 1) << (2 * bit)).sum()
    };
    let place = |one: &Station| spread(one.position.x) | spread(one.position.y) << 1;
    scenario.stations.sort_by_key(place);
    for (rank, station) in (1..).zip(&mut scenario.stations) {
        station.label = 64 * rank as Label + station.label % 64;
    }
    scenario.setup().expect("only the labels differ")
}

/// The seconds, and the transmissions and receptions.
fn play(setup: &Arc<Setup>) -> (f64, [u64; 2]) {
    let mut run = setup.start();
    let taken: f64 = seconds(|| run.advance_to(Round::MAX));
    (taken, [run.journal().transmissions, run.journal().receptions])
}

pub fn bench() {
    let mut costs: Vec<f64> = Vec::new();
    for nodes in [1_000, 10_000, 100_000] {
        let loaded = uniform(nodes, Adapter::<OneIn64>::entry(), 3.0);
        let sorted: Arc<Setup> = in_spatial_order(loaded.scenario);
        let (mut usual, mut spatial, mut sent) = (f64::INFINITY, f64::INFINITY, 0);
        for _ in 0..REPEATS {
            let [by_label, by_place] = [&loaded.setup, &sorted].map(play);
            assert_eq!(by_label.1, by_place.1);
            (usual, spatial, sent) =
                (usual.min(by_label.0), spatial.min(by_place.0), by_label.1[0]);
        }
        let (each, gain) = (1e9 * usual / sent as f64, usual / spatial);
        println!(
            "one round in 64, {nodes} nodes: {usual:.2} s, {each:.0} ns a transmission; \
             {gain:.2}× as fast in spatial order"
        );
        costs.push(each);
    }
    at_most("a transmission at 10,000 nodes over one at 1,000", costs[1] / costs[0], 1.67, "×");
}
