//! The bar that takes the transport's place in the sandbox, which has no time.

use egui::{Label, RichText, Ui};

use super::panes::what_if;
use crate::app::playback::RunCommand;
use crate::app::widgets::{self, Commands};

pub fn show(ui: &mut Ui, commands: &mut Commands) {
    if !commands.is_enabled(&RunCommand::ToggleSandbox.into()) {
        let hint = "The task says who transmits. Point at a listener, and press W to see why it hears or not.";
        ui.add(Label::new(RichText::new(hint).weak()).truncate());
        return;
    }
    ui.horizontal(|ui| {
        widgets::button(ui, commands, "Leave the sandbox", "Back to the protocol's run", RunCommand::ToggleSandbox);
        widgets::command_button(ui, commands, "Nobody transmits", RunCommand::SilenceAll);
        what_if::models(ui, commands);
        let hint = "Click a node to make it transmit, drag it to move it, and point at a listener to see why it hears or not.";
        ui.add(Label::new(RichText::new(hint).weak()).truncate());
    });
}
