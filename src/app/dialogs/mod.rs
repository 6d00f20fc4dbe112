//! Questions that must be answered before anything else.

mod file_prompt;
mod generator;
mod key_sheet;

use egui::{Context, Frame, Id, Modal, Ui};

pub use self::file_prompt::{FilePrompt, Purpose};
use super::command::{Commands, FileCommand, ViewCommand};
use super::{App, widgets};
use crate::scenario::generate::Recipe;

pub enum Dialog {
    /// `next` would lose the unsaved changes.
    Unsaved {
        next: FileCommand,
    },
    File(FilePrompt),
    Generator(Recipe),
    Keys,
}

pub fn show(app: &mut App, context: &Context, commands: &mut Commands) {
    let Some(dialog) = &mut app.dialog else { return };
    let frame = Frame::window(&context.global_style()).inner_margin(18);
    let modal = Modal::new(Id::unique("dialog")).frame(frame).show(context, |ui| match dialog {
        Dialog::Unsaved { next } => unsaved(ui, app.document.title(), next, commands),
        Dialog::File(prompt) => prompt.show(ui, commands),
        Dialog::Generator(recipe) => generator::show(ui, recipe, commands),
        Dialog::Keys => key_sheet::show(ui, commands),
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
