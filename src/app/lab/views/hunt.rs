//! A hunt: the form that describes it, and what it has found.

use egui::{Align, Layout, Ui, vec2};

use super::picture::Picture;
use super::protocol_list;
use crate::app::edit::Edit;
use crate::app::lab::commands::LabCommand;
use crate::app::lab::hunting::News;
use crate::app::lab::state::{Experiment, Lab};
use crate::app::widgets::{self, Commands, Number, style};
use crate::lab::hunt::{Find, Hunt, MOST_NODES, MOST_RUMOURS, MOST_TRIES, Objective, Search};
use crate::scenario::Scenario;
use crate::scene::Theme;
use crate::sim::protocols::Feature;
use crate::sim::radio::model::Hearing;
use crate::words::{capitalised, grouped, listed};

const FORM_WIDTH: f32 = 290.0;
const LEAST_PICTURE_HEIGHT: f32 = 160.0;
const INVITATION: &str = "Can it be broken? A hunt tries awkward networks: exact ties, long chains, \
    crowded boxes and unkind labels. It shrinks what it finds until no node or rumour can go.";
const ADVICE: &str = "To see a hunt succeed, choose naive flooding, or close the lab and set a \
    small δ or c, a rule as printed, or a rate of loss.";

pub fn show(
    ui: &mut Ui,
    lab: &mut Lab,
    scenario: &Scenario,
    theme: &Theme,
    commands: &mut Commands,
) {
    let (height, column) = (ui.available_height(), Layout::top_down(Align::Min));
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(vec2(FORM_WIDTH, height), column, |ui| {
            ui.set_width(FORM_WIDTH);
            ui.spacing_mut().item_spacing.y = 4.0;
            form(ui, &mut lab.search, commands);
            widgets::section(ui, "From the open scenario");
            if let Some(entry) =
                protocol_list::show(ui, "Protocol to hunt", scenario, scenario.protocol)
            {
                commands.extend([
                    Edit::SetProtocol(entry).into(),
                    LabCommand::Show(Experiment::Hunt).into(),
                ]);
            }
            settings(scenario).into_iter().for_each(|setting| _ = ui.label(setting));
        });
        ui.add_space(10.0);
        ui.allocate_ui_with_layout(vec2(ui.available_width(), height), column, |ui| {
            match lab.hunt.as_ref().and_then(|found| Some((found, found.results.last()?))) {
                Some((found, news)) => {
                    result(ui, &found.subject, news, found.progress().is_running, theme, commands)
                }
                None => widgets::note(ui, INVITATION),
            }
        });
    });
}

fn form(ui: &mut Ui, search: &mut Search, commands: &mut Commands) {
    ui.horizontal(|ui| {
        widgets::segmented(ui, |ui| {
            ui.selectable_value(&mut search.objective, Objective::Break, "A broken guarantee")
                .on_hover_text("The smallest network on which one breaks");
            ui.selectable_value(&mut search.objective, Objective::Slowest, "The slowest run")
                .on_hover_text("The network and labels on which informing everyone takes longest");
        })
    });
    Number::new("Most nodes", "In one network", &mut search.nodes)
        .range(1..=MOST_NODES)
        .show(ui, commands);
    Number::new("Most rumours", "In one network", &mut search.rumours)
        .range(1..=MOST_RUMOURS)
        .show(ui, commands);
    Number::new("Tries", "How many networks to try", &mut search.tries)
        .range(1..=MOST_TRIES)
        .speed(20.0)
        .show(ui, commands);
    Number::new("Seed", "Another seed tries other networks", &mut search.seed).show(ui, commands);
    let tip: &str = "It goes on if you close the lab";
    widgets::command_button(ui, commands, tip, LabCommand::Start(Experiment::Hunt));
}

/// Those that bear on a hunt.
fn settings(scenario: &Scenario) -> Vec<String> {
    let Scenario { protocol, constants, model, .. } = *scenario;
    let printed: Vec<&str> = constants.as_printed.among(protocol.printed_rules());
    let lines: [Option<String>; 6] = [
        Some(format!("α = {}, β = {}, ε = {}", model.alpha, model.beta, model.epsilon)),
        protocol.has(Feature::Backbone).then(|| format!("Dilution δ: {}", constants.dilution)),
        protocol.ssf_ids.map(|_| format!("Selectivity c: {}", constants.selectivity)),
        constants.max_label.map(|most| format!("Labels up to {}", grouped(most))),
        (!printed.is_empty()).then(|| format!("As printed: {}", listed(&printed))),
        (model.hearing == Hearing::Graph).then(|| "The graph model".to_owned()),
    ];
    let loss = scenario.incidents.iter().filter(|incident| incident.labels().is_empty());
    lines.into_iter().flatten().chain(loss.map(ToString::to_string)).collect()
}

fn result(
    ui: &mut Ui,
    hunt: &Hunt,
    news: &News,
    is_running: bool,
    theme: &Theme,
    commands: &mut Commands,
) {
    let tally = match &news.tally {
        Ok(tally) => tally,
        Err(cause) => {
            ui.colored_label(theme.failure, format!("{}.", capitalised(cause)));
            return;
        }
    };
    let Some(find) = &tally.best else {
        if is_running {
            return widgets::note(ui, "Nothing so far.");
        }
        widgets::card(ui, theme.accent, |ui| _ = ui.label(hunt.verdict(tally)));
        if hunt.search.objective == Objective::Break {
            widgets::note(ui, ADVICE);
        }
        return;
    };
    let Find { scenario, round, broken } = find;
    widgets::card(ui, if broken.is_some() { theme.failure } else { theme.accent }, |ui| {
        ui.label(widgets::bold(&scenario.title, style::HEADING));
        find.breach_in_words().into_iter().for_each(|breach| _ = ui.label(breach));
        widgets::note(ui, hunt.verdict(tally));
        widgets::button(
            ui,
            commands,
            &format!("Open it at round {}", grouped(round)),
            "Undo brings back the open scenario",
            LabCommand::Open(Box::new(scenario.clone()), *round),
        );
    });
    if let Some(snapshot) = &news.picture {
        let size = vec2(ui.available_width(), ui.available_height().max(LEAST_PICTURE_HEIGHT));
        Picture { name: "The find", snapshot, names: &scenario.names }.show(ui, size);
    }
}
