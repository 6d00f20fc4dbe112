//! The radio by node. A click goes to that round and node.

use egui::{RichText, Ui};

use super::gutter::{GUTTER, gutter};
use super::node_rows;
use crate::app::canvas::CanvasCommand;
use crate::app::playback::{Player, RunCommand};
use crate::app::widgets::{self, Commands, style};
use crate::explain::recent;
use crate::scene::Marks;
use crate::scene::charts::node_rows::NodeRows;
use crate::scene::charts::radio;
use crate::words::grouped;

pub fn show(ui: &mut Ui, player: &Player, marks: &Marks, commands: &mut Commands) {
    let (page, theme, network) =
        (player.radio_page(), style::theme(ui), player.snapshot().network());
    gutter(ui, GUTTER - 30.0, |ui| {
        if let Some(span) = radio::span(page) {
            ui.label(widgets::bold(span, style::SMALL));
        }
        for (meaning, colour) in radio::key(theme) {
            ui.label(RichText::new(meaning).size(style::SMALL).color(colour));
        }
        widgets::aside(ui, radio::NOTE);
    });
    let draw = |rows: &NodeRows| radio::draw(rows, page, player.round(), theme);
    let (rows, response) =
        node_rows::show(ui, network, marks, "Radio chart", |_| recent::PAGE_LENGTH, draw);
    let Some((node, index)) = response.hover_pos().and_then(|at| rows.cell_at(at)) else { return };
    let Some(column) = page.get(index) else { return };
    let label = network.label(node);
    let tip = format!("Node {label}, round {}", grouped(column.round));
    if response.on_hover_text_at_pointer(tip).clicked() {
        commands.extend([
            RunCommand::Seek(column.round).into(),
            CanvasCommand::Select(vec![label]).into(),
        ]);
    }
}
