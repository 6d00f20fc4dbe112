//! Settings compared. A click on a row switches to that protocol.

use egui::accesskit::Role;
use egui::{CursorIcon, Rect, Response, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use super::gutter::{GUTTER, gutter};
use crate::app::edit::Edit;
use crate::app::playback::Player;
use crate::app::widgets::{self, Commands, paint, style};
use crate::lab::standings::{SettingResult, contenders};
use crate::scene::charts::standings::{AXIS_HEIGHT, HIDDEN, NOTE, Standings};
use crate::sim::protocols::Entry;

pub fn show(ui: &mut Ui, player: &Player, played: &[SettingResult], commands: &mut Commands) {
    if player.horizon().is_some() {
        return widgets::note(ui, HIDDEN);
    }
    gutter(ui, GUTTER - 16.0, |ui| _ = widgets::aside(ui, NOTE));
    ui.add_space(if ui.layout().is_vertical() { 0.0 } else { 16.0 });
    let chart = Standings { played, shown: player.now().setup().protocol, theme: style::theme(ui) };
    let share: f32 = (ui.available_height() - AXIS_HEIGHT) / contenders().count() as f32;
    let height: f32 = Standings::row_heights(ui.available_width()).clamp(share);
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let (_, strip) = ui.allocate_space(vec2(ui.available_width(), AXIS_HEIGHT));
            paint::sketch(ui.painter(), chart.axis(strip));
            contenders().for_each(|protocol| row(ui, &chart, protocol, height, commands));
        });
    });
}

fn row(
    ui: &mut Ui,
    chart: &Standings,
    protocol: &'static Entry,
    height: f32,
    commands: &mut Commands,
) {
    let (row, response): (Rect, Response) =
        ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click());
    let remark: String = chart.remark(protocol);
    let words: String = format!("{}: {} {remark}", protocol.title, chart.figure(protocol));
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &words));
    if response.hovered() {
        ui.painter().rect_filled(row, 4.0, chart.theme.ink.gamma_multiply(0.05));
    }
    paint::sketch(ui.painter(), chart.draw(protocol, row));
    let tip: String = format!(
        "{}. Its bound, {}, tells how the rounds grow with the network, and leaves out the \
         constants.\n{remark}\nClick to run it.",
        protocol.knows,
        protocol.bound_in_words()
    );
    if response.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(tip).clicked() {
        commands.push(Edit::SetProtocol(protocol).into());
    }
}
