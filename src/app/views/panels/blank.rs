//! What stands in the story's place while there are no nodes.

use egui::Ui;

use crate::app::commands::{Commands, EditCommand, FileCommand};
use crate::app::state::canvas::Tool;
use crate::app::views::widgets;

pub fn show(ui: &mut Ui, commands: &mut Commands) {
    ui.heading("An empty canvas");
    let add = EditCommand::UseTool(Tool::Add);
    let click = if commands.is_on(&add.into()) { "Click" } else { "Double-click" };
    ui.label(format!(
        "{click} where a node should be. Two nodes are linked when each is within the other's \
         range. The first node starts with a rumour."
    ));
    widgets::section(ui, "Or start from");
    ui.horizontal_wrapped(|ui| {
        let tip = "Nodes from another window, or cells from a spreadsheet";
        widgets::button(ui, commands, "The clipboard", tip, EditCommand::Paste);
        let tip = "A scenario, or a file of positions";
        widgets::button(ui, commands, "A file…", tip, FileCommand::Open);
        let tip = "Generate a network";
        widgets::button(ui, commands, "A shape…", tip, EditCommand::ShowGenerator);
    });
}
