//! How the run ends, and what goes wrong in it.

use egui::{Id, RichText, Ui};

use super::story;
use crate::app::canvas::CanvasCommand;
use crate::app::edit::Edit;
use crate::app::playback::RunCommand;
use crate::app::settings::ViewCommand;
use crate::app::widgets::{self, Command, Commands, style};
use crate::explain::consequence;
use crate::explain::snapshot::Snapshot;
use crate::explain::story::{small_constants, why_broken};
use crate::lab::standings::longest_phase;
use crate::scenario::Scenario;
use crate::scene::charts::Chart;
use crate::scene::panes::Pane;
use crate::sim::radio::model::{Constant, Constants};
use crate::sim::run::journal::Breach;
use crate::sim::run::outcome::{Cause, Shortfall, not_counted};
use crate::sim::run::simulation::Simulation;
use crate::words::{self, counted, grouped};

const DISCONNECTED: &str = "The network is disconnected";
const IN_VIEW: &str = "whether the verdict is in view";
/// The card's heading and two lines, clear of the panel's fading edge.
const HEIGHT_OF_OUTCOME: f32 = 76.0;
const MOST_CAUSES: usize = 3;
const LIST_WIDTH: f32 = 340.0;

/// For a run that is over.
pub fn result(ui: &mut Ui, last: &Snapshot, commands: &mut Commands) {
    let (theme, run, journal) = (style::theme(ui), &*last.run, last.run.journal());
    if let Some(error) = &journal.script_error {
        // The story tells of an error in any later round.
        if error.round == 0 {
            ui.colored_label(theme.failure, words::capitalised(&format!("{error}.")));
        }
        return;
    }
    let colour = if run.are_survivors_informed() { theme.rumour } else { theme.failure };
    widgets::card(ui, colour, |ui| {
        if let Some(round) = journal.informed_at {
            ui.label(widgets::bold("Everyone is informed", style::LARGE));
            ui.label(format!(
                "Every node held every rumour after round {}. The schedule ended in round {}.",
                grouped(round),
                grouped(run.round())
            ));
            comparison_link(ui, commands);
        } else {
            who_is_left_out(ui, run, &last.shortfalls);
        }
        widgets::aside(
            ui,
            format!(
                "{}, {}, {} failed in range",
                counted(journal.transmissions, "transmission"),
                counted(journal.receptions, "reception"),
                grouped(journal.failed_receptions)
            ),
        );
    });
}

fn who_is_left_out(ui: &mut Ui, run: &dyn Simulation, shortfalls: &[Shortfall]) {
    let (left_out, crashed) = (run.left_out().len(), run.crashed());
    let heading = match left_out {
        0 if run.are_survivors_informed() => "Every surviving node is informed".to_owned(),
        0 => "Every node has crashed".to_owned(),
        _ => format!("{} not informed", counted(left_out, "node")),
    };
    ui.label(widgets::bold(heading, style::LARGE));
    let mut causes = shortfalls.iter().filter(|shortfall| shortfall.cause != Cause::Crashed);
    for shortfall in causes.by_ref().take(MOST_CAUSES) {
        ui.label(shortfall.sentences());
    }
    if let more @ 1.. = causes.count() {
        widgets::aside(ui, format!("And {}.", counted(more, "other cause")));
    }
    // With any circumstances, `troubles` says this already.
    if consequence::circumstances(run.setup()).is_none()
        && let Some(our_fault) = consequence::our_fault(run)
    {
        ui.label(our_fault);
    }
    if !crashed.is_empty() {
        widgets::aside(ui, not_counted(&crashed));
    }
    if let Some(risk) = small_constants(run) {
        widgets::aside(ui, risk);
    }
}

/// Before the run, so that a surprising count comes with its cause.
pub fn forecast(ui: &mut Ui, latest: &dyn Simulation, commands: &mut Commands) {
    let journal = latest.journal();
    let Some((round, share)) = journal.informed_at.zip(longest_phase(journal)) else { return };
    let text: String = format!(
        "Informing everyone here takes {}, {share}. The bound, {}, tells only how that grows with \
         the network.",
        counted(round, "round"),
        latest.setup().protocol.bound_in_words()
    );
    story::remark(ui, Some(&text));
    comparison_link(ui, commands);
}

fn comparison_link(ui: &mut Ui, commands: &mut Commands) {
    let command: Command = ViewCommand::ToggleChart(Chart::Standings).into();
    let link = RichText::new("Compare the settings").size(style::SMALL);
    if !commands.is_on(&command) && ui.link(link).clicked() {
        commands.push(command);
    }
}

/// For [`gist`], where [`troubles`] is about to be shown.
pub fn note_whether_in_view(ui: &Ui) {
    let is_in_view: bool = ui.cursor().top() + HEIGHT_OF_OUTCOME < ui.clip_rect().bottom();
    let id = Id::unique(IN_VIEW);
    if ui.data(|data| data.get_temp(id)) != Some(is_in_view) {
        ui.data_mut(|data| data.insert_temp(id, is_in_view));
        ui.ctx().request_repaint();
    }
}

/// Only the outcome, while [`troubles`] has to be scrolled to.
pub fn gist(ui: &mut Ui, run: &dyn Simulation) {
    if ui.data(|data| data.get_temp(Id::unique(IN_VIEW))) == Some(true) {
        return;
    }
    let (theme, breach) = (style::theme(ui), run.journal().broken.first());
    let is_connected: bool = run.setup().network.is_connected();
    let is_sound: bool = is_connected && breach.is_none();
    let trouble: Option<String> = match is_connected {
        true => breach.map(|one| format!("A guarantee breaks in round {}.", grouped(one.round))),
        false => Some(DISCONNECTED.to_owned()),
    };
    // With incidents, what comes of them is the news.
    let outcome: Option<String> =
        consequence::circumstances(run.setup()).and_then(|_| consequence::outcome(run)).or(trouble);
    if let Some(outcome) = outcome {
        widgets::card(ui, if is_sound { theme.accent } else { theme.failure }, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.label(widgets::bold(outcome, style::SMALL));
            widgets::aside(ui, "Scroll down for more.");
        });
    }
}

pub fn troubles(ui: &mut Ui, run: &dyn Simulation, scenario: &Scenario, commands: &mut Commands) {
    let theme = style::theme(ui);

    let (network, broken) = (&run.setup().network, &run.journal().broken);
    let circumstances = consequence::circumstances(run.setup());
    if !network.is_connected() {
        widgets::card(ui, theme.failure, |ui| {
            ui.label(widgets::bold(DISCONNECTED, style::BODY));
            widgets::aside(
                ui,
                format!(
                    "It falls into {}, and no rumour can cross between them. Move a node into the gap, or raise the range.",
                    counted(network.parts().len(), "part")
                ),
            );
        });
    }
    // On a network in parts, guarantees break for that reason alone.
    let has_broken: bool = !broken.is_empty() && run.journal().script_error.is_none();
    if circumstances.is_some() || (network.is_connected() && has_broken) {
        widgets::card(ui, if broken.is_empty() { theme.accent } else { theme.failure }, |ui| {
            ui.style_mut().override_font_id = Some(style::font(style::SMALL, false));
            ui.spacing_mut().item_spacing.y = 2.0;
            ui.spacing_mut().interact_size.y = 20.0;
            ui.spacing_mut().button_padding.y = 1.0;
            // With the pane shut, the round's story needs the room more.
            let is_full: bool = commands.is_on(&ViewCommand::TogglePane(Pane::WhatIf).into());
            if let Some(circumstances) = &circumstances {
                what_comes_of_it(ui, run, circumstances, is_full, commands);
            }
            let Some((first, later)) = broken.split_first().filter(|_| network.is_connected())
            else {
                return;
            };
            ui.horizontal_wrapped(|ui| {
                ui.label(widgets::bold("A guarantee breaks", style::SMALL));
                breach_link(ui, format!("in round {}", grouped(first.round)), first, commands);
                if !later.is_empty() {
                    let others = ui.menu_button(format!("{} more", later.len()), |ui| {
                        ui.set_max_width(LIST_WIDTH);
                        for breach in later {
                            let text = format!(
                                "Round {}: “{}”",
                                grouped(breach.round),
                                breach.guarantee.promise
                            );
                            breach_link(ui, text, breach, commands);
                        }
                    });
                    others.response.on_hover_text("The guarantees that break later");
                }
            });
            widgets::aside(ui, format!("“{}”", first.guarantee.promise));
            // Blaming an incident takes a rerun, which is ready only once the run is over.
            if is_full && first.cause.is_some_and(|miss| miss.mishap.is_none() || run.is_over()) {
                ui.label(why_broken(run, first));
            }
            if small_constants(run).is_some() {
                offer_safe_constants(ui, scenario, commands);
            }
        });
    }
}

fn what_comes_of_it(
    ui: &mut Ui,
    run: &dyn Simulation,
    circumstances: &str,
    is_full: bool,
    commands: &mut Commands,
) {
    ui.horizontal_wrapped(|ui| {
        ui.label(widgets::bold(circumstances, style::SMALL));
        let open = ViewCommand::TogglePane(Pane::WhatIf);
        if !is_full {
            widgets::command_button(ui, commands, "See them, or take them back", open);
        }
    });
    consequence::outcome(run).into_iter().for_each(|outcome| _ = ui.label(outcome));
    if let Some(round) = run.journal().first_disturbed {
        let link = ui.link(format!("The radio first differs in round {}", grouped(round)));
        if link.on_hover_text("From the run with no incidents. Go there.").clicked() {
            commands.push(RunCommand::Seek(round).into());
        }
    }
    consequence::our_fault(run).into_iter().for_each(|our_fault| _ = ui.label(our_fault));
    let caveats: Vec<String> = match is_full {
        true => consequence::caveats(run),
        false => Vec::from_iter(consequence::idle_count(run)),
    };
    for caveat in caveats {
        widgets::aside(ui, caveat);
    }
}

fn breach_link(ui: &mut Ui, text: String, breach: &Breach, commands: &mut Commands) {
    let (link, nodes) = (ui.link(text), words::nodes(&breach.nodes));
    let tip = format!("Go there and mark {nodes}. The trace calls it {}.", breach.guarantee.name);
    if link.on_hover_text(tip).clicked() {
        commands.extend([
            RunCommand::Seek(breach.round).into(),
            CanvasCommand::Select(breach.nodes.clone()).into(),
        ]);
    }
}

fn offer_safe_constants(ui: &mut Ui, scenario: &Scenario, commands: &mut Commands) {
    let constants = scenario.constants;
    let safe = Constants { dilution: Constant::Safe, selectivity: Constant::Safe, ..constants };
    if constants != safe {
        let tip = "Run again with the constants under which every guarantee holds";
        widgets::button(ui, commands, "Use safe constants", tip, Edit::SetConstants(safe));
    }
}
