//! Says that the network hides the setting's idea, and offers one that shows it.

use egui::Ui;

use crate::app::commands::{Commands, FileCommand, ViewCommand};
use crate::app::views::glossed::Glossed;
use crate::app::views::{style, widgets};
use crate::explain::aptness::HiddenIdea;

pub fn show(ui: &mut Ui, idea: &HiddenIdea, commands: &mut Commands) {
    widgets::card(ui, style::theme(ui).accent, |ui| {
        ui.add(Glossed::new(&idea.why, style::BODY - 0.5));
        ui.horizontal_wrapped(|ui| {
            let (text, tip) = (
                format!("Open “{}”", idea.example.title()),
                "An example that shows this setting at work",
            );
            widgets::button(ui, commands, &text, tip, FileCommand::OpenExample(idea.example));
            widgets::command_button(
                ui,
                commands,
                "Stay with this network",
                ViewCommand::DismissNotices,
            );
        });
    });
}
