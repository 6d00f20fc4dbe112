//! The tabs under the narration. They stay shut until asked for.

mod code;
mod node;
mod rumours;
pub mod why;

use egui::Ui;

use crate::app::command::{Commands, ViewCommand};
use crate::app::layout::{self, Pane};
use crate::app::{App, widgets};

pub fn show(app: &App, ui: &mut Ui, commands: &mut Commands) {
    ui.horizontal(|ui| {
        widgets::segmented(ui, app.theme, |ui| {
            let is_tiny = layout::is_tiny(ui.ctx());
            ui.spacing_mut().button_padding.x = if is_tiny { 3.0 } else { 8.0 };
            let offered =
                |pane: &Pane| app.sandbox.is_none() || matches!(pane, Pane::Why | Pane::Node);
            for pane in Pane::ALL.into_iter().filter(offered) {
                widgets::toggle(
                    app,
                    ui,
                    commands,
                    pane.words().0,
                    pane.words().2,
                    ViewCommand::TogglePane(pane),
                );
            }
        });
    });
    open_pane(app, ui, commands);
}

pub fn open_pane(app: &App, ui: &mut Ui, commands: &mut Commands) {
    ui.vertical(|ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        match app.layout.pane {
            Some(Pane::Why) => why::show(app, ui, commands),
            Some(Pane::Node) => node::show(app, ui, commands),
            Some(Pane::Code) => code::show(app, ui),
            Some(Pane::Rumours) => rumours::show(app, ui, commands),
            None => {}
        }
    });
}
