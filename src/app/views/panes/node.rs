//! The inspector: a node's real variables, its last messages, and its place in the scenario.

use egui::accesskit::Role;
use egui::{CollapsingHeader, Label, RichText, Ui, WidgetInfo, vec2};

use crate::app::commands::{Commands, EditCommand, RunCommand, ViewCommand};
use crate::app::state::edit::Edit;
use crate::app::state::player::Player;
use crate::app::state::shown::Shown;
use crate::app::views::field::Number;
use crate::app::views::{style, widgets};
use crate::explain::inspector;
use crate::scenario::Scenario;
use crate::scene::Marks;
use crate::sim::NodeIndex;
use crate::sim::radio::network::{MAX_LABEL, MAX_RUMOURS, Network};
use crate::sim::run::simulation::Simulation;
use crate::words::{counted, grouped};

const NAME_WIDTH: f32 = 108.0;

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
    ui.label(widgets::bold(inspector::heading(snapshot, node), style::LARGE));
    if let Some(name) = scenario.names.get(&snapshot.network().label(node)) {
        ui.weak(name);
    }
    if !shown.is_sandbox() {
        let tip = "Dim everything that this node cannot know";
        widgets::checkbox(ui, commands, tip, ViewCommand::ToggleNodesEye);
    }
    let editor = CollapsingHeader::new("Label and position").id_salt(shown.is_sandbox());
    editor
        .default_open(shown.is_sandbox())
        .show_unindented(ui, |ui| edit(ui, snapshot.network(), node, commands));
    if !shown.is_sandbox() {
        variables(ui, &*snapshot.run, node);
        super::what_if::outages(ui, commands);
        messages(ui, shown.player, node, commands);
    }
}

fn variables(ui: &mut Ui, run: &dyn Simulation, node: NodeIndex) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        ui.spacing_mut().interact_size.y = 16.0;
        for (name, value) in inspector::variables(run, node) {
            ui.horizontal_top(|ui| {
                ui.allocate_ui(vec2(NAME_WIDTH, 16.0), |ui| {
                    ui.set_min_width(NAME_WIDTH);
                    widgets::aside(ui, name)
                });
                let shown = ui.add(Label::new(RichText::new(&value).size(style::SMALL)).wrap());
                shown.widget_info(|| {
                    WidgetInfo::labeled(Role::Label, true, format!("{name}: {value}"))
                });
            });
        }
    });
}

fn messages(ui: &mut Ui, player: &Player, node: NodeIndex, commands: &mut Commands) {
    widgets::section(ui, "Last messages");
    let memory = player.memory(node);
    let messages = &memory.messages;
    if messages.is_empty() {
        widgets::aside(ui, "None lately.");
    }
    for (round, text) in messages.iter().rev() {
        let link = ui.link(
            RichText::new(format!("{}: {text}", grouped(round)))
                .size(style::SMALL)
                .color(style::theme(ui).ink),
        );
        if link.on_hover_text("Go to this round").clicked() {
            commands.push(RunCommand::Seek(*round).into());
        }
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
