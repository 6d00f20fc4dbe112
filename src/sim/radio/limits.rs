//! The largest network, and the range of each parameter.

use std::ops::RangeInclusive;

use crate::sim::Label;

pub const MAX_NODES: usize = 100_000;
pub const MAX_RUMOURS: u64 = 10_000;
pub const MAX_LINKS: usize = 20_000_000;
pub const MAX_LABEL: Label = 1_000_000_000;
/// In ranges.
pub const MAX_COORDINATE: f64 = 1e9;
/// In ranges. Up to here, rounding moves a distance by less than the range's slack.
pub const MAX_EXACT_COORDINATE: f64 = 1e6;
/// In ranges. Closer nodes count as one point, because their signals would overflow.
pub const LEAST_SEPARATION: f64 = 1e-15;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Parameter {
    Alpha,
    Beta,
    Epsilon,
    Range,
    Dilution,
    MaxLabel,
}

impl Parameter {
    pub fn title(self) -> &'static str {
        match self {
            Self::Alpha => "path loss α",
            Self::Beta => "threshold β",
            Self::Epsilon => "sensitivity ε",
            Self::Range => "range r",
            Self::Dilution => "dilution δ",
            Self::MaxLabel => "the largest possible label N",
        }
    }

    /// The model sets the lower bounds of α, β and ε. The rest keep the arithmetic finite.
    pub(super) fn bounds(self) -> RangeInclusive<f64> {
        match self {
            Self::Alpha => 2.0_f64.next_up()..=20.0,
            Self::Beta => 1.0..=1e6,
            Self::Epsilon => 0.0_f64.next_up()..=1e6,
            Self::Range => 1e-12..=1e12,
            Self::Dilution => 1.0..=1000.0,
            Self::MaxLabel => 1.0..=f64::from(MAX_LABEL),
        }
    }

    pub fn requirement(self) -> &'static str {
        match self {
            Self::Alpha => "greater than 2 and at most 20",
            Self::Beta => "from 1 to 1,000,000",
            Self::Epsilon => "greater than 0 and at most 1,000,000",
            Self::Range => "from 1e-12 to 1e12",
            Self::Dilution => "from 1 to 1,000",
            Self::MaxLabel => "from 1 to 1,000,000,000",
        }
    }
}
