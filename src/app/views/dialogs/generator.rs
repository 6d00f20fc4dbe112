//! Asks for a network to generate.

use clap::ValueEnum;
use egui::{DragValue, Ui};

use crate::app::commands::{Commands, EditCommand, ViewCommand};
use crate::app::views::widgets;
use crate::scenario::generate::{Recipe, Shape};
use crate::sim::radio::network::{MAX_NODES, MAX_RUMOURS};

pub fn show(ui: &mut Ui, recipe: &mut Recipe, commands: &mut Commands) {
    ui.set_width(340.0);
    ui.heading("Generate a network");
    widgets::aside(
        ui,
        "It replaces the nodes and keeps the protocol. Undo brings the old ones back.",
    );
    ui.horizontal_wrapped(|ui| {
        for &shape in Shape::value_variants() {
            ui.radio_value(&mut recipe.shape, shape, shape.title())
                .on_hover_text(widgets::help_of(&shape));
        }
    });
    widgets::row(ui, "Nodes", "How many nodes", |ui| {
        ui.add(DragValue::new(&mut recipe.nodes).range(1..=MAX_NODES))
    });
    widgets::row(ui, "Rumours to deal", "They go to nodes far apart", |ui| {
        ui.add(DragValue::new(&mut recipe.rumours).range(1..=MAX_RUMOURS).speed(0.1))
    });
    widgets::row(ui, "Seed", "The same seed gives the same network", |ui| {
        ui.add(DragValue::new(&mut recipe.seed).speed(0.1))
    });
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        widgets::command_button(ui, commands, "Make this network", EditCommand::Generate(*recipe));
        widgets::command_button(ui, commands, "Keep the present network", ViewCommand::CloseDialog);
    });
}
