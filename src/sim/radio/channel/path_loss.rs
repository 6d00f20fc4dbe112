//! Bounds on d^−α from tables, which cost a shift and a load whatever α is.

use super::bounds::{Bounds, SLACK};
use super::offsets::ROUGHNESS;
use super::screening::Screen;

/// The leading bits of a squared distance pick its entry: the exponent, and this many more.
const MANTISSA_BITS: u32 = 7;
const SHIFT: u32 = f64::MANTISSA_DIGITS - 1 - MANTISSA_BITS;
/// Squared distances from 2⁻¹² to 2¹⁸ have entries of their own.
const FIRST: u64 = (1023 - 12) << MANTISSA_BITS;
const ENTRIES: usize = 30 << MANTISSA_BITS;

/// Squared, in ranges. A transmitter this near the sender is weighed for each listener on its own.
/// An entry starts exactly here.
pub const NEAR_SENDER: f64 = 12.0;
/// The same for a listener. Whatever is this near a listener is also near its sender.
pub const NEAR_LISTENER: f64 = 6.0;

type Table = Box<[Bounds; ENTRIES]>;

/// Each method takes the squared distance of a transmitter. Two of them give 0 for a near one,
/// which spares their callers a branch that no processor could predict.
#[derive(Debug)]
pub struct PathLoss {
    pub(super) screen: Screen,
    exponent: f64,
    /// The least share of a chord across one entry that the curve below it reaches.
    below_chord: f64,
    /// The curve where each entry starts, and where the last ends.
    edges: Vec<f64>,
    roughly: Table,
    far_from_listener: Table,
    far_from_sender: Table,
}

impl PathLoss {
    pub fn new(alpha: f64) -> Self {
        let edges: Vec<f64> = (0..=ENTRIES).map(|entry| edge(entry).powf(-alpha)).collect();
        // By Bernoulli's inequality, a small step changes the curve by no more than this share.
        let kept = |entry: usize| 1.0 - alpha * ROUGHNESS / edge(entry.max(1)) - SLACK;
        let roughly = table(0.0, |entry| Bounds {
            least: edges[entry + 1] * kept(entry + 1),
            most: edges[entry] / kept(entry),
        });
        let far_from_sender = table(NEAR_SENDER, |entry| Bounds {
            least: (edge(entry + 1) + 1.0 + SLACK).powf(-alpha) * (1.0 - SLACK),
            most: (edge(entry) - 1.0 - SLACK).powf(-alpha) * (1.0 + SLACK),
        });
        // A chord of width h is off by at most h²/8 times the second derivative.
        let (power, width) = (alpha / 2.0, 1.0 / f64::from(1 << MANTISSA_BITS));
        let sag = width * width / 8.0 * power * (power + 1.0) * (1.0 + width).powf(power);
        Self {
            screen: Screen::new(alpha),
            exponent: -power,
            below_chord: 1.0 - sag,
            edges,
            far_from_listener: table(NEAR_LISTENER, |entry| roughly[entry]),
            roughly,
            far_from_sender,
        }
    }

    /// To about a hundredth, for a distance that is known to within [`ROUGHNESS`].
    pub fn roughly(&self, squared: f64) -> Bounds {
        self.roughly[entry(squared)]
    }

    /// Slower, and a few hundred times tighter.
    pub fn closely(&self, squared: f64) -> Bounds {
        let entry = entry(squared);
        if entry == 0 || entry == ENTRIES - 1 {
            return Bounds::exactly(squared.powf(self.exponent));
        }
        let along = (squared.to_bits() % (1 << SHIFT)) as f64 / (1_u64 << SHIFT) as f64;
        let chord = self.edges[entry] + (self.edges[entry + 1] - self.edges[entry]) * along;
        Bounds { least: chord * self.below_chord * (1.0 - SLACK), most: chord * (1.0 + SLACK) }
    }

    /// As `roughly`, but 0 within [`NEAR_LISTENER`].
    pub fn far_from_listener(&self, squared: f64) -> Bounds {
        self.far_from_listener[entry(squared)]
    }

    /// Anywhere in the sender's range, but 0 within [`NEAR_SENDER`].
    pub fn far_from_sender(&self, squared: f64) -> Bounds {
        self.far_from_sender[entry(squared)]
    }
}

/// All 0 below the squared distance `from`.
fn table(from: f64, bounds: impl Fn(usize) -> Bounds) -> Table {
    let mut table: Table = Box::new([Bounds::default(); ENTRIES]);
    (entry(from)..ENTRIES).for_each(|entry| table[entry] = bounds(entry));
    table
}

/// The distance at which an entry starts.
fn edge(entry: usize) -> f64 {
    match entry {
        0 => 0.0,
        ENTRIES => f64::INFINITY,
        _ => f64::from_bits((FIRST + entry as u64) << SHIFT).sqrt(),
    }
}

fn entry(squared: f64) -> usize {
    (squared.to_bits() >> SHIFT).saturating_sub(FIRST).min(ENTRIES as u64 - 1) as usize
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::sim::tests::layouts::random;

    #[test]
    fn every_bound_holds_and_only_the_near_count_as_nothing() {
        let holds = |bounds: Bounds, value: f64| bounds.least <= value && value <= bounds.most;
        assert!(NEAR_LISTENER.sqrt() + 1.0 + SLACK < NEAR_SENDER.sqrt());
        for alpha in [2.000_001, 2.7, 3.0, 8.0, 20.0] {
            let (path_loss, mut random) = (PathLoss::new(alpha), random(1));
            let edges = [NEAR_LISTENER, NEAR_SENDER, 1.0].map(|edge| [edge.next_down(), edge]);
            let drawn = (0..50_000).map(|_| random.random_range(-16.0..22.0_f64).exp2());
            for squared in drawn.chain(edges.into_iter().flatten()) {
                let fade = |nearer: f64| (squared.sqrt() - nearer).powf(-alpha);
                let beyond = |near: f64, value: f64| if squared < near { 0.0 } else { value };
                assert!(holds(path_loss.closely(squared), fade(0.0)));
                assert!(holds(
                    path_loss.far_from_listener(squared),
                    beyond(NEAR_LISTENER, fade(0.0))
                ));
                for nearer in [-1.0, 1.0] {
                    assert!(holds(path_loss.roughly(squared), fade(nearer * ROUGHNESS)));
                    let bounds = path_loss.far_from_sender(squared);
                    assert!(holds(bounds, beyond(NEAR_SENDER, fade(nearer))));
                }
            }
        }
    }
}
