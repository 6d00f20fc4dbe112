//! The constants that the lemmas of docs/protocols.md prove for a model. Distances are in ranges.

use std::cell::Cell;
use std::f64::consts::{FRAC_1_SQRT_2, PI, TAU};

use crate::sim::radio::grid::BOX_SIDE;
use crate::sim::radio::model::Model;
use crate::sim::radio::portable_pow::{Pow, is_enough, rounded_up};

/// From this δ on, two boxes of one turn are more than a range apart.
pub const SEPARATING_DILUTION: u32 = 3;
const MOST_DILUTION: u32 = 1000;
/// The square in which a box's listeners stand is cut into this many strips each way.
const CUTS: u32 = 24;
/// So many rings of boxes, and so many separated points, are summed. Integrals bound the rest.
const RINGS_SUMMED: i32 = 30;
const POINTS_SUMMED: u32 = 20_000;

/// Points are *separated* if they are more than a range apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SafeConstants {
    /// The least δ with which one transmitter a box is heard by all its neighbours.
    pub dilution: Option<u32>,
    /// The c that is enough for separated senders.
    pub apart: u64,
    /// For senders that each lie within a range of their own point of a separated set.
    pub echo: u64,
    /// For the internal nodes of a BTD tree, which are one set of each of those kinds.
    pub tree: u64,
}

impl SafeConstants {
    /// They take milliseconds, and every edit asks for them, so the last model's are remembered.
    pub fn of(model: &Model) -> Self {
        thread_local!(static LAST: Cell<Option<([f64; 2], SafeConstants)>> = const { Cell::new(None) });
        // The sum of d^−α over other transmitters that a listener at full range can bear.
        let key @ [alpha, bearable] = [model.alpha, model.epsilon / model.power()];
        let known = LAST.get().filter(|last| last.0 == key).map(|last| last.1);
        let constants: Self = known.unwrap_or_else(|| Self::work_out(alpha, bearable));
        LAST.set(Some((key, constants)));
        constants
    }

    /// The sender is one of the points and has weight 1, so c is the whole weight rounded up.
    fn work_out(alpha: f64, bearable: f64) -> Self {
        let weight = |shift: f64, pow: Pow| weight(alpha, bearable, shift, pow);
        Self {
            dilution: least_dilution(alpha, bearable),
            apart: rounded_up(|pow| weight(0.0, pow)),
            echo: rounded_up(|pow| weight(1.0, pow)),
            tree: rounded_up(|pow| weight(0.0, pow) + weight(1.0, pow)),
        }
    }
}

/// Raises δ until it is enough for each small square in which a listener can stand.
fn least_dilution(alpha: f64, bearable: f64) -> Option<u32> {
    // By symmetry, an eighth of the squares will do.
    let squares = (0..CUTS / 2).flat_map(|i| (0..=i).map(move |j| [i, j]));
    let mut in_range = squares.filter(|&[i, j]| gap(i, 0.0).powi(2) + gap(j, 0.0).powi(2) <= 1.0);
    in_range.try_fold(SEPARATING_DILUTION, |least, square| {
        (least..=MOST_DILUTION).find(|&delta| {
            is_enough(bearable, |pow| bearable - interference(square, f64::from(delta), alpha, pow))
        })
    })
}

/// Along one axis, from a strip of listeners to the box with this index. The sender's has index 0.
fn gap(strip: u32, index: f64) -> f64 {
    let width = (BOX_SIDE + 2.0) / f64::from(CUTS);
    let low = f64::from(strip) * width - 1.0;
    (index * BOX_SIDE - low - width).max(low - (index + 1.0) * BOX_SIDE).max(0.0)
}

/// The sum of d^−α in a square, when every other box of the turn transmits from its nearest point.
fn interference(square: [u32; 2], delta: f64, alpha: f64, pow: Pow) -> f64 {
    let rings = -RINGS_SUMMED..=RINGS_SUMMED;
    let [across, up] = square.map(|strip| {
        Vec::from_iter(rings.clone().map(|ring| (ring, gap(strip, f64::from(ring) * delta))))
    });
    let mut near = 0.0;
    for &(i, x) in &across {
        for &(_, y) in up.iter().filter(|&&(j, _)| (i, j) != (0, 0)) {
            near += pow(x * x + y * y, alpha / 2.0).recip();
        }
    }
    near + beyond(RINGS_SUMMED, delta, alpha, pow)
}

/// At least the sum of d^−α over the boxes of a turn outside so many `rings` round the sender's.
pub fn beyond(rings: i32, delta: f64, alpha: f64, pow: Pow) -> f64 {
    // A box t periods away is at least pitch·t − 2 from the listener. Spread over the unit square
    // about t, whose points are within √2/2, those boxes become an integral.
    let pitch = delta * BOX_SIDE;
    let slack = 2.0 / pitch + FRAC_1_SQRT_2;
    TAU * pow(pitch, -alpha) * tail(1.0, slack, f64::from(rings) + 0.5 - slack, alpha, pow)
}

/// The most that points within `shift` of distinct separated points can weigh at one listener. A
/// point at distance d weighs its share of what the listener can bear, and at most 1.
fn weight(alpha: f64, bearable: f64, shift: f64, pow: Pow) -> f64 {
    // By Oler's inequality a disc of radius R holds at most density·R² + πR + 1 separated points.
    let density = TAU / 3_f64.sqrt();
    let least_distance = |nearer_points: u32| {
        let radius = (PI * PI + 4.0 * density * f64::from(nearer_points)).sqrt() - PI;
        (radius / (2.0 * density) - shift).max(0.0)
    };
    let one =
        |point: u32| (pow(least_distance(point).powi(2), alpha / 2.0) * bearable).max(1.0).recip();
    let (near, last): (f64, f64) =
        ((0..POINTS_SUMMED).map(one).sum(), least_distance(POINTS_SUMMED - 1));
    near + tail(2.0 * density, 2.0 * density * shift + PI, last, alpha, pow) / bearable
}

/// The integral of (slope·d + offset)·d^−α over all d beyond `from`.
fn tail(slope: f64, offset: f64, from: f64, alpha: f64, pow: Pow) -> f64 {
    slope * pow(from, 2.0 - alpha) / (alpha - 2.0) + offset * pow(from, 1.0 - alpha) / (alpha - 1.0)
}
