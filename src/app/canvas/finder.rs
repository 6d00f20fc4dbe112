//! Finding a node by its label or its name.

use std::sync::Arc;

use egui::accesskit::Role;
use egui::{Button, TextEdit, Ui, WidgetInfo, vec2};

use crate::app::widgets::{self, Command, Commands, Dialog, UiCommand, dialog, style};
use crate::scenario::Scenario;
use crate::scene::typeface;
use crate::sim::Label;
use crate::words::grouped;

/// The best first: the very label or name, then those that start so, then names that contain it.
fn matches(scenario: &Scenario, query: &str) -> Vec<Label> {
    let query = query.trim().to_lowercase();
    let number = query.strip_prefix("node").unwrap_or(&query).trim_start();
    let is_number = number.parse::<Label>().is_ok();
    let rank = |label: Label| {
        let digits = is_number.then(|| label.to_string());
        let name = scenario.names.get(&label).map(|name| name.to_lowercase());
        let (digits, name) = (digits.as_deref(), name.as_deref());
        let tests = [
            digits == Some(number),
            name == Some(&query),
            query.is_empty() || digits.is_some_and(|digits| digits.starts_with(number)),
            name.is_some_and(|name| name.starts_with(&query)),
            name.is_some_and(|name| name.contains(&query)),
        ];
        Some((tests.into_iter().position(|holds| holds)?, label))
    };
    let mut found: Vec<(usize, Label)> =
        scenario.stations.iter().filter_map(|station| rank(station.label)).collect();
    found.sort_unstable();
    found.into_iter().map(|(_, label)| label).collect()
}

const WIDTH: f32 = 320.0;
const MOST_SHOWN: usize = 6;

pub struct Finder {
    pub query: String,
    pub scenario: Arc<Scenario>,
    pub then: fn(Label) -> Command,
}

impl Dialog for Finder {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        let Self { query, scenario, then } = self;
        dialog::set_width(ui, WIDTH);
        ui.heading("Find a node");
        let field =
            ui.add(TextEdit::singleline(query).hint_text("Label or name").desired_width(WIDTH));
        field.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "Label or name"));
        let found = matches(scenario, query);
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
                if ui.add(Button::selectable(index == 0, text).min_size(vec2(WIDTH, 0.0))).clicked()
                {
                    chosen = Some(label);
                }
            }
            match found.len().checked_sub(MOST_SHOWN) {
                _ if found.is_empty() => widgets::note(ui, "No node has that label or name."),
                Some(more @ 1..) => _ = widgets::aside(ui, format!("and {} more", grouped(more))),
                _ => {}
            }
        });
        dialog::cancel(ui, commands, "Close this and do nothing");
        commands.extend(
            chosen.into_iter().flat_map(|label| [UiCommand::CloseDialog.into(), then(label)]),
        );
    }
}
