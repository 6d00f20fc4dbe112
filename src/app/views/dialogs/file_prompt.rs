//! Asks for a file, where the system has no dialog of its own.

use std::path::MAIN_SEPARATOR;

use egui::{ScrollArea, TextEdit, Ui};

use crate::app::commands::{Commands, FileCommand, ViewCommand};
use crate::app::state::file_prompt::{FilePrompt, Purpose};
use crate::app::views::{field, widgets};

pub fn show(ui: &mut Ui, prompt: &mut FilePrompt, commands: &mut Commands) {
    ui.set_width(480.0);
    ui.heading(prompt.title());
    widgets::aside(ui, prompt.folder.display().to_string());
    let mut confirmed = show_entries(ui, prompt);
    let name = ui.label("File name or path");
    let field = ui
        .add(TextEdit::singleline(&mut prompt.typed).desired_width(f32::INFINITY))
        .labelled_by(name.id);
    if std::mem::take(&mut prompt.wants_focus) {
        field::focus_and_select(&field, &prompt.typed);
    }
    let is_warned = prompt.is_warned();
    let warning = is_warned.then(|| "That file exists. Replace it?".to_owned());
    if let Some(objection) = prompt.refusal().or(warning) {
        ui.colored_label(ui.visuals().error_fg_color, objection);
    }
    ui.horizontal(|ui| {
        let verb = match prompt.purpose {
            Purpose::Open => "Open",
            Purpose::HandIns if prompt.typed.trim().is_empty() => "Mark all in this folder",
            Purpose::HandIns => "Open",
            _ if is_warned => "Replace",
            _ => "Save",
        };
        confirmed |= widgets::confirmation(ui, verb, "Use this file");
        widgets::button(
            ui,
            commands,
            "Cancel",
            "Close this and do nothing",
            ViewCommand::CloseDialog,
        );
    });
    if confirmed {
        commands.extend(
            prompt.confirm().map(|path| FileCommand::answering(&prompt.purpose, path).into()),
        );
    }
}

/// Returns whether an entry was chosen outright.
fn show_entries(ui: &mut Ui, prompt: &mut FilePrompt) -> bool {
    let mut chosen = false;
    egui::Frame::canvas(ui.style()).show(ui, |ui| {
        let height = (ui.ctx().content_rect().height() - 240.0).clamp(60.0, 220.0);
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .auto_shrink(false)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                for entry in &prompt.entries {
                    let response = ui.selectable_label(*entry == prompt.typed, entry);
                    if response.clicked() {
                        prompt.typed.clone_from(entry);
                        chosen = response.double_clicked() || entry.ends_with(MAIN_SEPARATOR);
                    }
                }
            });
    });
    chosen
}
