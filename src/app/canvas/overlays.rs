//! What floats over the canvas: the toolbar and any message.

use egui::{Align, Frame, Label, Layout, Margin, Rect, Sense, Stroke, Ui, UiBuilder, vec2};

use super::Tool;
use crate::app::command::{Command, Commands, EditCommand, FileCommand, ViewCommand};
use crate::app::icons::Icon;
use crate::app::{App, style, widgets};

pub const TOOLBAR_WIDTH: f32 = 44.0;
/// Heights below which a group of buttons is left to the menus.
const ROOM_FOR_TOOLS: f32 = 205.0;
const ROOM_FOR_ZOOM: f32 = 390.0;
const INSET: f32 = 8.0;
const BANNER_WIDTH: f32 = 620.0;

pub fn show(app: &App, ui: &mut Ui, frame: Rect, commands: &mut Commands) {
    let inside = frame.shrink(INSET);
    if app.presenting.is_none() {
        floating(app, ui, inside, app.theme.border, 2, |ui| toolbar(app, ui, commands));
    }
    let dismiss = Command::from(ViewCommand::DismissError);
    let banner = match (&app.error, &app.exporting, &app.news) {
        (Some(error), ..) => Some((error.clone(), app.theme.failure, dismiss)),
        (_, Some(exporting), _) => Some((
            format!("Exporting {}…", exporting.path.display()),
            app.theme.accent,
            FileCommand::CancelExport.into(),
        )),
        (_, _, news) => news.clone().map(|news| (news, app.theme.rumour, dismiss)),
    };
    if let Some((text, edge, close)) = banner {
        let room = inside.with_min_x(inside.min.x + TOOLBAR_WIDTH);
        let room = room.shrink2(vec2((room.width() - BANNER_WIDTH).max(0.0) / 2.0, 0.0));
        floating(app, ui, room, edge, 4, |ui| message(app, ui, &text, close, commands));
    }
}

fn floating(
    app: &App,
    ui: &mut Ui,
    room: Rect,
    edge: egui::Color32,
    margin: i8,
    contents: impl FnOnce(&mut Ui),
) {
    // Sensing keeps clicks between the buttons from reaching the canvas.
    let mut ui = ui.new_child(UiBuilder::new().max_rect(room).sense(Sense::CLICK | Sense::DRAG));
    let frame = Frame::new().fill(app.theme.panel).stroke(Stroke::new(1.0, edge));
    frame
        .corner_radius(style::ROUNDING + 2)
        .inner_margin(Margin::same(margin))
        .show(&mut ui, contents);
}

fn toolbar(app: &App, ui: &mut Ui, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.set_width(30.0);
    let room = ui.available_height();
    let tip = "The network's figures, the model and the layers";
    widgets::icon_button(app, ui, commands, Icon::Sliders, tip, ViewCommand::ToggleSetup);
    if room > ROOM_FOR_TOOLS {
        ui.separator();
        let icons = [Icon::Pointer, Icon::Marquee, Icon::AddNode, Icon::DeleteNode, Icon::Rumour];
        for (tool, icon) in Tool::ALL.into_iter().zip(icons) {
            widgets::icon_button(
                app,
                ui,
                commands,
                icon,
                tool.words().1,
                EditCommand::UseTool(tool),
            );
        }
    }
    if room > ROOM_FOR_ZOOM {
        ui.separator();
        for (icon, command) in [
            (Icon::Plus, ViewCommand::ZoomIn),
            (Icon::Minus, ViewCommand::ZoomOut),
            (Icon::Fit, ViewCommand::Fit),
        ] {
            widgets::icon_button(app, ui, commands, icon, "", command);
        }
    }
}

fn message(app: &App, ui: &mut Ui, text: &str, close: Command, commands: &mut Commands) {
    ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
        widgets::icon_button(app, ui, commands, Icon::Close, "", close);
        ui.vertical(|ui| {
            Frame::new()
                .inner_margin(Margin::symmetric(8, 6))
                .show(ui, |ui| ui.add(Label::new(text).wrap()));
        });
    });
}
