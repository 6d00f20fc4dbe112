//! How many of a sweep's runs failed, by protocol and value. Under loss that is the main result.

use egui::{Grid, RichText, Ui};

use crate::app::widgets::{self, style};
use crate::lab::sweep::Series;
use crate::scene::Theme;
use crate::scene::charts::sweep as chart;
use crate::words::grouped;

/// The values are rates of loss, in per cent.
pub fn show(ui: &mut Ui, all: &[Series], theme: &Theme) {
    // The first protocol is the first to run on each value, so it has every value so far.
    let Some(first) = all.first() else { return };
    let grid = Grid::new("failures").striped(true).spacing([24.0, 0.0]).min_row_height(18.0);
    grid.show(ui, |ui| {
        widgets::aside(ui, "Runs that left somebody uninformed");
        first.points.iter().for_each(|point| _ = widgets::aside(ui, format!("{}%", point.value)));
        ui.end_row();
        for Series { protocol, points, .. } in all {
            let small = |text: String| RichText::new(text).size(style::SMALL);
            ui.label(small(protocol.title.to_owned()).color(chart::colour(protocol, theme)));
            for value in first.points.iter().map(|point| point.value) {
                let point = points.iter().find(|point| point.value == value);
                let (failed, runs) = point.map_or((0, 0), |point| (point.failed, point.runs));
                let colour = if failed > 0 { theme.failure } else { theme.soft_ink };
                ui.label(small(format!("{} of {}", grouped(failed), grouped(runs))).color(colour));
            }
            ui.end_row();
        }
    });
}
