//! Dilution: what one listener hears when every box of its sender's turn transmits.
//!
//! The sender is in the box with its corner at the origin. Distances are in ranges.

use std::f64::consts::FRAC_PI_4;

use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid::BOX_SIDE;
use crate::sim::radio::sinr::Sinr;
use crate::sim::run::setup::Setup;
use crate::sim::schedule::safe;

/// The sum is taken after so many rings. With α = 2, each doubling would add about the same.
pub const RINGS: [i32; 7] = [1, 2, 4, 8, 16, 32, 64];
/// The listener is tried at so many places along each half of its way round the box.
const PLACES: u32 = 20;
/// With δ below 3, a box of the turn can hold the listener itself.
const LEAST_DISTANCE: f64 = 0.05;

pub struct Dilution {
    pub delta: u32,
    pub sender: Point,
    /// One range from the sender.
    pub listener: Point,
    /// For each of [`RINGS`], the interference from so many, as a share of what it can bear.
    pub sums: [f64; 7],
    /// At least that of all the rings of an endless plane.
    pub bound: f64,
}

impl Dilution {
    /// `None` if δ is to be safe, and no δ is.
    pub fn of(setup: &Setup) -> Option<Self> {
        let (model, delta) =
            (setup.network.model(), setup.constants.dilution.value().or(setup.safe.dilution)?);
        let sinr = Sinr::of(model);
        let bearable: f64 = sinr.beta().recip() - sinr.noise;
        let din = |listener: Point, ring: i32| -> f64 {
            let strength = |place| sinr.strength(transmitter(place, delta, listener), listener);
            boxes_of_ring(ring).map(strength).sum::<f64>() / bearable
        };
        // By symmetry, half a side and half a corner of the box will do.
        let links =
            (0..=PLACES).map(|place| f64::from(place) / f64::from(PLACES)).flat_map(|share| {
                let (y, (sine, cosine)) = (share * BOX_SIDE / 2.0, (share * FRAC_PI_4).sin_cos());
                [
                    [Point::new(0.0, y), Point::new(-1.0, y)],
                    [Point::new(0.0, 0.0), Point::new(-cosine, -sine)],
                ]
            });
        let [sender, listener] = links.max_by(|a, b| din(a[1], 1).total_cmp(&din(b[1], 1)))?;
        let (mut sum, mut summed) = (0.0, 0);
        let sums: [f64; 7] = RINGS.map(|rings| {
            sum += (summed + 1..=rings).map(|ring| din(listener, ring)).sum::<f64>();
            summed = rings;
            sum
        });
        let bound: f64 =
            sum + safe::beyond(summed, delta.into(), model.alpha, f64::powf) / bearable;
        Some(Self { delta, sender, listener, sums, bound })
    }

    /// The fewest of [`RINGS`] that drown the sender, with their sum.
    pub fn drowned_by(&self) -> Option<(i32, f64)> {
        RINGS.into_iter().zip(self.sums).find(|&(_, sum)| sum > 1.0)
    }
}

/// The boxes of a ring, each by its place among the boxes of the turn.
pub fn boxes_of_ring(ring: i32) -> impl Iterator<Item = [i32; 2]> {
    (-ring..ring)
        .flat_map(move |along| [[along, -ring], [ring, along], [-along, ring], [-ring, -along]])
}

/// The point of that box which is nearest to `listener`.
pub fn transmitter(place: [i32; 2], delta: u32, listener: Point) -> Point {
    let [left, bottom] = place.map(|index| f64::from(index) * f64::from(delta) * BOX_SIDE);
    let nearest = Point::new(
        listener.x.clamp(left, left + BOX_SIDE),
        listener.y.clamp(bottom, bottom + BOX_SIDE),
    );
    let is_on_it: bool = nearest.distance_squared(listener) < LEAST_DISTANCE.powi(2);
    if is_on_it { Point::new(left + BOX_SIDE / 2.0, bottom + BOX_SIDE / 4.0) } else { nearest }
}
