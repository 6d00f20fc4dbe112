//! Questions that must be answered before anything else.

mod columns;
mod export;
mod file_prompt;
mod finder;
mod generator;
mod glossary;
mod hand_in;
mod key_sheet;
mod marks;
mod questions;
mod round;

use egui::{Context, Frame, Id, Modal, Ui};

use super::{lab, widgets};
use crate::app::commands::{Commands, ViewCommand};
use crate::app::state::dialog::Dialog;
use crate::app::state::document::Document;
use crate::app::state::lab::Lab;
use crate::app::state::marking::Marking;
use crate::sim::Round;

/// What the dialogs read.
pub struct Sources<'a> {
    pub document: &'a Document,
    /// Of the work that Save saves.
    pub title: &'a str,
    pub marking: Option<&'a Marking>,
    pub last_round: Round,
    pub complaint: Option<&'a str>,
}

pub fn show(
    context: &Context,
    dialog: &mut Dialog,
    lab: &mut Lab,
    sources: Sources,
    commands: &mut Commands,
) {
    let Sources { document, title, marking, last_round, complaint } = sources;
    let frame = Frame::window(&context.global_style()).inner_margin(18);
    let modal = Modal::new(Id::unique("dialog")).frame(frame).show(context, |ui| {
        match dialog {
            Dialog::Unsaved { next } => questions::unsaved(ui, title, next, commands),
            Dialog::StrayNetwork { next } => {
                questions::stray_network(ui, document.own_file(), next, commands)
            }
            Dialog::Changed { path } => questions::changed(ui, path, commands),
            Dialog::Overwrite { path, next } => questions::overwrite(ui, path, next, commands),
            Dialog::Recover(orphans) => questions::recover(ui, orphans, commands),
            Dialog::Finder { query } => finder::show(ui, query, document.scenario(), commands),
            Dialog::Round { typed } => round::show(ui, typed, commands),
            Dialog::File(prompt) => file_prompt::show(ui, prompt, commands),
            Dialog::Generator(recipe) => generator::show(ui, recipe, commands),
            Dialog::Keys => key_sheet::show(ui, commands),
            Dialog::Glossary { query } => glossary::show(ui, query, commands),
            Dialog::Columns(prompt) => columns::show(ui, prompt, commands),
            Dialog::Export(choice) => export::show(ui, choice, last_round, commands),
            Dialog::HandIn(form) => hand_in::show(ui, form, commands),
            Dialog::ClearAnswers => questions::clear_answers(ui, commands),
            Dialog::Marks => marking.iter().for_each(|marking| marks::show(ui, marking, commands)),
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
