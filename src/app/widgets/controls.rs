//! Controls that emit commands, and small pieces of text that many views share.

use egui::accesskit::Role;
use egui::{
    Align, Button, Color32, Event, Frame, Key, Layout, Margin, Popup, Response, RichText, Sense,
    Ui, Vec2, WidgetInfo,
};

use super::command::{Command, Commands};
use super::icons::Icon;
use super::{paint, room, style};

const ICON_BUTTON_SIZE: Vec2 = Vec2::splat(30.0);

pub fn bold(text: impl Into<String>, size: f32) -> RichText {
    RichText::new(text).font(style::font(size, true))
}

pub fn aside(ui: &mut Ui, text: impl Into<String>) -> Response {
    ui.label(RichText::new(text).size(style::SMALL).weak())
}

/// What a view says when it has nothing to show.
pub fn note(ui: &mut Ui, text: impl Into<RichText>) {
    ui.weak(text);
}

/// The command line's help for a choice, as its tooltip.
pub fn help_of(choice: &impl clap::ValueEnum) -> String {
    choice
        .to_possible_value()
        .and_then(|value| value.get_help().map(ToString::to_string))
        .unwrap_or_default()
}

pub fn section(ui: &mut Ui, title: &str) {
    ui.add_space(8.0);
    ui.label(bold(title, style::SMALL).weak());
}

/// A box tinted with `colour`, as wide as there is room for.
pub fn card(ui: &mut Ui, colour: Color32, contents: impl FnOnce(&mut Ui)) {
    let frame = Frame::new()
        .fill(style::theme(ui).panel.lerp_to_gamma(colour, 0.11))
        .corner_radius(style::ROUNDING);
    frame.inner_margin(Margin::symmetric(10, 8)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        contents(ui);
    });
}

/// For an open list. A tap that begins and ends within one frame would raise the dialog over it.
pub fn stay_above_the_dialog(list: &Ui) {
    list.ctx().move_to_top(list.layer_id());
}

/// A name on the left and its control or value on the right.
pub fn row(
    ui: &mut Ui,
    name: &str,
    tip: &str,
    value: impl FnOnce(&mut Ui) -> Response,
) -> Response {
    let row = ui.horizontal(|ui| {
        let label = ui.label(name).on_hover_text(tip);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            value(ui).labelled_by(label.id).on_hover_text(tip)
        })
    });
    row.inner.inner
}

/// For a control that has no words beside it, so that a screen reader can name it.
pub fn name(control: Response, role: Role, name: &str) -> Response {
    control.ctx.accesskit_node_builder(control.id, |node| {
        node.set_role(role);
        node.set_label(name);
    });
    control
}

/// Unticked, it still takes its room, so that a menu's entries line up.
pub fn tick(ui: &Ui, on: bool) -> RichText {
    RichText::new("✓").color(if on { style::theme(ui).accent } else { Color32::TRANSPARENT })
}

pub fn menu_item(ui: &mut Ui, commands: &mut Commands, command: impl Into<Command>) {
    let command: Command = command.into();
    let keys = command.keys(ui.ctx()).next().unwrap_or_default();
    let button = Button::new((tick(ui, commands.is_on(&command)), command.label()));
    let response = ui.add_enabled(commands.is_enabled(&command), button.shortcut_text(keys));
    response.widget_info(|| WidgetInfo::labeled(Role::Button, response.enabled(), command.label()));
    commands.extend(response.clicked().then_some(command));
}

pub fn button(
    ui: &mut Ui,
    commands: &mut Commands,
    text: &str,
    tip: &str,
    command: impl Into<Command>,
) {
    commands.extend(ui.button(text).on_hover_text(tip).clicked().then(|| command.into()));
}

/// A button that bears the command's own label.
pub fn command_button(
    ui: &mut Ui,
    commands: &mut Commands,
    tip: &str,
    command: impl Into<Command>,
) {
    let command: Command = command.into();
    button(ui, commands, &command.label(), tip, command);
}

/// Whether Enter was pressed for the dialog as a whole, and not for a control reached with Tab. A
/// held key does not count, or it would also answer the question that follows.
pub fn is_confirmed(ui: &Ui) -> bool {
    let is_enter = |event: &Event| {
        matches!(event, Event::Key { key: Key::Enter, pressed: true, repeat: false, .. })
    };
    ui.input(|input| input.events.iter().any(is_enter))
        && ui.memory(|memory| memory.focused().is_none())
        && !Popup::is_any_open(ui.ctx())
}

/// The button that Enter presses. Returns whether it was pressed.
pub fn confirmation(ui: &mut Ui, text: &str, tip: &str) -> bool {
    let theme = style::theme(ui);
    let button = Button::new(RichText::new(text).color(theme.ground)).fill(theme.accent);
    ui.add(button).on_hover_text(format!("{tip}  (Enter)")).clicked() || is_confirmed(ui)
}

/// A [`confirmation`] that bears the command's own label.
pub fn main_button(ui: &mut Ui, commands: &mut Commands, tip: &str, command: impl Into<Command>) {
    let command: Command = command.into();
    commands.extend(confirmation(ui, &command.label(), tip).then_some(command));
}

pub fn checkbox(ui: &mut Ui, commands: &mut Commands, tip: &str, command: impl Into<Command>) {
    let command: Command = command.into();
    let response = ui.checkbox(&mut commands.is_on(&command), command.label());
    commands.extend(response.on_hover_text(tip).clicked().then_some(command));
}

/// A button that stays pressed while its command is on.
pub fn toggle(
    ui: &mut Ui,
    commands: &mut Commands,
    text: &str,
    tip: &str,
    command: impl Into<Command>,
) {
    let command: Command = command.into();
    let button = Button::selectable(commands.is_on(&command), text);
    let response = ui.add_enabled(commands.is_enabled(&command), button);
    commands.extend(response.on_hover_text(tip).clicked().then_some(command));
}

/// The tooltip is the command's label and keys, then `tip` if there is one.
pub fn icon_button(
    ui: &mut Ui,
    commands: &mut Commands,
    icon: Icon,
    tip: &str,
    command: impl Into<Command>,
) {
    let theme = style::theme(ui);
    let command: Command = command.into();
    let is_main = matches!(icon, Icon::Play | Icon::Pause);
    let size = ICON_BUTTON_SIZE.max(Vec2::splat(ui.spacing().interact_size.y))
        + if is_main { 14.0 * Vec2::X } else { Vec2::ZERO };
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, command.label()));
    let (fill, ink) = if is_main {
        (theme.accent, theme.ground)
    } else if commands.is_on(&command) {
        (ui.visuals().selection.bg_fill, theme.accent)
    } else if response.hovered() || response.has_focus() {
        (theme.raised, theme.ink)
    } else {
        (Color32::TRANSPARENT, theme.soft_ink)
    };
    ui.painter().rect_filled(rect, style::ROUNDING, fill);
    paint::sketch(ui.painter(), icon.sketch(rect.center(), ink));
    let response = response.on_hover_ui(|ui| {
        let keys =
            command.keys(ui.ctx()).next().map(|keys| format!("  ({keys})")).unwrap_or_default();
        ui.label(command.label() + keys.as_str());
        if !tip.is_empty() {
            aside(ui, tip);
        }
    });
    if response.clicked() {
        commands.push(command);
    }
}

/// Joins a row of choices into one control.
pub fn segmented(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    let theme = style::theme(ui);
    Frame::new().fill(theme.raised).corner_radius(style::ROUNDING).inner_margin(2).show(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 2.0;
        ui.visuals_mut().selection.bg_fill = theme.ground;
        contents(ui);
    });
}

/// `label`, with the command's key where there is a keyboard.
pub fn with_key(ui: &Ui, label: &str, command: impl Into<Command>) -> String {
    match command.into().keys(ui.ctx()).next().filter(|_| room::has_keys(ui.ctx())) {
        Some(key) => format!("{label} ({key})"),
        None => label.to_owned(),
    }
}
