//! What the experiments share on screen: the tabs, the progress and the buttons.

mod calibrate;
mod compare;
mod failures;
mod hunt;
mod picture;
mod plot;
mod protocol_list;
mod race;
mod sweep;

use egui::{Align, Button, Layout, ProgressBar, ScrollArea, Ui, vec2};

use super::commands::LabCommand;
use super::state::{Experiment, Lab};
use crate::app::widgets::{self, Action, Command, Commands, UiCommand, style};
use crate::scenario::Scenario;
use crate::words::{capitalised, counted, grouped};

const LARGEST: egui::Vec2 = vec2(1320.0, 800.0);
const WIDTH_FOR_ONE_ROW: f32 = 1080.0;

pub fn show(
    ui: &mut Ui,
    lab: &mut Lab,
    experiment: Experiment,
    scenario: &Scenario,
    commands: &mut Commands,
) {
    let theme = style::theme(ui);
    let size = (ui.ctx().content_rect().size() - vec2(90.0, 80.0)).min(LARGEST);
    let is_wide = size.x >= WIDTH_FOR_ONE_ROW;
    ui.set_width(size.x);
    ui.set_height(size.y);
    ui.horizontal(|ui| {
        widgets::segmented(ui, |ui| {
            for tab in Experiment::ALL {
                let command: Command = LabCommand::Show(tab).into();
                let button = Button::selectable(tab == experiment, tab.words().0);
                let clicked: bool = ui.add_enabled(commands.is_enabled(&command), button).clicked();
                commands.extend(clicked.then_some(command));
            }
        });
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::button(ui, commands, "Close", "The results are kept", UiCommand::CloseDialog);
            if is_wide {
                controls(ui, lab, experiment, commands);
            }
        });
    });
    if !is_wide && experiment != Experiment::SideBySide {
        ui.horizontal(|ui| {
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                controls(ui, lab, experiment, commands)
            })
        });
    }
    if let Some(trouble) = &lab.trouble {
        ui.colored_label(theme.failure, format!("{}.", capitalised(trouble)));
    }
    ui.add_space(4.0);
    ScrollArea::both().id_salt(experiment.words().0).auto_shrink(false).show(ui, |ui| {
        match experiment {
            Experiment::Compare => compare::show(ui, lab, scenario, theme, commands),
            Experiment::SideBySide => {
                lab.race.iter_mut().for_each(|race| race::show(ui, race, theme, commands))
            }
            Experiment::Hunt => hunt::show(ui, lab, scenario, theme, commands),
            Experiment::Sweep => sweep::show(ui, lab, scenario, theme, commands),
            Experiment::Calibrate => calibrate::show(ui, lab, scenario, theme, commands),
        }
    });
}

/// From right to left.
fn controls(ui: &mut Ui, lab: &Lab, experiment: Experiment, commands: &mut Commands) {
    let progress = lab.progress(experiment);
    for &sheet in experiment.sheets().iter().rev() {
        let command = LabCommand::Save(sheet);
        let response = ui.add_enabled(progress.done > 0, Button::new(command.label()));
        commands.extend(response.on_hover_text("As CSV").clicked().then(|| command.into()));
    }
    let done = format!("{} of {}", grouped(progress.done), counted(progress.expected, "run"));
    if progress.is_running {
        widgets::command_button(
            ui,
            commands,
            "Keep the results so far",
            LabCommand::Stop(experiment),
        );
        ui.add(
            ProgressBar::new(progress.done as f32 / progress.expected.max(1) as f32)
                .desired_width(120.0)
                .desired_height(6.0),
        );
        widgets::aside(ui, format!("{done}, {} s", progress.seconds));
    } else if progress.was_stopped {
        let (label, tip) = match experiment {
            Experiment::Compare => ("Go on", "With the protocols that have not finished"),
            _ => ("Start again", "From the first run"),
        };
        widgets::button(ui, commands, label, tip, LabCommand::Start(experiment));
        widgets::aside(ui, format!("Stopped after {done}"));
    }
}
