//! Whole runs of a protocol from outside, in which each node transmits in one round of 64.

use crate::custom::Adapter;
use crate::measure::{at_most, seconds, uniform};
use crate::one_in_64::OneIn64;
use crate::sim::Round;

const REPEATS: usize = 5;

pub fn bench() {
    let costs: [f64; 3] = [1_000, 10_000, 100_000].map(|nodes| {
        let setup = uniform(nodes, Adapter::<OneIn64>::entry(), 3.0).setup;
        let play = |_| {
            let mut run = setup.start();
            1e9 * seconds(|| run.advance_to(Round::MAX)) / run.journal().transmissions as f64
        };
        let each: f64 = (0..REPEATS).map(play).fold(f64::INFINITY, f64::min);
        println!("one round in 64, {nodes} nodes: {each:.0} ns a transmission");
        each
    });
    at_most("a transmission at 10,000 nodes", costs[1], 315.0, " ns");
    at_most("a transmission at 10,000 nodes over one at 1,000", costs[1] / costs[0], 1.67, "×");
}
