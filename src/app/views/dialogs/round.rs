//! Asks for a round by its number.

use egui::{Key, TextEdit, Ui};

use super::cancel;
use crate::app::commands::{Commands, RunCommand};
use crate::app::views::widgets;

pub fn show(ui: &mut Ui, typed: &mut String, commands: &mut Commands) {
    ui.set_width(240.0);
    let heading = ui.heading("Go to round");
    let field =
        ui.add(TextEdit::singleline(typed).desired_width(f32::INFINITY)).labelled_by(heading.id);
    ui.horizontal(|ui| {
        widgets::main_button(ui, commands, "Show that round", RunCommand::SeekTyped(typed.clone()));
        cancel(ui, commands, "Stay here");
    });
    let is_leaving = ui.input(|input| input.key_pressed(Key::Escape));
    if ui.memory(|memory| memory.focused().is_none()) && !is_leaving {
        field.request_focus();
    }
}
