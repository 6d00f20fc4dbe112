//! Questions that must be answered before anything else.

mod columns;
mod export;
mod file_prompt;
mod generator;
mod glossary;
mod key_sheet;

use egui::{Context, Frame, Id, Modal, Ui};

use super::{lab, widgets};
use crate::app::commands::{Commands, FileCommand, ViewCommand};
use crate::app::platform::recovery::Orphan;
use crate::app::state::dialog::{Departure, Dialog};
use crate::app::state::document::Document;
use crate::app::state::lab::Lab;
use crate::sim::Round;
use crate::words::counted;

pub fn show(
    context: &Context,
    dialog: &mut Dialog,
    lab: &mut Lab,
    document: &Document,
    last_round: Round,
    commands: &mut Commands,
) {
    let frame = Frame::window(&context.global_style()).inner_margin(18);
    let modal = Modal::new(Id::unique("dialog")).frame(frame).show(context, |ui| match dialog {
        Dialog::Unsaved { next } => unsaved(ui, document.title(), next, commands),
        Dialog::File(prompt) => file_prompt::show(ui, prompt, commands),
        Dialog::Generator(recipe) => generator::show(ui, recipe, commands),
        Dialog::Keys => key_sheet::show(ui, commands),
        Dialog::Glossary { query } => glossary::show(ui, query, commands),
        Dialog::Columns(prompt) => columns::show(ui, prompt, commands),
        Dialog::Export(choice) => export::show(ui, choice, last_round, commands),
        Dialog::Lab(experiment) => lab::show(ui, lab, *experiment, document.scenario(), commands),
        Dialog::Recover(orphan) => recover(ui, orphan, commands),
    });
    if modal.should_close() {
        commands.push(ViewCommand::CloseDialog.into());
    }
}

fn unsaved(ui: &mut Ui, title: &str, next: &Departure, commands: &mut Commands) {
    ui.set_width(380.0);
    ui.heading("Save your changes?");
    ui.label(format!("“{title}” has changes that are not saved."));
    ui.add_space(8.0);
    ui.horizontal(|ui| {
        widgets::command_button(
            ui,
            commands,
            "Save, then go on",
            FileCommand::SavingFirst(next.clone()),
        );
        widgets::command_button(
            ui,
            commands,
            "Go on without saving",
            FileCommand::Discarding(next.clone()),
        );
        widgets::command_button(ui, commands, "Keep working on it", ViewCommand::CloseDialog);
    });
}

fn recover(ui: &mut Ui, orphan: &Orphan, commands: &mut Commands) {
    let scenario = &orphan.loaded.scenario;
    ui.set_width(380.0);
    ui.heading("Restore your unsaved work?");
    let nodes = counted(scenario.stations.len(), "node");
    ui.label(format!(
        "sinrlab stopped while “{}”, with {nodes}, had changes that were not saved.",
        scenario.title
    ));
    ui.add_space(8.0);
    ui.horizontal(|ui| {
        widgets::command_button(ui, commands, "Open it as it was", FileCommand::Recover(true));
        widgets::command_button(ui, commands, "Delete the copy", FileCommand::Recover(false));
        widgets::button(
            ui,
            commands,
            "Later",
            "Ask again at the next start",
            ViewCommand::CloseDialog,
        );
    });
}
