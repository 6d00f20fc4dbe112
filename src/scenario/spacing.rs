//! Keeps any two nodes off one point, where the model has no meaning.

use std::collections::{HashMap, HashSet};

use crate::sim::Label;
use crate::sim::geometry::Point;
use crate::sim::network::Station;

/// In ranges.
const NUDGE: f64 = 1e-3;

/// Of the nodes on one point, the least label stays and the others move to free spots around it.
/// Returns the labels that moved.
pub fn separate(stations: &mut [Station], range: f64) -> Vec<Label> {
    // Adding zero turns −0 into 0.
    let key = |at: Point| [(at.x + 0.0).to_bits(), (at.y + 0.0).to_bits()];
    let mut taken: HashSet<[u64; 2]> = stations.iter().map(|s| key(s.position)).collect();
    if taken.len() == stations.len() {
        return Vec::new();
    }
    let attempts = stations.len();
    let mut by_label: Vec<&mut Station> = stations.iter_mut().collect();
    by_label.sort_by_key(|station| station.label);
    let mut spots_around = HashMap::new();
    let mut moved: Vec<Label> = Vec::new();
    for station in by_label {
        let Some(spots) = spots_around.get_mut(&key(station.position)) else {
            spots_around
                .insert(key(station.position), around(station.position, range).take(attempts));
            continue;
        };
        if let Some(spot) = spots.find(|&spot| taken.insert(key(spot))) {
            station.position = spot;
            moved.push(station.label);
        }
    }
    moved
}

/// `wanted`, or the nearest spot to it that keeps clear of all `others`.
pub fn clear_spot(wanted: Point, others: impl Iterator<Item = Point>, range: f64) -> Point {
    let near: Vec<Point> = others.filter(|other| other.distance(wanted) < range).collect();
    let is_clear =
        |spot: &Point| near.iter().all(|other| other.distance(*spot) > NUDGE * range / 2.0);
    // A node can block two spots at most.
    let spots = around(wanted, range).take(2 * near.len());
    std::iter::once(wanted).chain(spots).find(is_clear).unwrap_or(wanted)
}

/// The points of a fine lattice around `centre`, ring by ring.
fn around(centre: Point, range: f64) -> impl Iterator<Item = Point> {
    let ring = |radius: i32| {
        let side = (0..=radius).chain(1 - radius..0);
        side.flat_map(move |t| [(radius, t), (-t, radius), (-radius, -t), (t, -radius)])
    };
    let step = NUDGE * range;
    (1..).flat_map(ring).map(move |(i, j)| {
        Point::new(centre.x + f64::from(i) * step, centre.y + f64::from(j) * step)
    })
}
