use clap::ValueEnum;
use rand::RngExt;

use super::layouts::{layout, model, random};
use super::stations;
use crate::scenario::Overrides;
use crate::scenario::generate::{Recipe, Shape};
use crate::sim::radio::channel::{Reception, links_from, receptions};
use crate::sim::radio::model::Model;
use crate::sim::radio::network::Network;
use crate::sim::radio::sinr::Sinr;

/// The model's definition, word for word, in the scenario's own units.
pub fn all_pairs(network: &Network, transmitters: &[usize]) -> Vec<Reception> {
    let Model { alpha, beta, epsilon, range, .. } = *network.model();
    let r = range * (1.0 + 1e-9);
    let distance = |v: usize, u: usize| {
        network.stations()[v].position.distance(network.stations()[u].position)
    };
    let signal = |v, u| (1.0 + epsilon) * beta * r.powf(alpha) * distance(v, u).powf(-alpha);
    let mut heard = Vec::new();
    for &v in transmitters {
        for u in network.nodes().filter(|&u| distance(v, u) <= r && !transmitters.contains(&u)) {
            let interference: f64 =
                transmitters.iter().filter(|&&w| w != v).map(|&w| signal(w, u)).sum();
            if signal(v, u) / (1.0 + interference) >= beta {
                heard.push(Reception { sender: v, listener: u });
            }
        }
    }
    heard
}

#[test]
fn agrees_with_the_all_pairs_reference() {
    let (mut successes, mut failures) = (0, 0);
    for seed in 0..300 {
        let mut random = random(seed);
        let range = random.random_range(0.7..2.0);
        let network = Network::new(&layout(seed), Model { range, ..model(seed) }).unwrap();
        for share in [0.05, 0.15, 0.5] {
            let transmitters: Vec<_> =
                network.nodes().filter(|_| random.random_bool(share)).collect();
            let heard = receptions(&network, &transmitters);
            assert_eq!(heard, all_pairs(&network, &transmitters), "seed {seed}");
            successes += heard.len();
            failures += transmitters.iter().map(|&v| network.neighbours(v).len()).sum::<usize>()
                - heard.len();
        }
    }
    assert!(successes > 1000 && failures > 1000);
}

fn hears_first(nodes: &[(u32, f64, f64)], transmitters: &[usize]) -> bool {
    let network = Network::new(&stations(nodes, &[1]), Model::default()).unwrap();
    receptions(&network, transmitters).contains(&Reception { sender: 0, listener: 1 })
}

#[test]
fn a_transmitter_out_of_range_still_interferes() {
    // At the edge of the range the margin is 0.5, which a transmitter 3^(1/3) = 1.442 away uses up.
    assert!(!hears_first(&[(1, -1.0, 0.0), (2, 0.0, 0.0), (3, 1.44, 0.0)], &[0, 2]));
    assert!(hears_first(&[(1, -1.0, 0.0), (2, 0.0, 0.0), (3, 1.45, 0.0)], &[0, 2]));
}

#[test]
fn a_transmitter_hears_nothing() {
    assert!(!hears_first(&[(1, 0.0, 0.0), (2, 0.1, 0.0)], &[0, 1]));
}

#[test]
fn equal_signals_drown_each_other_however_loud() {
    assert!(!hears_first(&[(1, -1e-12, 0.0), (2, 0.0, 0.0), (3, 1e-12, 0.0)], &[0, 2]));
}

/// Large enough for the far field to be bounded in bulk.
#[test]
fn agrees_with_the_reference_in_large_networks_of_every_shape() {
    for (seed, &shape) in (0..).zip(Shape::value_variants()) {
        let nodes = if shape == Shape::ExponentialChain { 300 } else { 2500 };
        let stations = Recipe { shape, nodes, seed, rumours: 1 }
            .generate(&Overrides::default())
            .unwrap()
            .scenario
            .stations;
        let (network, mut random) = (
            Network::new(&stations, Model { alpha: 2.05 + seed as f64 / 2.0, ..model(seed) })
                .unwrap(),
            random(seed),
        );
        for share in [0.02, 0.06] {
            let transmitters: Vec<_> =
                network.nodes().filter(|_| random.random_bool(share)).collect();
            assert_eq!(
                receptions(&network, &transmitters),
                all_pairs(&network, &transmitters),
                "{shape:?}"
            );
        }
    }
}

/// The channel first tries rough positions, which matter most for close pairs and far from 0.
#[test]
fn agrees_with_the_formula_among_close_pairs_however_far_from_the_origin() {
    for seed in 0..24 {
        let (mut random, shift) = (random(seed), [0.0, -3e5, 9e8][seed as usize % 3]);
        let mut nodes: Vec<(u32, f64, f64)> = Vec::new();
        for _ in 0..150 {
            let [x, y] = [(); 2].map(|()| shift + random.random_range(0.0..40.0));
            let spread = 10_f64.powf(random.random_range(-4.0..0.0));
            for _ in 0..5 {
                let [dx, dy] = [(); 2].map(|()| random.random_range(0.0..spread));
                nodes.push((nodes.len() as u32 + 1, x + dx, y + dy));
            }
        }
        let alpha = [3.0, 2.1, 3.0, 20.0][seed as usize % 4];
        let beta = [1.0, 1.0, 2.0, 50.0, 1e6][seed as usize % 5];
        let model = Model { alpha, beta, range: 1.0, ..model(seed) };
        let network = Network::new(&stations(&nodes, &[1]), model).unwrap();
        let transmitters: Vec<_> = network.nodes().filter(|_| random.random_bool(0.3)).collect();
        let decodes = |&Reception { sender, listener }: &Reception| {
            let others = transmitters.iter().filter(|&&other| other != sender);
            let [mouth, ear] = [sender, listener].map(|node| network.position(node));
            Sinr::of(network.model()).decodes(mouth, ear, others.map(|&v| network.position(v)))
        };
        let links = transmitters.iter().flat_map(|&sender| links_from(&network, sender));
        let expected: Vec<Reception> = links.filter(decodes).collect();
        assert_eq!(receptions(&network, &transmitters), expected, "seed {seed}");
    }
}

#[test]
fn agrees_with_the_reference_within_a_hair_of_the_threshold() {
    let mut close_calls = 0;
    for seed in 0..60 {
        let (mut random, mut model) = (random(seed), model(seed));
        let (count, side) = [(5, 6.0), (60, 30.0), (400, 90.0)][seed as usize % 3];
        let mut nodes = vec![(1, 0.0, 0.0), (2, random.random_range(0.05..0.5), 0.0)];
        while nodes.len() < count {
            let (x, y): (f64, f64) =
                (random.random_range(-side..side), random.random_range(-side..side));
            nodes.extend((x.hypot(y) > 1.6).then_some((nodes.len() as u32 + 1, x, y)));
        }
        // β is chosen so that the SINR at node 2 is just that, give or take a hair.
        let fade = |&(_, x, y): &(u32, f64, f64)| {
            ((x - nodes[1].1).hypot(y) / (1.0 + 1e-9)).powf(-model.alpha)
        };
        let exact = (fade(&nodes[0]) - 1.0 / (1.0 + model.epsilon))
            / nodes[2..].iter().map(fade).sum::<f64>();
        let transmitters: Vec<_> = (0..count).filter(|&node| node != 1).collect();
        for hair in [1e-2, 1e-4, 1e-7, 1e-11, -1e-11, -1e-7, -1e-4, -1e-2] {
            model.beta = exact * (1.0 + hair);
            let Ok(network) = Network::new(&stations(&nodes, &[1]), model) else { continue };
            let heard = receptions(&network, &transmitters);
            assert_eq!(
                heard.contains(&Reception { sender: 0, listener: 1 }),
                hair < 0.0,
                "seed {seed}, {hair}"
            );
            assert_eq!(heard, all_pairs(&network, &transmitters));
            close_calls += 1;
        }
    }
    assert!(close_calls > 300);
}
