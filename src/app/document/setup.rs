//! The network's figures, the model's parameters and the layers.

use std::num::NonZeroU32;

use egui::accesskit::Role;
use egui::{CollapsingHeader, Ui};

use super::state::Document;
use crate::app::edit::Edit;
use crate::app::playback::{Figures, Player};
use crate::app::settings::ViewCommand;
use crate::app::widgets::{self, Commands, Number, field, row, style};
use crate::lesson::{Change, Limits};
use crate::scenario::{MAX_TEXT_LETTERS, Scenario};
use crate::scene::Layer;
use crate::sim::protocols::Feature;
use crate::sim::radio::model::Constant;
use crate::sim::schedule::Ssf;
use crate::words::{counted, grouped, rounded};

const USUAL_SELECTIVITY: u32 = 3;

/// A blank scenario has no `player`.
pub fn show(ui: &mut Ui, document: &Document, player: Option<&Player>, commands: &mut Commands) {
    let scenario: &Scenario = document.scenario();
    ui.spacing_mut().item_spacing.y = 4.0;
    ui.spacing_mut().indent = 16.0;
    let fold = |ui: &mut Ui, title: &str, open: bool, contents: &mut dyn FnMut(&mut Ui)| {
        CollapsingHeader::new(widgets::bold(title, style::BODY))
            .default_open(open)
            .show_unindented(ui, contents);
        ui.add_space(4.0);
    };
    fold(ui, "Network", true, &mut |ui| {
        title(ui, scenario, commands);
        player.inspect(|player| figures(ui, player));
    });
    fold(ui, "Radio", true, &mut |ui| model(ui, scenario, commands));
    let protocol = scenario.protocol;
    if let Some(player) = player
        && (!protocol.features.is_empty() || protocol.ssf_ids.is_some())
    {
        fold(ui, "Constants", true, &mut |ui| constants(ui, player, None, commands));
    }
    fold(ui, "Description", false, &mut |ui| description(ui, document, commands));
    fold(ui, "Layers", false, &mut |ui| {
        for layer in Layer::ALL.into_iter().filter(|layer| layer.applies_to(protocol)) {
            widgets::checkbox(ui, commands, layer.words().1, ViewCommand::ToggleLayer(layer));
        }
    });
}

fn title(ui: &mut Ui, scenario: &Scenario, commands: &mut Commands) {
    let mut title = scenario.title.clone();
    let field = field::text(ui, &mut title, |field| {
        field.hint_text("Title").char_limit(MAX_TEXT_LETTERS).desired_width(f32::INFINITY)
    });
    field.on_hover_text("The scenario's title");
    if title != scenario.title {
        commands.push(Edit::SetTitle(title).into());
    }
}

fn description(ui: &mut Ui, document: &Document, commands: &mut Commands) {
    let before: &str = &document.scenario().description;
    let mut text: String = before.to_owned();
    field::paragraph(ui, "What this network shows", &mut text);
    if text != before {
        commands.push(Edit::SetDescription(text).into());
    }
    if document.description() != before {
        widgets::aside(ui, "It was written for other settings, so it is hidden until you edit it.");
    }
}

fn figures(ui: &mut Ui, player: &Player) {
    let network = &player.now().setup().network;
    let none = || "none".to_owned();
    let [diameter, degree, granularity]: [String; 3] = match player.figures() {
        Some(Figures { diameter, max_degree, granularity }) => [
            diameter.map_or_else(none, grouped),
            grouped(max_degree),
            granularity.map_or_else(none, rounded),
        ],
        None => ["…"; 3].map(str::to_owned),
    };
    ui.spacing_mut().interact_size.y = 17.0;
    for (name, value, tip) in [
        ("Nodes n", grouped(network.node_count()), "How many nodes there are"),
        ("Rumours k", grouped(network.rumour_count()), "How many rumours every node must learn"),
        ("Diameter D", diameter, "The most hops that any two nodes are apart"),
        ("Largest degree Δ", degree, "The most neighbours that a node has"),
        ("Granularity g", granularity, "The range over the least distance between two nodes"),
    ] {
        row(ui, name, tip, |ui| ui.label(value));
    }
}

fn model(ui: &mut Ui, scenario: &Scenario, commands: &mut Commands) {
    let before = scenario.model;
    let mut model = before;
    // Dragging stops at the least useful value, while a typed one is checked and explained.
    let mut number = |name: &str, tip: &str, value: &mut f64, least: f64, speed: f64| {
        let field = Number::new(name, tip, value).speed(speed).format(rounded).show(ui, commands);
        if field.dragged() && field.changed() {
            *value = value.max(least);
        }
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
        commands.push(Edit::SetModel(model).into());
    }
}

/// With `limits`, only those that a task allows.
pub fn constants(ui: &mut Ui, player: &Player, limits: Option<&Limits>, commands: &mut Commands) {
    let allows = |change: Change| limits.is_none_or(|limits| limits.allows(change));
    let setup = player.now().setup();
    let before = setup.constants;
    let mut after = before;
    if let Some(dilution) = setup.dilution.filter(|_| allows(Change::Dilution)) {
        let tip = "Boxes that transmit together are δ boxes apart";
        let named = [(Constant::Safe, "Safe", "A δ that is proved to be enough on every network")];
        after.dilution =
            constant(ui, "Dilution δ", tip, &named, before.dilution, dilution, commands);
        widgets::aside(ui, format!("δ = {dilution}: {} a slot", counted(dilution.pow(2), "round")));
        ui.add_space(4.0);
    }
    if let Some(ssf) = setup.ssf().filter(|_| allows(Change::Selectivity)) {
        let tip = "Among any c nodes, each gets a turn to itself";
        let named = [
            (
                Constant::Safe,
                "Safe",
                "Each phase takes the shortest family that is proved to be enough for it",
            ),
            (
                Constant::RoundRobin,
                "Round robin",
                "No two nodes share a turn. That is always enough, but it is slow when labels are long",
            ),
        ];
        after.selectivity = constant(
            ui,
            "Selectivity c",
            tip,
            &named,
            before.selectivity,
            USUAL_SELECTIVITY,
            commands,
        );
        let kind =
            if matches!(ssf, Ssf::RoundRobin { .. }) { "none shared" } else { "each shared" };
        let most = if before.selectivity == Constant::Safe { "Longest: " } else { "" };
        widgets::aside(ui, format!("{most}{} a run, {kind}", counted(ssf.length(), "turn")));
    }
    if (setup.protocol.has(Feature::Chance) || setup.protocol.has(Feature::Script))
        && limits.is_none()
    {
        Number::new("Seed", "The same seed gives the same run", &mut after.random_seed)
            .show(ui, commands);
    }
    if setup.protocol.has(Feature::Chance) && limits.is_none() {
        let mut rounds =
            player.latest().journal().phases.last().map_or(1, |phase| phase.end as u32);
        let field = Number::new("Rounds", "How long the nodes keep trying", &mut rounds);
        if field.range(1..=u32::MAX).speed(0.25).format(grouped).show(ui, commands).changed() {
            after.random_rounds = NonZeroU32::new(rounds);
        }
    }
    if after != before {
        commands.push(Edit::SetConstants(after).into());
    }
}

/// A choice between the `named` values, each with its words and its tip, and a number.
fn constant(
    ui: &mut Ui,
    name: &str,
    tip: &str,
    named: &[(Constant, &str, &str)],
    mut constant: Constant,
    usual: u32,
    commands: &mut Commands,
) -> Constant {
    let mut value: u32 = constant.value().unwrap_or(usual);
    if constant.value().is_some() {
        Number::new(name, tip, &mut value).range(1..=1000).speed(0.05).show(ui, commands);
        constant = Constant::fixed(value);
    } else {
        ui.label(name).on_hover_text(tip);
    }
    let symbol: char = name.chars().last().unwrap_or_default();
    let number = (
        Constant::fixed(value),
        "Number",
        "One value for all phases. If it is too small, a guarantee may break",
    );
    ui.horizontal(|ui| {
        widgets::segmented(ui, |ui| {
            ui.spacing_mut().button_padding.x = 5.0;
            for &(choice, words, tip) in named.iter().chain([&number]) {
                let button = ui.selectable_value(&mut constant, choice, words).on_hover_text(tip);
                widgets::name(button, Role::Button, &format!("{words} {symbol}"));
            }
        });
    });
    constant
}
