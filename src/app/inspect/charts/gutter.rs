//! The column beside a chart, for its key and its controls.

use egui::{Align, Layout, ScrollArea, Ui, vec2};

/// Its width. The timeline leaves as much free, so that it shares an axis with the chart.
pub const GUTTER: f32 = 164.0;

/// To the left of the chart, or above an upright one.
pub fn gutter(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui)) {
    if ui.layout().is_vertical() {
        ui.horizontal_wrapped(contents);
        return;
    }
    let size = vec2(width, ui.available_height());
    ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), |ui| {
        ui.set_min_size(size);
        ui.set_max_width(width - 8.0);
        ui.spacing_mut().item_spacing = vec2(4.0, 2.0);
        ScrollArea::vertical().id_salt("gutter").show(ui, contents);
    });
}
