//! Asks for a node to go to.

use egui::accesskit::Role;
use egui::{Button, TextEdit, Ui, WidgetInfo, vec2};

use super::cancel;
use crate::app::commands::{Commands, ViewCommand};
use crate::app::state::finder;
use crate::app::views::{style, widgets};
use crate::scenario::Scenario;
use crate::scene::typeface;
use crate::words::grouped;

const WIDTH: f32 = 320.0;
const MOST_SHOWN: usize = 6;

pub fn show(ui: &mut Ui, query: &mut String, scenario: &Scenario, commands: &mut Commands) {
    ui.set_width(WIDTH);
    ui.heading("Find a node");
    let field = ui.add(TextEdit::singleline(query).hint_text("Label or name").desired_width(WIDTH));
    field.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "Label or name"));
    let found = finder::matches(scenario, query);
    let mut chosen = found.first().copied().filter(|_| widgets::is_confirmed(ui));
    if chosen.is_none() && ui.memory(|memory| memory.focused().is_none()) {
        field.request_focus();
    }
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.set_min_height((MOST_SHOWN + 1) as f32 * (ui.spacing().interact_size.y + 3.0));
        for (index, &label) in found.iter().take(MOST_SHOWN).enumerate() {
            let name =
                scenario.names.get(&label).map(|name| format!(": {name}")).unwrap_or_default();
            let text = typeface::shortened(
                &format!("Node {label}{name}"),
                style::BODY,
                false,
                WIDTH - 24.0,
            );
            if ui.add(Button::selectable(index == 0, text).min_size(vec2(WIDTH, 0.0))).clicked() {
                chosen = Some(label);
            }
        }
        match found.len().checked_sub(MOST_SHOWN) {
            _ if found.is_empty() => widgets::note(ui, "No node has that label or name."),
            Some(more @ 1..) => _ = widgets::aside(ui, format!("and {} more", grouped(more))),
            _ => {}
        }
    });
    cancel(ui, commands, "Close this and do nothing");
    commands.extend(chosen.map(|label| ViewCommand::GoToNode(label).into()));
}
