//! The numbers of one column, and what their shape says about it.

use super::numbers::{is_missing, value, whole};
use super::rows::Row;

pub struct Series {
    /// Of the cells that are numbers, in the rows' order.
    pub values: Vec<f64>,
    pub distinct: usize,
    pub least: f64,
    pub span: f64,
    /// Whether every number is whole and not negative, as ids are.
    pub is_whole: bool,
    /// Whether every cell has a decimal mark, even if only zeros follow.
    pub has_points: bool,
    has_words: bool,
}

impl Series {
    pub fn of(rows: &[&Row], index: usize) -> Self {
        let cells = || rows.iter().map(|row| row.cell(index));
        let values: Vec<f64> = cells().filter_map(value).collect();
        let mut sorted = values.clone();
        sorted.sort_unstable_by(f64::total_cmp);
        sorted.dedup();
        let least = sorted.first().copied().unwrap_or(0.0);
        Self {
            distinct: sorted.len(),
            least,
            span: sorted.last().map_or(0.0, |most| most - least),
            is_whole: cells().all(|cell| whole(cell).is_some() || value(cell).is_none()),
            has_points: cells().all(|cell| cell.contains(['.', ','])),
            has_words: cells().any(|cell| !is_missing(cell) && value(cell).is_none()),
            values,
        }
    }

    pub fn is_constant(&self) -> bool {
        self.distinct <= 1 && !self.has_words
    }

    pub fn is_zero(&self) -> bool {
        self.is_constant() && self.least == 0.0
    }

    pub fn repeats(&self) -> bool {
        self.distinct < self.values.len()
    }

    pub fn has_fractions(&self) -> bool {
        self.values.iter().any(|value| value.fract() != 0.0)
    }

    /// As the places of nodes in a row do.
    pub fn runs_one_way(&self) -> bool {
        !self.repeats() && (self.values.is_sorted() || self.values.iter().rev().is_sorted())
    }

    pub fn has_even_steps(&self) -> bool {
        let step = self.span / (self.values.len() as f64 - 1.0);
        let is_step = |two: &[f64]| ((two[1] - two[0]).abs() - step).abs() <= step / 100.0;
        self.values.len() > 2 && self.runs_one_way() && self.values.windows(2).all(is_step)
    }
}
