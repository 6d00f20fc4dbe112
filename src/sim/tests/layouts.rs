//! Seeded, connected layouts of every kind that has troubled a protocol.

use std::collections::BTreeSet;

use rand::rngs::ChaCha8Rng;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};

use crate::scenario::generate::Shape;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::model::Model;
use crate::sim::radio::network::Station;

pub fn random(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// The seed picks the shape, the size, the labels and the sources independently.
pub fn layout(seed: u64) -> Vec<Station> {
    let mut random = random(seed);
    let nodes = match random.random_range(0..12) {
        0 => 1,
        1 => 2,
        2..=9 => random.random_range(3..25),
        _ => random.random_range(25..60),
    };
    let positions = match seed % 9 {
        0 => Shape::Uniform.positions(nodes, &mut random),
        1 => Shape::Line.positions(nodes, &mut random),
        2 => Shape::Clusters.positions(nodes, &mut random),
        3 => Shape::ExponentialChain.positions(nodes, &mut random),
        4 => Shape::Lattice.positions(nodes, &mut random),
        5 => Shape::Ring.positions(nodes, &mut random),
        6 => grown(nodes, &mut random, |random| random.random_range(0.5..1.0)),
        7 => grown(nodes, &mut random, |random| 10_f64.powf(random.random_range(-5.0..0.0))),
        _ => grown(nodes, &mut random, |random| if random.random_bool(0.3) { 0.999 } else { 0.01 }),
    };
    let shift = match random.random_bool(0.6) {
        true => Point::new(random.random_range(-9.0..1.0), random.random_range(-9.0..1.0)),
        false => Point::default(),
    };
    let rumours = rumours(nodes, &mut random);
    let labels = labels(nodes, &mut random);
    (0..nodes)
        .map(|node| Station {
            label: labels[node],
            position: Point::new(positions[node].x + shift.x, positions[node].y + shift.y),
            rumours: rumours[node],
        })
        .collect()
}

pub fn model(seed: u64) -> Model {
    let mut random = random(!seed);
    let mut between = |low: f64, high: f64| match random.random_range(0..5) {
        0 => low,
        1 => high,
        _ => random.random_range(low..high),
    };
    Model {
        alpha: between(2.5, 6.0),
        beta: between(1.0, 4.0),
        epsilon: between(0.05, 1.0),
        ..Model::default()
    }
}

/// Each node is placed within range of an earlier one.
fn grown(
    nodes: usize,
    random: &mut ChaCha8Rng,
    gap: impl Fn(&mut ChaCha8Rng) -> f64,
) -> Vec<Point> {
    let mut positions = vec![Point::default()];
    while positions.len() < nodes {
        let from = positions[random.random_range(positions.len() / 2..positions.len())];
        let (gap, angle) = (gap(random), random.random_range(0.0..std::f64::consts::TAU));
        positions.push(Point::new(from.x + gap * angle.cos(), from.y + gap * angle.sin()));
    }
    positions
}

fn labels(nodes: usize, random: &mut ChaCha8Rng) -> Vec<u32> {
    let most = [nodes as u32, nodes as u32, 200, 1_000_000][random.random_range(0..4)];
    let mut labels = BTreeSet::new();
    while labels.len() < nodes {
        labels.insert(random.random_range(1..=most));
    }
    let mut labels = Vec::from_iter(labels);
    if random.random_bool(0.8) {
        labels.shuffle(random);
    }
    labels
}

fn rumours(nodes: usize, random: &mut ChaCha8Rng) -> Vec<u32> {
    let mut rumours = vec![0; nodes];
    match random.random_range(0..5) {
        0 => rumours.fill(1),
        1 => rumours[random.random_range(0..nodes)] = random.random_range(1..6),
        _ => {
            for _ in 0..random.random_range(2..7) {
                rumours[random.random_range(0..nodes)] += random.random_range(1..3);
            }
        }
    }
    rumours
}
