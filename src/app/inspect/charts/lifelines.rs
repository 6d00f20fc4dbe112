//! The tokens' lifelines. A click goes to a token's death.

use egui::accesskit::Role;
use egui::{CursorIcon, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use super::gutter::GUTTER;
use crate::app::canvas::CanvasCommand;
use crate::app::playback::{Player, RunCommand};
use crate::app::widgets::{self, Commands, paint, style};
use crate::scene::charts::lifelines::{Lifelines, NO_TOKENS, UPRIGHT_ROW_HEIGHT};
use crate::scene::charts::timescale::Timescale;

const ROW_HEIGHTS: [f32; 2] = [22.0, 34.0];

pub fn show(ui: &mut Ui, player: &Player, timescale: &Timescale, commands: &mut Commands) {
    let (is_upright, theme) = (ui.layout().is_vertical(), style::theme(ui));
    let gutter = (!is_upright).then_some(GUTTER);
    let Some(chart) = Lifelines::of(player.known(), player.round(), timescale, gutter, theme)
    else {
        return widgets::note(ui, NO_TOKENS);
    };
    let count = chart.lives().len();
    let shared = (ui.available_height() / count as f32).clamp(ROW_HEIGHTS[0], ROW_HEIGHTS[1]);
    let height = if is_upright { UPRIGHT_ROW_HEIGHT } else { shared };
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.vertical(|ui| {
        ScrollArea::vertical().auto_shrink(false).show_rows(ui, height, count, |ui, visible| {
            visible.for_each(|index| row(ui, &chart, index, height, commands));
        });
    });
}

fn row(ui: &mut Ui, chart: &Lifelines, index: usize, height: f32, commands: &mut Commands) {
    let life = &chart.lives()[index];
    let (row, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click());
    let words = format!("Token {} {}", life.token, chart.fate(life));
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &words));
    if response.hovered() {
        ui.painter().rect_filled(row, 4.0, style::theme(ui).ink.gamma_multiply(0.05));
    }
    paint::sketch(ui.painter(), chart.row(row, index));
    let tip = "Go to its death, or its birth if it lives";
    if response.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(tip).clicked() {
        let (round, node) =
            life.death.map_or((life.issued, life.token), |death| (death.round, death.at));
        commands.extend([RunCommand::Seek(round).into(), CanvasCommand::Select(vec![node]).into()]);
    }
}
