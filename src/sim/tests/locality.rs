//! A node acts only on what it knows and what it has heard.

use rand::RngExt;

use super::layouts::{layout, random};
use super::*;
use crate::sim::protocols::{ALL, RANDOM};
use crate::sim::radio::network::Network;

/// Each node's transmissions and receptions, in order: the round, whether it sent, and the message.
fn sinks(setup: &Arc<Setup>) -> Vec<Vec<(Round, bool, String)>> {
    let mut sinks = vec![Vec::new(); setup.network.node_count()];
    for (round, air) in airs(setup) {
        for sent in &air.transmissions {
            let message =
                format!("{} {} {:?} {:?}", sent.sender, sent.kind, sent.rumour, sent.body);
            sinks[sent.sender].push((round, true, message.clone()));
            for listener in air.listeners_of(sent.sender) {
                sinks[listener].push((round, false, message.clone()));
            }
        }
    }
    sinks
}

/// What the paper lets `node` know, beyond the labels, n, N and k, which both networks share.
fn knowledge(setup: &Arc<Setup>, node: usize) -> String {
    let network: &Network = &setup.network;
    let (own, near) = (network.position(node), || network.neighbours(node));
    let setting = match setup.protocol.name {
        "central" | "central-granular" => {
            format!("{:?}", Vec::from_iter(network.nodes().map(|v| network.position(v))))
        }
        "local" => {
            let around = Vec::from_iter(near().map(|v| (v, network.position(v))));
            format!("{own:?} {around:?} {} {}", network.widest_diameter(), network.max_degree())
        }
        "own-coordinates" => format!("{own:?}"),
        "btd" => format!("{:?}", Vec::from_iter(near())),
        "random" | "decay" => network.max_degree().to_string(),
        _ => String::new(),
    };
    format!("{setting} {:?}", setup.start().rumours(node).own())
}

#[test]
fn the_same_knowledge_and_the_same_receptions_give_the_same_transmissions() {
    for protocol in ALL {
        let (mut agreed_before_diverging, mut diverged) = (0, 0);
        for seed in 0..60 {
            let first = layout(seed);
            if !(6..=18).contains(&first.len()) {
                continue;
            }
            let (mut second, mut random) = (first.clone(), random(seed));
            let [a, b] = [(); 2].map(|()| random.random_range(0..first.len()));
            if protocol.name.starts_with("central") || seed % 3 == 0 {
                let source = first.iter().position(|station| station.rumours > 0).unwrap();
                second[source].rumours -= 1;
                second[a].rumours += 1;
            } else {
                second[a].position =
                    Point::new(first[b].position.x + 0.31, first[b].position.y - 0.23);
            }
            let constants = if *protocol == &RANDOM || seed % 2 == 0 {
                Constants::default()
            } else {
                with_c(2)
            };
            let setups = [first, second]
                .map(|nodes| Setup::new(&nodes, Model::default(), protocol, constants).unwrap());
            let [ones, others] = setups.each_ref().map(sinks);
            for node in (0..ones.len())
                .filter(|&node| knowledge(&setups[0], node) == knowledge(&setups[1], node))
            {
                let (one, other) = (&ones[node], &others[node]);
                let same = one.iter().zip(other).take_while(|(a, b)| a == b).count();
                // In one round a transmission comes before any reception.
                let differing = one.get(same).into_iter().chain(other.get(same));
                if let Some((round, sent, _)) = differing.min_by_key(|entry| (entry.0, !entry.1)) {
                    assert!(
                        !sent,
                        "{}, seed {seed}: node {node} sent differently in round {round}",
                        protocol.name
                    );
                    diverged += 1;
                    agreed_before_diverging += one[..same].iter().filter(|entry| entry.1).count();
                }
            }
        }
        assert!(
            diverged > 20 && agreed_before_diverging > 20,
            "{}: {diverged}, {agreed_before_diverging}",
            protocol.name
        );
    }
}

#[test]
fn btd_does_not_notice_a_shift_or_a_right_angle() {
    let motions: [fn(Point) -> Point; 2] =
        [|at| Point::new(at.x + 3.3, at.y - 17.45), |at| Point::new(-at.y, at.x)];
    for seed in 0..50 {
        let constants = if seed % 2 == 0 { with_c(2) } else { Constants::default() };
        let trace = |nodes: &[Station]| {
            airs(&Setup::new(nodes, Model::default(), &BTD, constants).unwrap())
        };
        let nodes = layout(seed);
        for motion in motions {
            let moved: Vec<_> =
                nodes.iter().map(|&s| Station { position: motion(s.position), ..s }).collect();
            assert!(trace(&moved) == trace(&nodes), "seed {seed}");
        }
    }
}
