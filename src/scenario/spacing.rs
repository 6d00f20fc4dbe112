//! Keeps any two nodes off one point, where the model has no meaning.

use foldhash::{HashMap, HashSet};

use crate::sim::Label;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::Station;

/// In ranges: how far a node is moved aside.
const NUDGE: f64 = 1e-3;
/// In ranges: positions that round to one multiple of this count as the same.
const GRAIN: f64 = 1e-12;

type Key = [u64; 2];

/// The positions that are taken.
pub struct Spots {
    range: f64,
    taken: HashSet<Key>,
    /// How many spots have been tried around each contested position.
    tried: HashMap<Key, u32>,
}

impl Spots {
    pub fn new<'a>(stations: impl Iterator<Item = &'a Station>, range: f64) -> Self {
        let taken = stations.map(|station| key(station.position, range)).collect();
        Self { range, taken, tried: HashMap::default() }
    }

    pub fn is_free(&self, spot: Point) -> bool {
        !self.taken.contains(&key(spot, self.range))
    }

    /// Takes `wanted` if it is free, or else the nearest free spot of a fine lattice around it.
    pub fn claim_near(&mut self, wanted: Point) -> Point {
        let home = key(wanted, self.range);
        if self.taken.insert(home) {
            return wanted;
        }
        let tried = self.tried.entry(home).or_default();
        // Far from the origin a nudge can vanish in rounding, so the search has an end.
        while *tried as usize <= self.taken.len() {
            let (i, j) = lattice_point(*tried);
            *tried += 1;
            let step = NUDGE * self.range;
            let spot = Point::new(wanted.x + f64::from(i) * step, wanted.y + f64::from(j) * step);
            if self.taken.insert(key(spot, self.range)) {
                return spot;
            }
        }
        wanted
    }
}

/// Of the nodes on one point, the least label stays and the others move. Returns those that moved.
pub fn separate(stations: &mut [Station], range: f64) -> Vec<Label> {
    let mut spots = Spots::new(stations.iter(), range);
    if spots.taken.len() == stations.len() {
        return Vec::new();
    }
    let mut by_label: Vec<&mut Station> = stations.iter_mut().collect();
    by_label.sort_by_key(|station| station.label);
    let mut seen: HashSet<Key> = HashSet::default();
    by_label.retain(|station| !seen.insert(key(station.position, range)));
    for station in &mut by_label {
        station.position = spots.claim_near(station.position);
    }
    by_label.iter().map(|station| station.label).collect()
}

fn key(at: Point, range: f64) -> Key {
    // Adding zero turns −0 into 0.
    [at.x, at.y].map(|value| ((value / range / GRAIN).round() + 0.0).to_bits())
}

/// The lattice points around the origin, ring by ring.
fn lattice_point(index: u32) -> (i32, i32) {
    let ring = (index + 1).isqrt().div_ceil(2).cast_signed();
    let within = (index + 1).cast_signed() - (2 * ring - 1).pow(2);
    let along = if within / 4 <= ring { within / 4 } else { ring - within / 4 };
    [(ring, along), (-along, ring), (-ring, -along), (along, -ring)][within as usize % 4]
}
