//! The tools that float over the canvas, and the banner for a message.

use egui::{Align, Frame, Label, Layout, Margin, Rect, Sense, Stroke, Ui, UiBuilder, vec2};

use super::commands::CanvasCommand;
use super::state::{Tool, fitting_layers};
use crate::app::settings::ViewCommand;
use crate::app::widgets::{self, Command, Commands, Icon, style};
use crate::scene::{self, Layers};

pub const TOOLBAR_WIDTH: f32 = 44.0;
/// Below this height the tools are left to the menus.
const ROOM_FOR_TOOLS: f32 = 205.0;
const BUTTON_PITCH: f32 = 32.0;
const SEPARATOR_HEIGHT: f32 = 8.0;
const INSET: f32 = 8.0;
const BANNER_WIDTH: f32 = 620.0;

/// It keeps above the legend, or has a button for a legend that is among `layers` but has no room.
pub fn show(ui: &mut Ui, frame: Rect, layers: Layers, commands: &mut Commands) {
    let fitting: Layers = fitting_layers(layers, frame);
    let room: Rect = frame.shrink(INSET).with_max_y(scene::free_area(fitting, frame).max.y);
    floating(ui, room, style::theme(ui).border, 2, |ui| tools(ui, fitting != layers, commands));
}

/// Over the top of the canvas. Its button gives `close`.
pub fn banner(
    ui: &mut Ui,
    frame: Rect,
    text: &str,
    edge: egui::Color32,
    close: Command,
    commands: &mut Commands,
) {
    let inside = frame.shrink(INSET);
    let room = inside.with_min_x(inside.min.x + TOOLBAR_WIDTH);
    let room = room.shrink2(vec2((room.width() - BANNER_WIDTH).max(0.0) / 2.0, 0.0));
    floating(ui, room, edge, 4, |ui| message(ui, text, close, commands));
}

fn floating(
    ui: &mut Ui,
    room: Rect,
    edge: egui::Color32,
    margin: i8,
    contents: impl FnOnce(&mut Ui),
) {
    // Sensing keeps clicks between the buttons from reaching the canvas.
    let mut ui = ui.new_child(UiBuilder::new().max_rect(room).sense(Sense::CLICK | Sense::DRAG));
    let frame = Frame::new().fill(style::theme(&ui).panel).stroke(Stroke::new(1.0, edge));
    frame
        .corner_radius(style::ROUNDING + 2)
        .inner_margin(Margin::same(margin))
        .show(&mut ui, contents);
}

fn tools(ui: &mut Ui, is_legend_folded: bool, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.set_width(30.0);
    let room = ui.available_height();
    let tip = "The network's figures, the model and the layers";
    widgets::icon_button(ui, commands, Icon::Sliders, tip, ViewCommand::ToggleSetup);
    if room > ROOM_FOR_TOOLS {
        ui.separator();
        let icons = [Icon::Pointer, Icon::Marquee, Icon::AddNode, Icon::DeleteNode, Icon::Rumour];
        for (tool, icon) in Tool::ALL.into_iter().zip(icons) {
            widgets::icon_button(ui, commands, icon, tool.words().1, CanvasCommand::UseTool(tool));
        }
    }
    let places = ((ui.available_height() - SEPARATOR_HEIGHT) / BUTTON_PITCH) as usize;
    let mut buttons: Vec<(Icon, CanvasCommand)> = vec![(Icon::Fit, CanvasCommand::Fit)];
    buttons.extend(is_legend_folded.then_some((Icon::Legend, CanvasCommand::PeekAtLegend)));
    if places >= buttons.len() + 2 {
        buttons.splice(
            0..0,
            [(Icon::Plus, CanvasCommand::ZoomIn), (Icon::Minus, CanvasCommand::ZoomOut)],
        );
    }
    if places > 0 {
        ui.separator();
    }
    for (icon, command) in buttons.split_off(buttons.len().saturating_sub(places)) {
        widgets::icon_button(ui, commands, icon, "", command);
    }
}

fn message(ui: &mut Ui, text: &str, close: Command, commands: &mut Commands) {
    ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
        widgets::icon_button(ui, commands, Icon::Close, "", close);
        ui.vertical(|ui| {
            Frame::new()
                .inner_margin(Margin::symmetric(8, 6))
                .show(ui, |ui| ui.add(Label::new(text).wrap()));
        });
    });
}
