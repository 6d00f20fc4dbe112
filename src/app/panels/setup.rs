//! The network's figures, the model's parameters and the layers.

use egui::{Align, CollapsingHeader, DragValue, Layout, Response, Ui};

use crate::app::command::{Command, Commands};
use crate::app::edit::Edit;
use crate::app::{App, style, widgets};
use crate::scene::Layer;
use crate::sim::model::{Constant, Constants};
use crate::sim::schedule::Ssf;
use crate::words::{counted, grouped, rounded};

const USUAL_SELECTIVITY: u32 = 3;

pub fn show(app: &App, ui: &mut Ui, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.y = 4.0;
    ui.spacing_mut().indent = 16.0;
    let fold = |ui: &mut Ui, title: &str, open: bool, contents: &mut dyn FnMut(&mut Ui)| {
        CollapsingHeader::new(widgets::bold(title, style::BODY))
            .default_open(open)
            .show_unindented(ui, contents);
        ui.add_space(4.0);
    };
    fold(ui, "Network", true, &mut |ui| figures(app, ui));
    fold(ui, "Radio", true, &mut |ui| model(app, ui, commands));
    if app.document.scenario().protocol.uses_selectivity {
        fold(ui, "Constants", true, &mut |ui| constants(app, ui, commands));
    }
    fold(ui, "Layers", false, &mut |ui| {
        for layer in Layer::ALL {
            let (title, tip) = layer.words();
            if ui.checkbox(&mut app.layers.shows(layer), title).on_hover_text(tip).clicked() {
                commands.push(Command::ToggleLayer(layer));
            }
        }
    });
}

/// A name on the left and its control or value on the right.
fn row(ui: &mut Ui, name: &str, tip: &str, value: impl FnOnce(&mut Ui) -> Response) {
    ui.horizontal(|ui| {
        let label = ui.label(name).on_hover_text(tip);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            value(ui).labelled_by(label.id).on_hover_text(tip)
        });
    });
}

fn figures(app: &App, ui: &mut Ui) {
    let network = &app.player.now().setup().network;
    let none = || "none".to_owned();
    ui.spacing_mut().interact_size.y = 17.0;
    for (name, value, tip) in [
        ("Nodes n", grouped(network.node_count()), "How many nodes there are"),
        ("Rumours k", grouped(network.rumour_count()), "How many rumours every node must learn"),
        (
            "Diameter D",
            network.diameter().map_or_else(none, grouped),
            "The most hops that any two nodes are apart",
        ),
        ("Largest degree Δ", grouped(network.max_degree()), "The most neighbours that a node has"),
        (
            "Granularity g",
            network.granularity().map_or_else(none, rounded),
            "The range over the least distance between two nodes",
        ),
    ] {
        row(ui, name, tip, |ui| ui.label(value));
    }
}

fn model(app: &App, ui: &mut Ui, commands: &mut Commands) {
    let before = app.document.scenario().model;
    let mut model = before;
    // Dragging stops at the least useful value, while a typed one is checked and explained.
    let mut number = |name: &str, tip: &str, value: &mut f64, least: f64, speed: f64| {
        row(ui, name, tip, |ui| {
            let field = DragValue::new(value).speed(speed).update_while_editing(false);
            let response = ui.add(field.custom_formatter(|value, _| rounded(value)));
            if response.dragged() && response.changed() {
                *value = value.max(least);
            }
            response
        });
    };
    number(
        "Range r",
        "How far a lone transmission is heard, in the scenario's units",
        &mut model.range,
        before.range / 2.0,
        before.range / 200.0,
    );
    number(
        "Path loss α",
        "A signal fades as distance to the power −α. Above 2.",
        &mut model.alpha,
        2.05,
        0.01,
    );
    number(
        "Threshold β",
        "The least ratio of signal to noise plus interference that can be decoded. At least 1.",
        &mut model.beta,
        1.0,
        0.01,
    );
    number(
        "Sensitivity ε",
        "The margin over the threshold that a lone signal has at the edge of the range. Above 0.",
        &mut model.epsilon,
        0.01,
        0.005,
    );
    if model != before {
        commands.push(Command::Edit(Edit::SetModel(model)));
    }
}

fn constants(app: &App, ui: &mut Ui, commands: &mut Commands) {
    let before = app.document.scenario().constants;
    let tip =
        "Among any c nodes, each gets a round to itself. Safe gives every label its own round.";
    let selectivity = constant(ui, "Selectivity c", tip, before.selectivity, USUAL_SELECTIVITY);
    let ssf = Ssf::new(u64::from(app.player.now().setup().max_label()), selectivity);
    let kind = if matches!(ssf, Ssf::RoundRobin { .. }) {
        "one label in each"
    } else {
        "labels share them"
    };
    widgets::aside(ui, format!("{} a run; {kind}", counted(ssf.length(), "round")));
    let after = Constants { selectivity, ..before };
    if after != before {
        commands.push(Command::Edit(Edit::SetConstants(after)));
    }
}

fn constant(ui: &mut Ui, name: &str, tip: &str, constant: Constant, usual: u32) -> Constant {
    let (mut safe, mut value) = (constant == Constant::Safe, constant.value().unwrap_or(usual));
    row(ui, name, tip, |ui| {
        if safe {
            return ui.weak("safe");
        }
        ui.add(
            DragValue::new(&mut value)
                .range(1..=1000)
                .clamp_existing_to_range(false)
                .speed(0.05)
                .update_while_editing(false),
        )
    });
    let symbol = name.chars().last().unwrap_or_default();
    ui.checkbox(&mut safe, format!("Use the safe {symbol}"))
        .on_hover_text("With safe constants no guarantee ever breaks");
    if safe { Constant::Safe } else { Constant::fixed(value) }
}
