//! The chart under the timeline.

mod lifelines;
mod log;
mod node_rows;
pub mod progress;
mod radio;
mod schedule;

use egui::{Align, Layout, ScrollArea, Ui, vec2};

use super::timeline::GUTTER;
use crate::app::command::{Commands, ViewCommand};
use crate::app::layout::{self, Chart};
use crate::app::timescale::Timescale;
use crate::app::{App, widgets};

const SHARE_OF_WINDOW: f32 = 0.235;

pub fn show(app: &App, timescale: &Timescale, ui: &mut Ui, commands: &mut Commands) {
    let height = (SHARE_OF_WINDOW * ui.ctx().content_rect().height()).clamp(90.0, 280.0);
    let is_tiny = layout::is_tiny(ui.ctx());
    let mut tall = |contents: &mut dyn FnMut(&mut Ui)| {
        ui.allocate_ui(vec2(ui.available_width(), height), |ui| {
            ui.set_height(height);
            ui.horizontal_top(|ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                contents(ui);
            });
        });
    };
    match app.layout.chart {
        Chart::Progress if is_tiny => {}
        Chart::Progress => progress::show(app, timescale, ui, commands),
        Chart::Events => tall(&mut |ui| log::show(app, ui, commands)),
        Chart::Schedule => tall(&mut |ui| schedule::show(app, ui, commands)),
        Chart::Lifelines => tall(&mut |ui| lifelines::show(app, timescale, ui, commands)),
        Chart::Radio => tall(&mut |ui| radio::show(app, ui, commands)),
    }
}

/// The choice of chart.
pub fn chooser(app: &App, ui: &mut Ui, commands: &mut Commands) {
    let combo = egui::ComboBox::from_id_salt("chart")
        .width(GUTTER - 28.0)
        .selected_text(app.layout.chart.title());
    let shown = combo.show_ui(ui, |ui| {
        Chart::ALL.into_iter().for_each(|chart| {
            widgets::menu_item(app, ui, commands, ViewCommand::ToggleChart(chart))
        });
    });
    shown.response.widget_info(|| {
        egui::WidgetInfo::labeled(egui::accesskit::Role::ComboBox, true, "Chart to show")
    });
    shown.response.on_hover_text("What to show under the timeline");
}

/// The column to the left of a chart, for its key and its controls.
fn gutter(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui)) {
    let size = vec2(width, ui.available_height());
    ui.allocate_ui_with_layout(size, Layout::top_down(Align::Min), |ui| {
        ui.set_min_size(size);
        ui.set_max_width(width - 8.0);
        ui.spacing_mut().item_spacing = vec2(4.0, 2.0);
        ScrollArea::vertical().id_salt("gutter").show(ui, contents);
    });
}
