//! The least constants for the open network, and what broke with smaller ones.

use egui::{Grid, Ui};

use crate::app::edit::Edit;
use crate::app::lab::commands::LabCommand;
use crate::app::lab::findings;
use crate::app::lab::state::{Experiment, Lab};
use crate::app::widgets::{self, Commands};
use crate::lab::calibrate::Attempt;
use crate::scenario::Scenario;
use crate::scene::Theme;
use crate::words::{counted, grouped};

pub fn show(ui: &mut Ui, lab: &Lab, scenario: &Scenario, theme: &Theme, commands: &mut Commands) {
    let (attempts, progress) =
        (findings::results(&lab.calibration), lab.progress(Experiment::Calibrate));
    let is_complete = !progress.is_running && !progress.was_stopped;
    widgets::note(
        ui,
        format!(
            "The safe constants hold on every network. These are the least with which {} keeps every guarantee on “{}”.",
            scenario.protocol.title,
            scenario.title_or_untitled()
        ),
    );
    match (attempts.iter().find(|attempt| attempt.holds()), attempts.last()) {
        (Some(least), Some(safe)) => widgets::card(ui, theme.accent, |ui| {
            ui.label(widgets::bold(least.constants_in_words(), 20.0));
            ui.label(format!(
                "The schedule takes {}, against {} with safe constants. Moving a node may break these constants.",
                counted(least.trial.rounds, "round"), grouped(safe.trial.rounds)
            ));
            let edit = Edit::SetConstants(least.applied_to(scenario.constants));
            widgets::button(
                ui,
                commands,
                "Apply them",
                "Undo brings the old ones back",
                LabCommand::Leave(edit),
            );
        }),
        (None, Some(_)) if is_complete => {
            _ = ui.colored_label(theme.failure, "No constants keep every guarantee here.")
        }
        _ => {}
    }
    if !attempts.is_empty() {
        widgets::section(ui, "Tried, in order");
        Grid::new("attempts").striped(true).spacing([24.0, 2.0]).show(ui, |ui| {
            attempts.iter().for_each(|attempt| row(ui, attempt, scenario, theme, commands));
        });
    }
}

fn row(
    ui: &mut Ui,
    attempt: &Attempt,
    scenario: &Scenario,
    theme: &Theme,
    commands: &mut Commands,
) {
    let button = egui::Button::new(attempt.constants_in_words()).frame_when_inactive(false);
    if ui.add(button).on_hover_text("Watch the run with these").clicked() {
        commands.push(
            LabCommand::Leave(Edit::SetConstants(attempt.applied_to(scenario.constants))).into(),
        );
    }
    let (rounds, broken) = (attempt.trial.rounds, attempt.trial.broken.join(", "));
    if attempt.holds() {
        ui.label(format!("Keeps every guarantee, in {}", counted(rounds, "round")));
    } else {
        ui.colored_label(theme.failure, format!("Breaks {broken} in round {}", grouped(rounds)));
    }
    ui.end_row();
}
