//! The pivotal grid: half-open boxes of side γ = r/√2, so that box-mates are always neighbours.

use std::f64::consts::{FRAC_1_SQRT_2, SQRT_2};
use std::fmt;

use serde::Serialize;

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
        let [i, j] = cell(position, 0);
        Self { i: i as i64, j: j as i64 }
    }

    pub fn direction_to(self, other: Self) -> Option<Direction> {
        let place = |offset: i64| usize::try_from(offset + 2).ok();
        *BY_OFFSET.get(place(other.i - self.i)?)?.get(place(other.j - self.j)?)?
    }
}

/// The cell of a position on the grid of side γ/2^`depth`. These grids nest in the pivotal one.
/// The coordinates are whole numbers, but can outgrow any integer type.
pub fn cell(position: Point, depth: u32) -> [f64; 2] {
    let cells_a_box = 2_f64.powi(depth.cast_signed());
    [position.x, position.y].map(|value| (value * SQRT_2 * cells_a_box).floor())
}

/// A cell's index modulo `modulus`. Integers are much quicker, but the finest grids outgrow them.
pub fn residue(index: f64, modulus: u64) -> u64 {
    if index.abs() < 1e18 {
        (index as i64).rem_euclid(modulus.cast_signed()).cast_unsigned()
    } else {
        index.rem_euclid(modulus as f64) as u64
    }
}

/// The quarter of its cell in which a position lies: 2·(upper) + (right).
pub fn quarter(position: Point, depth: u32) -> u64 {
    let [right, upper] = cell(position, depth + 1).map(|index| residue(index, 2));
    2 * upper + right
}

/// One of the 20 boxes in which a box's nodes can have neighbours: the paper's DIR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub struct Direction(u8);

/// The ring next to the box and then the outer ring, each anticlockwise from the east.
#[rustfmt::skip]
const OFFSETS: [(i64, i64); Direction::COUNT as usize] = [
    (1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1),
    (2, 0), (2, 1), (1, 2), (0, 2), (-1, 2), (-2, 1),
    (-2, 0), (-2, -1), (-1, -2), (0, -2), (1, -2), (2, -1),
];

/// By each part of the offset, from −2 to 2.
const BY_OFFSET: [[Option<Direction>; 5]; 5] = {
    let (mut table, mut number) = ([[None; 5]; 5], 0);
    while number < OFFSETS.len() {
        let (i, j) = OFFSETS[number];
        table[(i + 2) as usize][(j + 2) as usize] = Some(Direction(number as u8));
        number += 1;
    }
    table
};

impl Direction {
    pub const COUNT: u64 = 20;

    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT as u8).map(Self)
    }

    /// Counting on past the last direction starts again from the first.
    pub fn numbered(number: u64) -> Self {
        Self((number % Self::COUNT) as u8)
    }

    pub fn number(self) -> u64 {
        u64::from(self.0)
    }

    pub fn offset(self) -> (i64, i64) {
        OFFSETS[usize::from(self.0)]
    }

    /// Those whose bits are in `mask`.
    pub fn among(mask: u32) -> impl Iterator<Item = Self> {
        Self::all().filter(move |way| mask & way.bit() != 0)
    }

    /// Its bit in a set of directions.
    pub fn bit(self) -> u32 {
        1 << self.0
    }
}

#[rustfmt::skip]
const COMPASS: [&str; Direction::COUNT as usize] = [
    "east", "north-east", "north", "north-west", "west", "south-west", "south", "south-east",
    "far east", "east-north-east", "north-north-east", "far north", "north-north-west",
    "west-north-west", "far west", "west-south-west", "south-south-west", "far south",
    "south-south-east", "east-south-east",
];

/// A compass word, with north up.
impl fmt::Display for Direction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(COMPASS[usize::from(self.0)])
    }
}
