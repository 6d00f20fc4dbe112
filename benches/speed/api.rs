//! Whole runs of a protocol from outside, in which each node transmits in one round of 64.

use crate::custom::Adapter;
use crate::measure::{best_of, uniform};
use crate::one_in_64::OneIn64;
use crate::sim::Round;

pub fn bench() {
    for nodes in [1_000, 10_000] {
        let (setup, mut transmissions) =
            (uniform(nodes, Adapter::<OneIn64>::entry(), 3.0).setup, 0);
        let seconds = best_of(5, || {
            let mut run = setup.start();
            run.advance_to(Round::MAX);
            transmissions = run.journal().transmissions;
        });
        let each = 1e9 * seconds / transmissions as f64;
        println!("one round in 64, {nodes} nodes: {seconds:.2} s, {each:.0} ns a transmission");
    }
    println!("  its target is twice the first release's speed: run benches/against-release");
}
