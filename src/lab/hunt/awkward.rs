//! One try of a hunt: a layout, with sources and labels that make it hard.

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::{SliceRandom, index};

use super::layouts::{self, pick};
use crate::sim::Label;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::Station;

#[derive(Clone, Copy)]
pub struct Limits {
    pub nodes: usize,
    pub rumours: u32,
    /// N, where it is given. It is at least `nodes`.
    pub max_label: Option<Label>,
}

/// Connected, in units of the range.
pub fn stations(limits: Limits, rng: &mut ChaCha8Rng) -> Vec<Station> {
    // The greater of two draws, since larger networks hold more ways to go wrong.
    let [a, b] = [(); 2].map(|()| rng.random_range(limits.nodes.min(2)..=limits.nodes));
    let at = |position: Point| Station { label: 0, position, rumours: 0 };
    let mut stations: Vec<Station> = layouts::any(a.max(b), rng).into_iter().map(at).collect();
    place_rumours(&mut stations, limits.rumours, rng);
    order(&mut stations, rng);
    let labels: Vec<Label> = labels(stations.len(), limits.max_label, rng);
    stations.iter_mut().zip(labels).for_each(|(station, label)| station.label = label);
    stations
}

/// Rumours go anywhere, to the two ends, or all to one node.
fn place_rumours(stations: &mut [Station], most: u32, rng: &mut ChaCha8Rng) {
    let count: usize = stations.len();
    let holders: Vec<usize> = match rng.random_range(0..4) {
        0 => vec![0, count - 1],
        1 => vec![rng.random_range(0..count)],
        _ => (0..count).collect(),
    };
    for _ in 0..rng.random_range(1..=most) {
        stations[pick(&holders, rng)].rumours += 1;
    }
}

/// Sorts the nodes into the order that their labels will have: at random, away from a source, or towards it.
fn order(stations: &mut [Station], rng: &mut ChaCha8Rng) {
    stations.shuffle(rng);
    let flow: f64 = pick(&[0.0, 0.0, 1.0, -1.0], rng);
    let source = stations.iter().find(|station| station.rumours > 0).map(|it| it.position);
    if let Some(source) = source.filter(|_| flow != 0.0) {
        let key = |station: &Station| flow * station.position.distance(source);
        stations.sort_by(|a, b| key(a).total_cmp(&key(b)));
    }
}

/// Ascending: 1 to n, or sparse.
fn labels(count: usize, max_label: Option<Label>, rng: &mut ChaCha8Rng) -> Vec<Label> {
    let sparse: usize = count * pick(&[2, 5, 50], rng);
    let most: usize = pick(&[count, max_label.map_or(sparse, |most| most as usize)], rng);
    let mut labels: Vec<Label> =
        index::sample(rng, most, count).into_iter().map(|index| index as Label + 1).collect();
    labels.sort_unstable();
    labels
}
