//! What stands in place of the story and the run while there are no nodes.

use egui::{Align2, Ui};

use crate::app::canvas::{CanvasCommand, EditCommand, Tool};
use crate::app::document::FileCommand;
use crate::app::lessons::TeachCommand;
use crate::app::widgets::{self, Commands, style};

pub fn show(ui: &mut Ui, commands: &mut Commands) {
    ui.heading("An empty canvas");
    let add = CanvasCommand::UseTool(Tool::Add);
    let click = if commands.is_on(&add.into()) { "Click" } else { "Double-click" };
    ui.label(format!(
        "{click} where a node should be. Two nodes are linked when each is within the other's \
         range. The first node starts with a rumour."
    ));
    if commands.is_enabled(&TeachCommand::RestoreStep.into()) {
        widgets::command_button(ui, commands, "Back to the lesson", TeachCommand::RestoreStep);
    }
    widgets::section(ui, "Or start from");
    ui.horizontal_wrapped(|ui| {
        let tip = "Nodes from another window, or cells from a spreadsheet";
        widgets::button(ui, commands, "The clipboard", tip, EditCommand::Paste);
        let tip = "A scenario, or a file of positions";
        widgets::button(ui, commands, "A file…", tip, FileCommand::Open);
        let tip = "Generate a network";
        widgets::button(ui, commands, "A shape…", tip, FileCommand::ShowGenerator);
    });
}

/// What follows in `ui` is hidden but keeps its room, so the canvas stays put when a node comes.
pub fn in_place_of_the_run(ui: &mut Ui) {
    let (font, ink) = (style::font(style::BODY, false), style::theme(ui).soft_ink);
    let hint = "The run will be here once there is a node.";
    ui.painter().text(ui.max_rect().center(), Align2::CENTER_CENTER, hint, font, ink);
    ui.set_invisible();
}
