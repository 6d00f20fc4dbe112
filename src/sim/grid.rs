//! The pivotal grid: half-open boxes of side γ = r/√2, so that box-mates are always neighbours.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};

use super::geometry::Point;

/// γ, in ranges.
pub const BOX_SIDE: f64 = FRAC_1_SQRT_2;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GridBox {
    pub i: i64,
    pub j: i64,
}

impl GridBox {
    /// The box of a position given in ranges.
    pub fn of(position: Point) -> Self {
        Self { i: (position.x * SQRT_2).floor() as i64, j: (position.y * SQRT_2).floor() as i64 }
    }
}
