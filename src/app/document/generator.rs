//! Asks for a network to generate.

use clap::ValueEnum;
use egui::Ui;

use super::commands::FileCommand;
use crate::app::widgets::{self, Commands, Dialog, Number, UiCommand, dialog};
use crate::scenario::generate::{Recipe, Shape};
use crate::sim::radio::network::{MAX_NODES, MAX_RUMOURS};

pub struct Generator(pub Recipe);

impl Dialog for Generator {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        let Self(recipe) = self;
        dialog::set_width(ui, 340.0);
        ui.heading("Generate a network");
        widgets::aside(
            ui,
            "It keeps the protocol and leaves the open file alone. Undo brings the old network back.",
        );
        ui.horizontal_wrapped(|ui| {
            for &shape in Shape::value_variants() {
                ui.radio_value(&mut recipe.shape, shape, shape.title())
                    .on_hover_text(widgets::help_of(&shape));
            }
        });
        Number::new("Nodes", "How many nodes", &mut recipe.nodes)
            .range(1..=MAX_NODES)
            .speed(0.25)
            .show(ui, commands);
        Number::new("Rumours to deal", "They go to nodes far apart", &mut recipe.rumours)
            .range(1..=MAX_RUMOURS as usize)
            .show(ui, commands);
        Number::new("Seed", "The same seed gives the same network", &mut recipe.seed)
            .show(ui, commands);
        ui.add_space(6.0);
        ui.horizontal(|ui| {
            widgets::main_button(ui, commands, "Make this network", FileCommand::Generate(*recipe));
            widgets::command_button(
                ui,
                commands,
                "Keep the present network",
                UiCommand::CloseDialog,
            );
        });
    }
}
