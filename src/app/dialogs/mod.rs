//! Questions that must be answered before anything else.

mod columns;
mod export;
mod file_prompt;
mod generator;
mod key_sheet;

use egui::{Context, Frame, Id, Modal, Ui};

pub use self::columns::ColumnPrompt;
pub use self::file_prompt::{FilePrompt, Purpose};
use super::command::{Commands, FileCommand, ViewCommand};
use super::exporting::ExportChoice;
use super::lab::{self, Experiment};
use super::recovery::Orphan;
use super::{App, widgets};
use crate::scenario::generate::Recipe;
use crate::words::counted;

pub enum Dialog {
    /// `next` would lose the unsaved changes.
    Unsaved {
        next: FileCommand,
    },
    File(FilePrompt),
    Generator(Recipe),
    Keys,
    Columns(ColumnPrompt),
    Export(ExportChoice),
    Lab(Experiment),
    /// Closed unanswered, it comes again at the next start.
    Recover(Box<Orphan>),
}

pub fn show(app: &mut App, context: &Context, commands: &mut Commands) {
    let Some(dialog) = &mut app.dialog else { return };
    let frame = Frame::window(&context.global_style()).inner_margin(18);
    let modal = Modal::new(Id::unique("dialog")).frame(frame).show(context, |ui| match dialog {
        Dialog::Unsaved { next } => unsaved(ui, app.document.title(), next, commands),
        Dialog::File(prompt) => prompt.show(ui, commands),
        Dialog::Generator(recipe) => generator::show(ui, recipe, commands),
        Dialog::Keys => key_sheet::show(ui, commands),
        Dialog::Columns(prompt) => columns::show(ui, prompt, commands),
        Dialog::Export(choice) => export::show(ui, choice, app.player.latest().round(), commands),
        Dialog::Lab(experiment) => {
            lab::show(ui, &mut app.lab, *experiment, app.document.scenario(), app.theme, commands)
        }
        Dialog::Recover(orphan) => recover(ui, orphan, commands),
    });
    if modal.should_close() {
        commands.push(ViewCommand::CloseDialog.into());
    }
}

fn unsaved(ui: &mut Ui, title: &str, next: &FileCommand, commands: &mut Commands) {
    ui.set_width(380.0);
    ui.heading("Save your changes?");
    ui.label(format!("“{title}” has changes that are not saved."));
    ui.add_space(8.0);
    ui.horizontal(|ui| {
        let next = || Box::new(next.clone());
        widgets::command_button(ui, commands, "Save, then go on", FileCommand::SavingFirst(next()));
        widgets::command_button(
            ui,
            commands,
            "Go on without saving",
            FileCommand::Discarding(next()),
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
