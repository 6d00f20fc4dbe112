//! The schedule that is running, as a matrix with a row for each node.

use super::{Selector, Slots, Ssf};
use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid;
use crate::sim::{Label, Round};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Matrix {
    pub pattern: Pattern,
    /// The round before the first column.
    pub start: Round,
    /// The rounds of one column.
    pub column_length: Round,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    Ssf(Ssf),
    Selector(Selector),
    /// The δ² rounds of a slot.
    Turns(u64),
    /// The four slots of a tournament's level on the grid of side γ/2^depth.
    Quarters {
        depth: u32,
    },
    /// The W slots of a Push iteration.
    Ranks(u64),
}

/// What decides a node's row.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Seat {
    /// In the selective family.
    pub id: u64,
    pub turn: u64,
    pub position: Point,
    /// Among its box's backbone nodes.
    pub rank: Option<u64>,
}

impl Seat {
    pub fn of_label(label: Label) -> Self {
        Self { id: u64::from(label - 1), ..Self::default() }
    }
}

impl Matrix {
    /// The repetition of `pattern` that holds `round`, when repetitions follow round `first`.
    pub fn repeating(pattern: Pattern, first: Round, column_length: Round, round: Round) -> Self {
        let period = pattern.columns() * column_length;
        Self { pattern, start: round - 1 - (round - 1 - first) % period, column_length }
    }

    pub fn of_slots(pattern: Pattern, slots: Slots, round: Round) -> Self {
        Self::repeating(pattern, slots.start, slots.slot_length(), round)
    }

    pub fn column_at(&self, round: Round) -> u64 {
        (round - self.start - 1) / self.column_length
    }

    pub fn first_round(&self, column: u64) -> Round {
        self.start + column * self.column_length + 1
    }
}

impl Pattern {
    pub fn columns(&self) -> u64 {
        match *self {
            Self::Ssf(ssf) => ssf.length(),
            Self::Selector(selector) => selector.length,
            Self::Turns(columns) | Self::Ranks(columns) => columns,
            Self::Quarters { .. } => 4,
        }
    }

    /// Whether the node may transmit in `column`, should it have something to send.
    pub fn admits(&self, seat: Seat, column: u64) -> bool {
        match *self {
            Self::Ssf(ssf) => ssf.contains(column, seat.id),
            Self::Selector(selector) => {
                selector.next_round(seat.id as Label + 1, column) == Some(column)
            }
            Self::Turns(_) => seat.turn == column,
            Self::Quarters { depth } => grid::quarter(seat.position, depth) == column,
            Self::Ranks(_) => seat.rank == Some(column),
        }
    }

    /// Every column that admits the node, without trying all the others.
    pub fn columns_of(self, seat: Seat) -> impl Iterator<Item = u64> {
        let next = move |from: u64| match self {
            Self::Ssf(ssf) => ssf.next_set(seat.id, from),
            Self::Selector(selector) => selector.next_round(seat.id as Label + 1, from),
            _ => (from..self.columns()).find(|&column| self.admits(seat, column)),
        };
        std::iter::successors(next(0), move |column| next(column + 1))
    }

    pub fn title(&self) -> &'static str {
        match self {
            Self::Ssf(Ssf::RoundRobin { .. }) => "Round robin",
            Self::Ssf(_) => "Selective family",
            Self::Selector(_) => "Selector",
            Self::Turns(_) => "Turns of one slot",
            Self::Quarters { .. } => "Quarters of a square",
            Self::Ranks(_) => "Ranks in the box",
        }
    }
}
