//! The timeline, and the chart under it.

mod gutter;
mod lifelines;
mod log;
mod node_rows;
mod pipeline;
mod progress;
mod radio;
mod schedule;
mod standings;
mod timeline;

use egui::{Ui, vec2};

use super::event_log::EventLog;
use crate::app::playback::Player;
use crate::app::widgets::{self, Commands, room, style};
use crate::explain::pipeline::Front;
use crate::lab::standings::SettingResult;
use crate::scene::Marks;
use crate::scene::charts::Chart;
use crate::scene::charts::timescale::Timescale;

const SHARE_OF_WINDOW: f32 = 0.235;

/// What the charts draw from.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    pub player: &'a Player,
    pub log: &'a EventLog,
    pub fronts: Option<&'a [Front]>,
    pub standings: &'a [SettingResult],
    pub marks: &'a Marks,
}

/// The timeline, with the chart under it.
pub fn show(ui: &mut Ui, chart: Chart, sources: Sources, commands: &mut Commands) {
    let timescale = Timescale::of(sources.player.known());
    timeline::show(ui, sources.player, &timescale, chart, commands);
    let height = (SHARE_OF_WINDOW * ui.ctx().content_rect().height()).clamp(90.0, 280.0);
    if chart != Chart::Progress {
        ui.allocate_ui(vec2(ui.available_width(), height), |ui| {
            ui.set_height(height);
            ui.horizontal_top(|ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                body(ui, chart, sources, &timescale, commands);
            });
        });
    } else if !room::is_tiny(ui.ctx()) {
        body(ui, chart, sources, &timescale, commands);
    }
}

/// The chart alone, upright, for the side of a presentation.
pub fn in_a_column(ui: &mut Ui, chart: Chart, sources: Sources, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.label(widgets::bold(chart.title(), style::HEADING));
    body(ui, chart, sources, &Timescale::of(sources.player.known()), commands);
}

fn body(
    ui: &mut Ui,
    chart: Chart,
    sources: Sources,
    timescale: &Timescale,
    commands: &mut Commands,
) {
    let Sources { player, log, fronts, standings, marks } = sources;
    match chart {
        Chart::Progress => progress::show(ui, player, timescale, commands),
        Chart::Events => log::show(ui, log, player, commands),
        Chart::Schedule => schedule::show(ui, player.snapshot(), marks, commands),
        Chart::Lifelines => lifelines::show(ui, player, timescale, commands),
        Chart::Radio => radio::show(ui, player, marks, commands),
        Chart::Pipeline => pipeline::show(ui, player, fronts, commands),
        Chart::Standings => standings::show(ui, player, standings, commands),
    }
}
