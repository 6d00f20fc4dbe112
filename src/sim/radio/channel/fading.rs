//! Bounds on d^−α from a table, which cost a shift and a load whatever α is.

/// The leading bits of a squared distance pick its entry: the exponent, and this many more.
const MANTISSA_BITS: u32 = 7;
const SHIFT: u32 = f64::MANTISSA_DIGITS - 1 - MANTISSA_BITS;
/// Squared distances from 2⁻¹² to 2¹⁸ have entries of their own.
const FIRST: u64 = (1023 - 12) << MANTISSA_BITS;
const ENTRIES: usize = 30 << MANTISSA_BITS;
/// Covers every rounding error in the table and in sums of its entries.
const SLACK: f64 = 1e-9;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Bounds {
    pub least: f64,
    pub most: f64,
}

impl std::ops::AddAssign for Bounds {
    fn add_assign(&mut self, other: Self) {
        self.least += other.least;
        self.most += other.most;
    }
}

#[derive(Debug)]
pub struct Fading {
    at_point: Box<[Bounds; ENTRIES]>,
    in_range: Box<[Bounds; ENTRIES]>,
}

impl Fading {
    pub fn new(alpha: f64) -> Self {
        let table = |spread: f64| {
            let edge = |entry: usize| match entry {
                0 => 0.0,
                ENTRIES => f64::INFINITY,
                _ => f64::from_bits((FIRST + entry as u64) << SHIFT).sqrt(),
            };
            Box::new(std::array::from_fn(|entry| Bounds {
                least: (edge(entry + 1) + spread).powf(-alpha) * (1.0 - SLACK),
                most: (edge(entry) - spread).max(0.0).powf(-alpha) * (1.0 + SLACK),
            }))
        };
        Self { at_point: table(0.0), in_range: table(1.0 + SLACK) }
    }

    /// Of a transmitter at this squared distance.
    pub fn at_point(&self, squared: f64) -> Bounds {
        self.at_point[entry(squared)]
    }

    /// Anywhere within one range of a point at this squared distance from the transmitter.
    pub fn in_range(&self, squared: f64) -> Bounds {
        self.in_range[entry(squared)]
    }
}

pub fn exactly(value: f64) -> Bounds {
    Bounds { least: value * (1.0 - SLACK), most: value * (1.0 + SLACK) }
}

fn entry(squared: f64) -> usize {
    ((squared.to_bits() >> SHIFT).saturating_sub(FIRST) as usize).min(ENTRIES - 1)
}
