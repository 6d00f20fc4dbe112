//! What was assumed when the scenario was read.

use egui::Ui;

use crate::app::commands::{Commands, FileCommand, ViewCommand};
use crate::app::views::{style, widgets};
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
            widgets::command_button(
                ui,
                commands,
                "Hide these notices",
                ViewCommand::DismissNotices,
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
