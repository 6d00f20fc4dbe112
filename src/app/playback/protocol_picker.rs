//! The paper's four settings side by side, and the other protocols behind them.

use egui::{Button, Ui};

use super::commands::RunCommand;
use crate::app::edit::Edit;
use crate::app::widgets::{self, Command, Commands};
use crate::explain::glossary;
use crate::sim::protocols::{self, CENTRAL, CENTRAL_GRANULAR, Entry, SETTINGS};

/// In a narrower window there is only the menu.
const WIDTH_FOR_SETTINGS: f32 = 1040.0;

/// Laid out from the right. `write` opens the script.
pub fn show(ui: &mut Ui, current: &'static Entry, write: Command, commands: &mut Commands) {
    let has_cards = ui.ctx().content_rect().width() >= WIDTH_FOR_SETTINGS;
    let cards = SETTINGS.map(|entry| {
        if *entry == CENTRAL && *current == CENTRAL_GRANULAR { current } else { entry }
    });
    let title = if has_cards && cards.contains(&current) { "More" } else { current.title };
    ui.spacing_mut().item_spacing.x = 4.0;
    let others = ui.menu_button(title, |ui| all(ui, write, commands));
    others.response.on_hover_text(
        "Every protocol, with the centralized variant, the baselines and the sandbox",
    );
    for entry in cards.into_iter().rev().filter(|_| has_cards) {
        let button = ui
            .add(Button::selectable(entry == current, entry.title))
            .on_hover_ui(|ui| tooltip(ui, entry));
        commands.extend(button.clicked().then(|| Edit::SetProtocol(entry).into()));
    }
}

/// As a menu's entries.
pub fn all(ui: &mut Ui, write: Command, commands: &mut Commands) {
    for &entry in protocols::all() {
        widgets::menu_item(ui, commands, Edit::SetProtocol(entry));
    }
    ui.separator();
    widgets::menu_item(ui, commands, write);
    widgets::menu_item(ui, commands, RunCommand::ToggleSandbox);
}

fn tooltip(ui: &mut Ui, entry: &Entry) {
    ui.label(format!(
        "A node {}.\nThe paper's bound: {} rounds.",
        entry.knows.replacen('K', "k", 1),
        entry.bound
    ));
    for mention in glossary::mentions(&format!("{} {}", entry.title, entry.bound))
        .iter()
        .filter(|mention| mention.is_first)
    {
        widgets::aside(ui, format!("{}: {}", mention.entry.term, mention.entry.meaning));
    }
}
