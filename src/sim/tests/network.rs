use super::layouts::layout;
use super::stations;
use crate::sim::radio::error::SetupError;
use crate::sim::radio::geometry::{Point, spanning_lengths};
use crate::sim::radio::grid::GridBox;
use crate::sim::radio::model::Model;
use crate::sim::radio::network::Network;

fn all_distances(network: &Network) -> Vec<Vec<u32>> {
    let n = network.node_count();
    let direct =
        |a, b| if network.distance(a, b) <= 1.0 { u32::from(a != b) } else { u32::MAX / 2 };
    let mut hops: Vec<Vec<u32>> = (0..n).map(|a| (0..n).map(|b| direct(a, b)).collect()).collect();
    for via in 0..n {
        for a in 0..n {
            for b in 0..n {
                hops[a][b] = hops[a][b].min(hops[a][via] + hops[via][b]);
            }
        }
    }
    hops
}

#[test]
fn parameters_match_brute_force() {
    for seed in 0..300 {
        let range = [0.3, 0.85, 1.0, 1.7][seed as usize % 4];
        let network = Network::new(&layout(seed), Model { range, ..Model::default() }).unwrap();
        let hops = all_distances(&network);
        let finite = || hops.iter().flatten().copied().filter(|&hops| hops < u32::MAX / 2);
        let connected = finite().count() == hops.len().pow(2);
        assert_eq!(network.widest_diameter(), finite().max().unwrap(), "seed {seed}");
        assert_eq!(network.diameter().is_some(), connected);
        let degrees = hops.iter().map(|row| row.iter().filter(|&&hops| hops == 1).count());
        assert_eq!(network.max_degree(), degrees.clone().max().unwrap());
        assert_eq!(network.link_count() * 2, degrees.sum::<usize>());
        let pairs = network.nodes().flat_map(|a| (0..a).map(move |b| (a, b)));
        let least = pairs.map(|(a, b)| network.distance(a, b)).reduce(f64::min);
        assert_eq!(network.granularity(), least.map(f64::recip), "seed {seed}");
        for node in network.nodes() {
            let way = |other| network.grid_box(node).direction_to(network.grid_box(other));
            let bits = network.neighbours(node).filter_map(way).fold(0, |bits, it| bits | it.bit());
            assert_eq!(network.ways(node), bits, "seed {seed}");
        }
    }
}

#[test]
fn the_least_connecting_range_connects_and_less_does_not() {
    for seed in 0..200 {
        let stations = layout(seed);
        let Some(&least) = spanning_lengths(stations.iter().map(|s| s.position).collect()).last()
        else {
            continue;
        };
        let connected = |range| {
            Network::new(&stations, Model { range, ..Model::default() }).unwrap().is_connected()
        };
        assert!(connected(least * 1.000_001) && !connected(least * 0.999_999), "seed {seed}");
    }
}

#[test]
fn nodes_typed_one_range_apart_are_neighbours() {
    let nodes = stations(&[(1, 0.1, 0.0), (2, 0.4, 0.0), (3, 0.700_001, 0.0)], &[1]);
    let network = Network::new(&nodes, Model { range: 0.3, ..Model::default() }).unwrap();
    assert_eq!(Vec::from_iter(network.links()), [(0, 1)]);
}

#[test]
fn boxes_are_half_open_on_both_sides_of_the_origin() {
    assert_eq!(GridBox::of(Point::new(0.0, -1e-9)), GridBox { i: 0, j: -1 });
    assert_eq!(GridBox::of(Point::new(0.70, -0.71)), GridBox { i: 0, j: -2 });
    assert_eq!(GridBox::of(Point::new(0.71, -0.70)), GridBox { i: 1, j: -1 });
}

#[test]
fn impossible_networks_are_refused() {
    let fault = |nodes: &[_], sources: &[_]| {
        Network::new(&stations(nodes, sources), Model::default()).unwrap_err()
    };
    assert_eq!(fault(&[], &[]), SetupError::NoNodes);
    assert_eq!(fault(&[(1, 0.0, 0.0)], &[]), SetupError::NoSource);
    assert_eq!(fault(&[(0, 0.0, 0.0)], &[0]), SetupError::BadLabel { label: 0, entry: 0 });
    assert_eq!(fault(&[(1, f64::NAN, 0.0)], &[1]), SetupError::BadPosition { label: 1, entry: 0 });
    assert_eq!(
        fault(&[(2, 0.0, 0.0), (1, -0.0, 1e-200)], &[1]),
        SetupError::SamePoint { label: 2, other: 1, entry: 0 }
    );
}

#[test]
fn the_diameter_of_a_thick_ring_is_that_of_a_search_from_every_node() {
    for (seed, nodes, width) in [(1, 700, 0.2), (2, 900, 1.5), (3, 400, 0.0)] {
        let mut random = super::layouts::random(seed);
        let place = |label: u32| {
            let angle = std::f64::consts::TAU * f64::from(label) / f64::from(nodes);
            let radius: f64 = 15.0 + width * rand::RngExt::random::<f64>(&mut random);
            (label, radius * angle.cos(), radius * angle.sin())
        };
        let sources: Vec<u32> = (1..150).collect();
        let ring = stations(&Vec::from_iter((1..=nodes).map(place)), &sources);
        let network = Network::new(&ring, Model::default()).unwrap();
        let farthest = |node| network.hops_from(node).into_iter().max().unwrap();
        assert_eq!(network.diameter(), network.nodes().map(farthest).max());
        let of_sources = network.most_hops_from(network.sources().collect());
        assert_eq!(of_sources, network.sources().map(farthest).max());
    }
}
