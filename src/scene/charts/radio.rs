//! Who transmitted and who heard, node by node, in the busy rounds around the present one.

use ecolor::Color32;
use emath::vec2;

use super::node_rows::NodeRows;
use crate::explain::recent::Column;
use crate::scene::Theme;
use crate::scene::shape::{Sketch, Stroke};
use crate::sim::{NodeIndex, Round};
use crate::words::grouped;

pub const NOTE: &str = "Silent rounds are left out.";

pub fn span(page: &[Column]) -> Option<String> {
    Some(format!("Rounds {} to {}", grouped(page.first()?.round), grouped(page.last()?.round)))
}

pub fn key(theme: &Theme) -> [(&'static str, Color32); 3] {
    [("■ transmits", theme.reception), ("• hears", theme.soft_ink), ("× misses", theme.failure)]
}

pub fn draw(rows: &NodeRows, page: &[Column], now: Round, theme: &Theme) -> Sketch {
    let (mut sketch, past) =
        (Sketch::default(), page.partition_point(|column| column.round <= now));
    match past.checked_sub(1).filter(|&index| page[index].round == now) {
        Some(index) => {
            sketch.rect(rows.column(index), 2.0, theme.signal.gamma_multiply(0.25), Stroke::NONE)
        }
        None => {
            let next = rows.column(past);
            sketch.line(next.left_top(), next.left_bottom(), Stroke::solid(1.5, theme.ink));
        }
    }
    for (index, column) in page.iter().enumerate() {
        let cell_of =
            |node: &NodeIndex| rows.visible.contains(node).then(|| rows.cell(*node, index));
        for cell in column.transmitters.iter().filter_map(cell_of) {
            sketch.rect(cell.shrink2(vec2(1.5, 0.3)), 1.0, theme.reception, Stroke::NONE);
        }
        for cell in column.listeners.iter().filter_map(cell_of) {
            sketch.circle(
                cell.center(),
                (0.3 * cell.height()).min(3.0),
                theme.soft_ink,
                Stroke::NONE,
            );
        }
        for cell in column.missers.iter().filter_map(cell_of) {
            let (middle, arm) = (cell.center(), (0.42 * cell.height()).min(4.0));
            for diagonal in [vec2(arm, arm), vec2(arm, -arm)] {
                sketch.line(
                    middle - diagonal,
                    middle + diagonal,
                    Stroke::solid(1.5, theme.failure),
                );
            }
        }
    }
    sketch
}
