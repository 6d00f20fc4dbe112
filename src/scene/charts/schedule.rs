//! The running schedule as a matrix of labels by slots.

use emath::vec2;

use super::node_rows::NodeRows;
use crate::explain::snapshot::Snapshot;
use crate::scene::Theme;
use crate::scene::shape::{Sketch, Stroke};
use crate::sim::Round;
use crate::sim::schedule::Matrix;
use crate::words::grouped;

pub const NOTE: &str = "A mark is a turn, in colour if used now. Bold rows send, lead or compete.";
pub const NO_SCHEDULE: &str = "No schedule governs this round.";
const LEAST_COLUMN_WIDTH: f32 = 7.0;

pub struct Schedule<'a> {
    snapshot: &'a Snapshot,
    matrix: Matrix,
    present: u64,
    all: u64,
}

impl<'a> Schedule<'a> {
    pub fn of(snapshot: &'a Snapshot) -> Option<Self> {
        let matrix = snapshot.moment.cue.matrix?;
        let (present, all) = (matrix.column_at(snapshot.moment.round), matrix.pattern.columns());
        Some(Self { snapshot, matrix, present, all })
    }

    pub fn title(&self) -> &'static str {
        self.matrix.pattern.title()
    }

    pub fn place(&self) -> String {
        format!("Column {} of {}", grouped(self.present + 1), grouped(self.all))
    }

    /// What follows [`Self::place`] where only `fitting` columns are drawn.
    pub fn paging(&self, fitting: usize) -> String {
        if (fitting as u64) < self.all {
            format!(", shown {fitting} at a time")
        } else {
            String::new()
        }
    }

    pub fn columns_within(&self, width: f32) -> usize {
        self.all.min((width / LEAST_COLUMN_WIDTH) as u64) as usize
    }

    /// A schedule that is too wide is shown a page at a time.
    fn first_column(&self, rows: &NodeRows) -> u64 {
        self.present - self.present % rows.columns as u64
    }

    pub fn round_of(&self, rows: &NodeRows, column: usize) -> Option<Round> {
        let column = self.first_column(rows) + column as u64;
        (column < self.all).then(|| self.matrix.first_round(column))
    }

    pub fn draw(&self, rows: &NodeRows, theme: &Theme) -> Sketch {
        let Self { snapshot, matrix, present, all } = *self;
        let (first, mut sketch) = (self.first_column(rows), Sketch::default());
        let lit = rows.column((present - first) as usize);
        sketch.rect(
            lit,
            2.0,
            theme.signal.gamma_multiply(0.22),
            Stroke::solid(1.0, theme.reception),
        );
        for node in rows.visible.clone() {
            let (seat, report) = (snapshot.run.seat(node), &snapshot.moment.nodes[node].report);
            let transmits = snapshot.moment.air.sent_by(node).is_some();
            let is_active =
                transmits || report.token_status.is_some() || report.is_root || report.is_candidate;
            for column in (first..all)
                .take(rows.columns)
                .filter(|&column| matrix.pattern.admits(seat, column))
            {
                let colour = match column == present {
                    true if transmits => theme.reception,
                    // A bold mark in the lit column would pass for a second sender.
                    false if is_active => theme.ink,
                    _ => theme.link,
                };
                let cell = rows.cell(node, (column - first) as usize);
                sketch.rect(cell.shrink2(vec2(1.5, 0.5)), 1.0, colour, Stroke::NONE);
            }
        }
        sketch
    }
}
