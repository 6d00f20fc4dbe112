//! The timeline, and the chart under it.

mod lifelines;
mod log;
mod node_rows;
pub mod progress;
mod radio;
mod schedule;
mod timeline;
pub mod timescale;

use egui::{Align, Layout, ScrollArea, Ui, vec2};

use self::timeline::GUTTER;
use self::timescale::Timescale;
use super::{room, widgets};
use crate::app::commands::{Commands, ViewCommand};
use crate::app::state::event_log::EventLog;
use crate::app::state::layout::Chart;
use crate::app::state::player::Player;
use crate::scene::Marks;

const SHARE_OF_WINDOW: f32 = 0.235;

pub fn show(
    ui: &mut Ui,
    chart: Chart,
    player: &Player,
    event_log: &EventLog,
    marks: &Marks,
    commands: &mut Commands,
) {
    let timescale = Timescale::of(player.latest());
    timeline::show(ui, player, &timescale, chart, commands);
    let height = (SHARE_OF_WINDOW * ui.ctx().content_rect().height()).clamp(90.0, 280.0);
    let is_tiny = room::is_tiny(ui.ctx());
    let mut tall = |contents: &mut dyn FnMut(&mut Ui)| {
        ui.allocate_ui(vec2(ui.available_width(), height), |ui| {
            ui.set_height(height);
            ui.horizontal_top(|ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                contents(ui);
            });
        });
    };
    match chart {
        Chart::Progress if is_tiny => {}
        Chart::Progress => progress::show(ui, player, &timescale, commands),
        Chart::Events => tall(&mut |ui| log::show(ui, event_log, player.round(), commands)),
        Chart::Schedule => tall(&mut |ui| schedule::show(ui, player.snapshot(), marks, commands)),
        Chart::Lifelines => tall(&mut |ui| lifelines::show(ui, player, &timescale, commands)),
        Chart::Radio => tall(&mut |ui| radio::show(ui, player, marks, commands)),
    }
}

/// The choice of chart.
fn chooser(ui: &mut Ui, chart: Chart, commands: &mut Commands) {
    let combo =
        egui::ComboBox::from_id_salt("chart").width(GUTTER - 28.0).selected_text(chart.title());
    let shown = combo.show_ui(ui, |ui| {
        Chart::ALL
            .into_iter()
            .for_each(|chart| widgets::menu_item(ui, commands, ViewCommand::ToggleChart(chart)));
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
