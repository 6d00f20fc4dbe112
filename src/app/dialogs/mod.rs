//! Questions that must be answered before anything else.

mod file_prompt;

use egui::{Context, Frame, Id, Modal, Ui};

pub use self::file_prompt::{FilePrompt, Purpose};
use super::command::{Command, Commands};
use super::{App, widgets};

pub enum Dialog {
    /// `next` would lose the unsaved changes.
    Unsaved {
        next: Command,
    },
    File(FilePrompt),
}

pub fn show(app: &mut App, context: &Context, commands: &mut Commands) {
    let Some(dialog) = &mut app.dialog else { return };
    let frame = Frame::window(&context.global_style()).inner_margin(18);
    let modal = Modal::new(Id::unique("dialog")).frame(frame).show(context, |ui| match dialog {
        Dialog::Unsaved { next } => unsaved(ui, app.document.title(), next, commands),
        Dialog::File(prompt) => prompt.show(ui, commands),
    });
    if modal.should_close() {
        commands.push(Command::CloseDialog);
    }
}

fn unsaved(ui: &mut Ui, title: &str, next: &Command, commands: &mut Commands) {
    ui.set_width(380.0);
    ui.heading("Save your changes?");
    ui.label(format!("“{title}” has changes that are not saved."));
    ui.add_space(8.0);
    ui.horizontal(|ui| {
        for (command, tip) in [
            (Command::SavingFirst(Box::new(next.clone())), "Save, then go on"),
            (Command::Discarding(Box::new(next.clone())), "Go on without saving"),
            (Command::CloseDialog, "Keep working on it"),
        ] {
            widgets::button(ui, commands, &command.label(), tip, command);
        }
    });
}
