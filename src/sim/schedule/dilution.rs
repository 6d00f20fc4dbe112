//! Dilution: boxes take turns, so that those which transmit together are δ boxes apart.

use crate::sim::Round;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid;

/// The cells that may transmit in one round of a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Turn {
    /// δ.
    pub dilution: u64,
    /// (i mod δ)·δ + (j mod δ).
    pub number: u64,
    /// The grid has side γ/2^`depth`.
    pub depth: u32,
    /// In a tournament, only this quarter of each cell: 2·(upper) + (right).
    pub quarter: Option<u64>,
}

impl Turn {
    /// Whether the cell of `position` has this turn, whatever its quarter.
    pub fn lights(self, position: Point) -> bool {
        Slots::origin(self.dilution).turn_of(position, self.depth) == self.number
    }
}

/// A stretch of slots, each of δ² rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Slots {
    /// The round before the first.
    pub start: Round,
    pub count: u64,
    dilution: u64,
    /// For one of two interleaved threads: 0 has the odd rounds, and 1 the even ones.
    thread: Option<u64>,
}

impl Slots {
    /// No slots, at the start of a run.
    pub fn origin(dilution: u64) -> Self {
        Self { start: 0, count: 0, dilution, thread: None }
    }

    /// The next `count` slots.
    pub fn then(self, count: u64) -> Self {
        Self { start: self.end(), count, ..self }
    }

    /// No slots, after these and under another δ.
    pub fn then_under(self, dilution: u64) -> Self {
        Self { start: self.end(), ..Self::origin(dilution) }
    }

    /// `count` of these slots, from slot `first` on.
    pub fn part(self, first: u64, count: u64) -> Self {
        Self { start: self.start + first * self.slot_length(), count, ..self }
    }

    /// The slots that fit into every other round of these.
    pub fn thread(self, thread: u64, dilution: u64) -> Self {
        let count = (self.end() - self.start) / (2 * dilution * dilution);
        Self { start: self.start, count, dilution, thread: Some(thread) }
    }

    fn stride(self) -> u64 {
        if self.thread.is_some() { 2 } else { 1 }
    }

    pub fn slot_length(self) -> Round {
        self.dilution * self.dilution * self.stride()
    }

    pub fn end(self) -> Round {
        self.start + self.count * self.slot_length()
    }

    /// The turn of a position's cell on the grid of side γ/2^`depth`.
    pub fn turn_of(self, position: Point, depth: u32) -> u64 {
        let [i, j] = grid::cell(position, depth).map(|index| grid::residue(index, self.dilution));
        i * self.dilution + j
    }

    /// The round of `slot` that belongs to `turn`, if there is such a slot.
    pub fn round(self, slot: u64, turn: u64) -> Option<Round> {
        let within = turn * self.stride() + self.thread.unwrap_or(0);
        (slot < self.count).then(|| self.start + slot * self.slot_length() + within + 1)
    }

    /// The first slot in which `turn` comes after round `after`. It may be past the end.
    pub fn first_after(self, after: Round, turn: u64) -> u64 {
        let within = turn * self.stride() + self.thread.unwrap_or(0);
        after.saturating_sub(self.start + within).div_ceil(self.slot_length())
    }

    /// The slot to which `round` belongs, if any does.
    pub fn slot_at(self, round: Round) -> Option<u64> {
        let offset = round.checked_sub(self.start + 1).filter(|_| round <= self.end())?;
        self.thread.is_none_or(|thread| offset % 2 == thread).then(|| offset / self.slot_length())
    }

    pub fn turn_at(self, round: Round) -> Option<Turn> {
        self.slot_at(round)?;
        let number = (round - self.start - 1) % self.slot_length() / self.stride();
        Some(Turn { dilution: self.dilution, number, depth: 0, quarter: None })
    }
}
