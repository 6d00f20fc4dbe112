//! Questions that must be answered before anything else.

mod columns;
mod export;
mod file_prompt;
mod finder;
mod generator;
mod glossary;
mod key_sheet;
mod questions;

use egui::{Context, Frame, Id, Modal, Ui};

use super::{lab, widgets};
use crate::app::commands::{Commands, ViewCommand};
use crate::app::state::dialog::Dialog;
use crate::app::state::document::Document;
use crate::app::state::lab::Lab;
use crate::sim::Round;

pub fn show(
    context: &Context,
    dialog: &mut Dialog,
    lab: &mut Lab,
    document: &Document,
    last_round: Round,
    complaint: Option<&str>,
    commands: &mut Commands,
) {
    let frame = Frame::window(&context.global_style()).inner_margin(18);
    let modal = Modal::new(Id::unique("dialog")).frame(frame).show(context, |ui| {
        match dialog {
            Dialog::Unsaved { next } => questions::unsaved(ui, document.title(), next, commands),
            Dialog::Changed { path } => questions::changed(ui, path, commands),
            Dialog::Overwrite { path, next } => questions::overwrite(ui, path, next, commands),
            Dialog::Recover(orphan) => questions::recover(ui, orphan, commands),
            Dialog::Finder { query } => finder::show(ui, query, document.scenario(), commands),
            Dialog::File(prompt) => file_prompt::show(ui, prompt, commands),
            Dialog::Generator(recipe) => generator::show(ui, recipe, commands),
            Dialog::Keys => key_sheet::show(ui, commands),
            Dialog::Glossary { query } => glossary::show(ui, query, commands),
            Dialog::Columns(prompt) => columns::show(ui, prompt, commands),
            Dialog::Export(choice) => export::show(ui, choice, last_round, commands),
            Dialog::Lab(experiment) => {
                lab::show(ui, lab, *experiment, document.scenario(), commands)
            }
        }
        if let Some(complaint) = complaint {
            ui.colored_label(ui.visuals().error_fg_color, complaint);
        }
    });
    if modal.should_close() {
        commands.push(ViewCommand::CloseDialog.into());
    }
}

fn cancel(ui: &mut Ui, commands: &mut Commands, tip: &str) {
    widgets::command_button(ui, commands, tip, ViewCommand::CloseDialog);
}
