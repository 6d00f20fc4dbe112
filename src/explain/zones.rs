//! The SINR diagram: for each transmitter, the region in which a listener would receive from it.

use std::f64::consts::TAU;

use crate::sim::NodeIndex;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::Network;
use crate::sim::radio::sinr::Sinr;

/// A border is traced along this many rays, or the fewer in a crowd.
const RAYS: [usize; 2] = [16, 180];
/// Ray-and-transmitter pairs that one diagram may cost.
const EFFORT: usize = 60_000;
const HALVINGS: u32 = 14;
pub const MOST_ZONES: usize = 200;

pub struct Zone {
    pub sender: NodeIndex,
    /// In the scenario's own units.
    pub border: Vec<Point>,
}

/// There are no zones if there are over [`MOST_ZONES`] transmitters.
///
/// Within a zone the sender is the nearest transmitter, and there every interferer gains on it along
/// any ray from it. So each ray crosses the border once, and bisection finds the crossing.
pub fn zones(network: &Network, transmitters: &[NodeIndex]) -> Vec<Zone> {
    if transmitters.len() > MOST_ZONES {
        return Vec::new();
    }
    let rays = (EFFORT / transmitters.len().pow(2).max(1)).clamp(RAYS[0], RAYS[1]);
    let (sinr, reach) = (Sinr::of(network.model()), network.model().reach());
    let zone = |&sender: &NodeIndex| {
        let centre = network.position(sender);
        let others: Vec<Point> = transmitters
            .iter()
            .filter(|&&node| node != sender)
            .map(|&node| network.position(node))
            .collect();
        let crossing = |ray: usize| {
            let (sine, cosine) = (TAU * ray as f64 / rays as f64).sin_cos();
            let at = |away: f64| Point::new(centre.x + away * cosine, centre.y + away * sine);
            let is_inside = |away: f64| sinr.decodes(centre, at(away), others.iter().copied());
            let mut outside = 1.0;
            // A zone can be tiny, so find its scale first.
            while !is_inside(outside / 2.0) && outside > f64::MIN_POSITIVE {
                outside /= 2.0;
            }
            let mut inside = if is_inside(outside) { outside } else { outside / 2.0 };
            for _ in 0..HALVINGS {
                let middle = f64::midpoint(inside, outside);
                if is_inside(middle) { inside = middle } else { outside = middle }
            }
            Point::new(at(inside).x * reach, at(inside).y * reach)
        };
        Zone { sender, border: (0..rays).map(crossing).collect() }
    };
    transmitters.iter().map(zone).collect()
}
