//! The inspector: a node's real variables, its last messages, and its place in the scenario.

use egui::{CollapsingHeader, Ui};

use super::{blocks, what_if};
use crate::app::canvas::EditCommand;
use crate::app::edit::Edit;
use crate::app::playback::Shown;
use crate::app::settings::ViewCommand;
use crate::app::widgets::{self, Commands, Number, style};
use crate::scenario::Scenario;
use crate::scene::{Marks, panes};
use crate::sim::NodeIndex;
use crate::sim::radio::network::{MAX_LABEL, MAX_RUMOURS, Network};
use crate::words::counted;

pub fn show(
    ui: &mut Ui,
    shown: Shown,
    marks: &Marks,
    scenario: &Scenario,
    commands: &mut Commands,
) {
    let Some(node) = shown.selected_node(marks) else {
        return widgets::note(ui, "Click a node to look inside it.");
    };
    let selected = marks.selected.len();
    if selected > 1 {
        ui.label(widgets::bold(format!("{} selected", counted(selected, "node")), style::LARGE));
        return actions(ui, commands);
    }
    let snapshot = shown.snapshot();
    let heading = panes::node_heading(snapshot, node, &scenario.names, style::theme(ui));
    blocks::show(ui, heading, style::BODY, commands);
    if !shown.is_sandbox() {
        let tip = "Dim everything that this node cannot know";
        widgets::checkbox(ui, commands, tip, ViewCommand::ToggleNodesEye);
    }
    let editor = CollapsingHeader::new("Label and position").id_salt(shown.is_sandbox());
    editor
        .default_open(shown.is_sandbox())
        .show_unindented(ui, |ui| edit(ui, snapshot.network(), node, commands));
    if !shown.is_sandbox() {
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.spacing_mut().interact_size.y = 16.0;
            blocks::show(ui, panes::variables(&*snapshot.run, node), style::BODY, commands);
        });
        what_if::outages(ui, commands);
        blocks::show(ui, panes::messages(&shown.player.memory(node)), style::BODY, commands);
    }
}

fn edit(ui: &mut Ui, network: &Network, node: NodeIndex, commands: &mut Commands) {
    let before = network.stations()[node];
    let mut after = before;
    // Only typed: dragging would run through the labels of other nodes.
    Number::new("Label", "Type a label that no other node has", &mut after.label)
        .range(1..=MAX_LABEL)
        .speed(0.0)
        .show(ui, commands);
    for (name, value) in [("x", &mut after.position.x), ("y", &mut after.position.y)] {
        Number::new(name, "In the scenario's own units", value)
            .speed(network.model().range / 100.0)
            .show(ui, commands);
    }
    Number::new("Starting rumours", "A node with any is a source", &mut after.rumours)
        .range(0..=MAX_RUMOURS as u32)
        .speed(0.05)
        .show(ui, commands);
    let label = before.label;
    if after.label != label {
        commands.push(Edit::Relabel { from: label, to: after.label }.into());
    } else if after.position != before.position {
        commands.push(Edit::Move(vec![(label, after.position)]).into());
    } else if after.rumours != before.rumours {
        commands.push(
            Edit::AddRumours(
                vec![label],
                after.rumours.cast_signed() - before.rumours.cast_signed(),
            )
            .into(),
        );
    }
    widgets::button(ui, commands, "Delete", "Remove this node", EditCommand::DeleteSelected);
}

fn actions(ui: &mut Ui, commands: &mut Commands) {
    ui.horizontal_wrapped(|ui| {
        widgets::command_button(ui, commands, "Start each with one more", EditCommand::GiveRumour);
        widgets::command_button(ui, commands, "Start each with one fewer", EditCommand::TakeRumour);
        widgets::command_button(ui, commands, "Remove these nodes", EditCommand::DeleteSelected);
    });
}
