//! Controls that emit commands, and small pieces of text that many views share.

use egui::accesskit::Role;
use egui::{Button, Color32, Frame, Margin, Response, RichText, Sense, Ui, Vec2, WidgetInfo};

use super::command::{Command, Commands};
use super::icons::Icon;
use super::{App, paint, style};
use crate::scene::Theme;

const ICON_BUTTON_SIZE: Vec2 = Vec2::splat(30.0);

pub fn bold(text: impl Into<String>, size: f32) -> RichText {
    RichText::new(text).font(style::font(size, true))
}

pub fn aside(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).size(style::SMALL).weak())
}

pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(8.0);
    ui.label(bold(title, style::SMALL).weak());
}

/// A box tinted with `colour`, as wide as there is room for.
pub fn card(ui: &mut Ui, theme: &Theme, colour: Color32, contents: impl FnOnce(&mut Ui)) {
    let frame =
        Frame::new().fill(theme.panel.lerp_to_gamma(colour, 0.11)).corner_radius(style::ROUNDING);
    frame.inner_margin(Margin::symmetric(10, 8)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui);
    });
}

pub fn menu_item(app: &App, ui: &mut Ui, commands: &mut Commands, command: Command) {
    let keys = command.keys(ui.ctx()).unwrap_or_default();
    let button = match app.is_on(&command, ui.ctx()) {
        Some(on) => {
            let tick =
                RichText::new("✓").color(if on { app.theme.accent } else { Color32::TRANSPARENT });
            Button::new((tick, command.label()))
        }
        None => Button::new(command.label()),
    };
    let response = ui.add_enabled(app.is_enabled(&command), button.shortcut_text(keys));
    response.widget_info(|| WidgetInfo::labeled(Role::Button, response.enabled(), command.label()));
    if response.clicked() {
        commands.push(command);
    }
}

pub fn button(ui: &mut Ui, commands: &mut Commands, text: &str, tip: &str, command: Command) {
    if ui.button(text).on_hover_text(tip).clicked() {
        commands.push(command);
    }
}

/// The tooltip is the command's label and keys, then `tip` if there is one.
pub fn icon_button(
    app: &App,
    ui: &mut Ui,
    commands: &mut Commands,
    icon: Icon,
    tip: &str,
    command: Command,
) {
    let is_main = matches!(icon, Icon::Play | Icon::Pause);
    let size = ICON_BUTTON_SIZE + if is_main { 14.0 * Vec2::X } else { Vec2::ZERO };
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, command.label()));
    let (fill, ink) = if is_main {
        (app.theme.accent, app.theme.ground)
    } else if app.is_on(&command, ui.ctx()) == Some(true) {
        (ui.visuals().selection.bg_fill, app.theme.accent)
    } else if response.hovered() || response.has_focus() {
        (app.theme.raised, app.theme.ink)
    } else {
        (Color32::TRANSPARENT, app.theme.soft_ink)
    };
    ui.painter().rect_filled(rect, style::ROUNDING, fill);
    paint::sketch(ui.painter(), icon.sketch(rect.center(), ink));
    let response = response.on_hover_ui(|ui| {
        let keys = command.keys(ui.ctx()).map(|keys| format!("  ({keys})")).unwrap_or_default();
        ui.label(command.label() + &keys);
        if !tip.is_empty() {
            aside(ui, tip);
        }
    });
    if response.clicked() {
        commands.push(command);
    }
}

/// Joins a row of choices into one control.
pub fn segmented(ui: &mut Ui, theme: &Theme, contents: impl FnOnce(&mut Ui)) {
    Frame::new().fill(theme.raised).corner_radius(style::ROUNDING).inner_margin(2).show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.visuals_mut().selection.bg_fill = theme.ground;
        contents(ui);
    });
}
