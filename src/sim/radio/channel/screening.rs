//! A first decision on all of a sender's links, four at a time in single precision.

use wide::{CmpGe, CmpLt, f32x4, u32x4};

use super::bounds::Bounds;
use super::offsets::{LANES, Offset, ROUGHNESS};
use crate::sim::radio::geometry::Point;
use crate::sim::radio::sinr::Sinr;

/// The leading bits of a squared distance pick its entry: five of the exponent, and these.
const MANTISSA_BITS: u32 = 7;
const SHIFT: u32 = f32::MANTISSA_DIGITS - 1 - MANTISSA_BITS;
const ENTRIES: usize = 32 << MANTISSA_BITS;
/// Squared distances below this count as this.
const NEAREST: f32 = 1.0 / 1024.0;
/// More than the squared distance from a listener to anything near its sender.
const FARTHEST: f32 = 32.0;

/// A number rather than an enum, so that a SIMD vector can hold four.
pub type Decision = u32;

pub const IN_DOUBT: Decision = 0;
pub const HEARD: Decision = 1;
const DROWNED: Decision = 2;

#[derive(Debug)]
pub struct Screen {
    /// The most that d^−α can be, for a distance that is known to within [`ROUGHNESS`].
    most: Box<[f32; ENTRIES]>,
    /// The true value is at least this share of that.
    least_share: f64,
    /// With the usual α = 3, this over d³ takes the place of the table, and is quicker.
    over_cube: Option<f32>,
}

impl Screen {
    pub fn new(alpha: f64) -> Self {
        let edge = |entry: u32| f64::from(f32::from_bits(entry << SHIFT)).sqrt();
        let mut most: Box<[f32; ENTRIES]> = Box::new([0.0; ENTRIES]);
        let entry = |squared: f32| squared.to_bits() >> SHIFT;
        let first = entry(NEAREST);
        for entry in first..entry(FARTHEST) {
            most[entry as usize % ENTRIES] = (edge(entry) - ROUGHNESS).powf(-alpha) as f32;
        }
        // No entry is wider than the first, for its distance.
        let least_share = ((edge(first) - ROUGHNESS) / (edge(first + 1) + ROUGHNESS)).powf(alpha);
        let over_cube = (alpha == 3.0).then(|| (1.0 - ROUGHNESS / edge(first)).powf(-alpha) as f32);
        Self { most, least_share, over_cube }
    }

    fn look_up(&self, squared: f32x4) -> f32x4 {
        let entries = (bits(squared) >> SHIFT) & u32x4::splat(ENTRIES as u32 - 1);
        f32x4::new(entries.to_array().map(|entry| self.most[entry as usize]))
    }

    /// Fills `decisions`, one for each of `listeners`. `near` and `far` are all the other transmitters.
    #[inline]
    pub fn judge(
        &self,
        sinr: Sinr,
        sender: (Point, &[[Offset; LANES]]),
        others: (&[Point], Bounds),
        decisions: &mut [[Decision; LANES]],
    ) {
        match self.over_cube.map(f32x4::splat) {
            Some(top) => {
                let most = |squared: f32x4| top / (squared * squared.sqrt());
                self.judge_by(most, sinr, sender, others, decisions);
            }
            None => self.judge_by(|squared| self.look_up(squared), sinr, sender, others, decisions),
        }
    }

    #[inline(always)]
    fn judge_by(
        &self,
        most: impl Fn(f32x4) -> f32x4,
        sinr: Sinr,
        (sender_at, listeners): (Point, &[[Offset; LANES]]),
        (near, far): (&[Point], Bounds),
        decisions: &mut [[Decision; LANES]],
    ) {
        let fade = |x: f32x4, y: f32x4| most((x * x + y * y).fast_max(f32x4::splat(NEAREST)));
        // Each term of a sum can add a rounding error.
        let slack = f64::from(f32::EPSILON) * f64::from(near.len() as u32 + 16);
        let (up, down) = ((1.0 + slack) / self.least_share, 1.0 - slack);
        let all = |value: f64| f32x4::splat(value as f32);
        // The signals that are surely enough, and surely too little, are each a line in the sum.
        let enough = [all(sinr.needed(far.most) * up), all(sinr.beta() * up)];
        let too_little =
            [all(sinr.needed(far.least) * down), all(sinr.beta() * self.least_share * down)];
        // At `NEAREST` `most` is no upper bound. Such an interferer leaves no signal heard
        // anyway, but such a signal must not be called drowned.
        let loudest = fade(f32x4::ZERO, f32x4::ZERO);
        for (&listeners, decisions) in listeners.iter().zip(decisions) {
            let [x, y] = Offset::coordinates(listeners);
            let (signal, mut sum) = (fade(x, y), f32x4::ZERO);
            // A listener that transmits is among these, and drowns everything.
            for other in near {
                sum += fade(x - all(other.x - sender_at.x), y - all(other.y - sender_at.y));
            }
            let is_heard = signal.cmp_ge(enough[0] + enough[1] * sum);
            let is_drowned =
                signal.cmp_lt(too_little[0] + too_little[1] * sum) & signal.cmp_lt(loudest);
            let (heard, drowned) = (u32x4::splat(HEARD), u32x4::splat(DROWNED));
            *decisions = ((bits(is_heard) & heard) | (bits(is_drowned) & drowned)).to_array();
        }
    }
}

#[inline(always)]
fn bits(lanes: f32x4) -> u32x4 {
    u32x4::new(lanes.to_array().map(f32::to_bits))
}
