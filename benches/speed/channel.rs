//! The channel against a plain one, with a rotating 1/64 of the nodes transmitting.

use crate::measure::{at_least, at_most, best_of, uniform};
use crate::sim::protocols::BTD;
use crate::sim::radio::channel::{Channel, Reception};
use crate::sim::radio::network::Network;

const ROTATION: usize = 64;

/// Sums over all transmitters for each link in range, with `sqrt` and `powf`.
fn baseline(network: &Network, transmitters: &[usize], heard: &mut Vec<Reception>) {
    let model = network.model();
    let strength =
        |from: usize, at: usize| model.power() / network.distance(from, at).powf(model.alpha);
    for &sender in transmitters {
        for listener in network.neighbours(sender) {
            let interference: f64 = transmitters
                .iter()
                .filter(|&&other| other != sender)
                .map(|&other| strength(other, listener))
                .sum();
            if strength(sender, listener) / (1.0 + interference) >= model.beta {
                heard.push(Reception { sender, listener });
            }
        }
    }
}

/// Nanoseconds for each link in range: ours, and the baseline's.
fn cost(nodes: usize, alpha: f64) -> (f64, f64) {
    let setup = uniform(nodes, &BTD, alpha).setup;
    let network = &setup.network;
    let rounds: Vec<Vec<usize>> = (0..ROTATION)
        .map(|first| network.nodes().skip(first).step_by(ROTATION).collect())
        .collect();
    let links = |rounds: &[Vec<usize>]| {
        rounds.iter().flatten().map(|&node| network.neighbours(node).len()).sum::<usize>() as f64
    };
    let (mut channel, mut heard, mut plain) = (Channel::default(), Vec::new(), Vec::new());
    let ours = best_of((2_000_000 / nodes).min(300), || {
        for transmitters in &rounds {
            heard.clear();
            channel.resolve(network, transmitters, &mut heard);
        }
    });
    // At 100,000 nodes the baseline takes half a second a round, so it does only the last.
    let sample = &rounds[if nodes > 10_000 { ROTATION - 1 } else { 0 }..];
    let theirs = best_of(3, || {
        for transmitters in sample {
            plain.clear();
            baseline(network, transmitters, &mut plain);
        }
    });
    assert_eq!(heard, plain);
    (1e9 * ours / links(&rounds), 1e9 * theirs / links(sample))
}

pub fn bench() {
    let [small, medium, large] = [1_000, 10_000, 100_000].map(|nodes| cost(nodes, 3.0));
    println!(
        "channel: {:.1}, {:.1} and {:.1} ns a link at 1,000, 10,000 and 100,000 nodes",
        small.0, medium.0, large.0
    );
    at_least("channel over the baseline, 1,000 nodes", small.1 / small.0, 10.0, "×");
    at_least("channel over the baseline, 10,000 nodes", medium.1 / medium.0, 50.0, "×");
    at_most("α = 2.7 over α = 3, 1,000 nodes", cost(1_000, 2.7).0 / small.0, 2.0, "×");
    at_most("α = 2.7 over α = 3, 10,000 nodes", cost(10_000, 2.7).0 / medium.0, 2.0, "×");
    at_most("a link at 100,000 nodes over one at 10,000", large.0 / medium.0, 2.0, "×");
}
