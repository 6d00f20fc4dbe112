//! What is said of a scenario that has just been opened.

use egui::Ui;

use super::commands::FileCommand;
use crate::app::edit::Edit;
use crate::app::widgets::{self, Commands, GlossaryText, style};
use crate::explain::scenario_hint::ScenarioHint;
use crate::scenario::former_safe;
use crate::words::{capitalised, without_flags};

pub fn show(ui: &mut Ui, notices: &[String], commands: &mut Commands) {
    if notices.is_empty() {
        return;
    }
    widgets::card(ui, style::theme(ui).accent, |ui| {
        ui.label(widgets::bold("Assumed on opening", style::BODY));
        for notice in notices {
            widgets::aside(ui, capitalised(without_flags(notice)) + ".");
        }
        ui.horizontal_wrapped(|ui| {
            if notices.iter().any(|notice| notice.starts_with(former_safe::NOTICE)) {
                let tip = "Run again with today's safe constants, which keep every guarantee too. Rounds may get other numbers";
                if ui.button("Use the new constants").on_hover_text(tip).clicked() {
                    commands.extend([Edit::RenewConstants.into(), FileCommand::DismissNotices.into()]);
                }
            }
            widgets::command_button(
                ui,
                commands,
                "Hide these notices",
                FileCommand::DismissNotices,
            );
            if commands.is_enabled(&FileCommand::ChooseColumns.into()) {
                widgets::button(
                    ui,
                    commands,
                    "Columns…",
                    "Say which column is which",
                    FileCommand::ChooseColumns,
                );
            }
        });
    });
}

/// Says that the network hides the setting's idea, and offers one that shows it.
pub fn hint(ui: &mut Ui, idea: &ScenarioHint, commands: &mut Commands) {
    widgets::card(ui, style::theme(ui).accent, |ui| {
        ui.add(GlossaryText::new(&idea.why, style::BODY - 0.5));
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
                FileCommand::DismissNotices,
            );
        });
    });
}
