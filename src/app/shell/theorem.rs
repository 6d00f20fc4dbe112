//! A theorem's pane with its controls, and the figure that may take the network's place.

use std::ops::RangeInclusive;

use egui::{Role, Sense, Slider, Ui, WidgetInfo};

use super::commands::ShellCommand;
use crate::app::document::Workspace;
use crate::app::edit::Edit;
use crate::app::inspect::panes::blocks;
use crate::app::playback::RunCommand;
use crate::app::settings::{Direction, StepSize};
use crate::app::widgets::{self, Commands, paint, style};
use crate::explain::theorems::Theorem;
use crate::lab::relabel::Relabelling;
use crate::scene::charts::{FIGURE_SIZE, sweep};
use crate::scene::panes::{Block, Pane};
use crate::scene::shape::Sketch;
use crate::scene::{Theme, theorems};
use crate::sim::Round;
use crate::sim::radio::model::{Constant, Constants, Model, Without};
use crate::sim::run::setup::Setup;

/// The controls stand above all that changes, so that they stay under the pointer.
pub fn pane(
    ui: &mut Ui,
    theorem: Theorem,
    workspace: &Workspace,
    size: f32,
    commands: &mut Commands,
) {
    let (snapshot, player) = (workspace.snapshot(), &workspace.playback.player);
    let (horizon, evidence) = (player.horizon().unwrap_or(Round::MAX), workspace.charts.evidence());
    ui.spacing_mut().item_spacing.y = 6.0;
    blocks::show_one(
        ui,
        Block::Heading(theorem.title().to_owned(), style::theme(ui).ink),
        size,
        commands,
    );
    match theorem.needs(snapshot.run.setup().protocol) {
        Some(other) => widgets::button(
            ui,
            commands,
            &format!("Run “{}”", other.title),
            "",
            Edit::SetProtocol(other),
        ),
        None => controls(ui, theorem, workspace, commands),
    }
    blocks::show(
        ui,
        theorems::blocks(theorem, snapshot, evidence, horizon, style::theme(ui)),
        size,
        commands,
    );
}

fn controls(ui: &mut Ui, theorem: Theorem, workspace: &Workspace, commands: &mut Commands) {
    let setup: &Setup = workspace.playback.player.setup();
    let (mut constants, mut model): (Constants, Model) = (setup.constants, *setup.network.model());
    match theorem {
        Theorem::Dilution => {
            constant(ui, "δ", &mut constants.dilution, setup.safe.dilution.unwrap_or(1), 2..=24);
            slider(
                ui,
                "α",
                Slider::new(&mut model.alpha, 2.05..=4.0).step_by(0.05).fixed_decimals(2),
            );
            // A safe δ would follow α, and the sum would never cross.
            if let (Constant::Safe, Some(safe)) = (
                constants.dilution,
                setup.safe.dilution.filter(|_| model != *setup.network.model()),
            ) {
                constants.dilution = Constant::fixed(safe);
            }
        }
        Theorem::ClosestPair => {
            let safe: u32 = setup.families().first().map_or(1, |family| family.c as u32);
            constant(ui, "c", &mut constants.selectivity, safe, 1..=12);
        }
        Theorem::SmallestToken => {
            handover_controls(ui, workspace, &mut constants.without, commands)
        }
        Theorem::Pipelining => {
            let is_slow: bool = constants.without == Without::Pipelining;
            if ui
                .button("Swap the two runs")
                .on_hover_text("The clock stops when the upper run ends")
                .clicked()
            {
                constants.without = if is_slow { Without::Nothing } else { Without::Pipelining };
            }
        }
        Theorem::InternalNodes => {}
    }
    commands.extend((constants != setup.constants).then(|| Edit::SetConstants(constants).into()));
    commands.extend((model != *setup.network.model()).then(|| Edit::SetModel(model).into()));
}

fn handover_controls(
    ui: &mut Ui,
    workspace: &Workspace,
    without: &mut Without,
    commands: &mut Commands,
) {
    let run = workspace.playback.player.now();
    let handover = run.journal().handover_at(run.round());
    ui.horizontal_wrapped(|ui| {
        let mut has_echo: bool = *without != Without::Echo;
        if ui
            .checkbox(&mut has_echo, "Echo")
            .on_hover_text("Take the second half of each handover away")
            .changed()
        {
            *without = if has_echo { Without::Nothing } else { Without::Echo };
        }
        let ended = handover.filter(|it| it.end == run.round());
        let open = ui.add_enabled(ended.is_some(), egui::Button::new("Its rounds"));
        if let Some(handover) = ended
            .filter(|_| open.on_hover_text("Step through this handover round by round").clicked())
        {
            let first = RunCommand::StepBy(StepSize::Transmission, Direction::Forward);
            commands.extend([RunCommand::Seek(handover.start).into(), first.into()]);
        }
        let (name, tip) = Relabelling::WideLabels.words();
        if run.setup().max_label() < u16::MAX.into()
            && ui.button(name).on_hover_text(format!("{tip}. Tokens then share rounds.")).clicked()
            && let Ok(wide) = Relabelling::WideLabels.applied_to(workspace.document.scenario())
        {
            let first = RunCommand::Step(Direction::Forward);
            commands.extend([
                Edit::Rework(Box::new(wide)).into(),
                RunCommand::Reset.into(),
                first.into(),
            ]);
        }
    });
}

/// `safe` is where the slider stands until it is moved.
fn constant(
    ui: &mut Ui,
    name: &str,
    constant: &mut Constant,
    safe: u32,
    range: RangeInclusive<u32>,
) {
    let mut value: u32 = constant.value().unwrap_or(safe);
    if slider(ui, name, Slider::new(&mut value, range)) {
        *constant = Constant::fixed(value);
    }
}

/// Returns whether it was moved.
fn slider(ui: &mut Ui, name: &str, slider: Slider) -> bool {
    let row = ui.horizontal(|ui| {
        let label = ui.label(widgets::bold(name, style::HEADING));
        ui.spacing_mut().slider_width = ui.available_width() - 70.0;
        ui.add(slider.clamping(egui::SliderClamping::Edits).update_while_editing(false))
            .labelled_by(label.id)
            .changed()
    });
    row.inner
}

/// In [`FIGURE_SIZE`].
pub fn figure(workspace: &Workspace, theme: &Theme) -> Option<Sketch> {
    match &workspace.charts.sweep {
        _ if workspace.document.is_blank() => None,
        _ if workspace.layout.pane == Some(Pane::Theorem(Theorem::Dilution)) => {
            Some(theorems::dilution::figure(workspace.playback.player.setup(), theme))
        }
        sweep => sweep.as_ref().map(|(sweep, task)| sweep::of_a_step(sweep, &task.results, theme)),
    }
}

pub fn show_figure(ui: &mut Ui, figure: Sketch, has_way_back: bool, commands: &mut Commands) {
    if has_way_back {
        egui::Frame::new().inner_margin(8).show(ui, |ui| {
            widgets::button(ui, commands, "Back to the network", "", ShellCommand::Escape)
        });
    }
    let (frame, response) = ui.allocate_exact_size(ui.available_size(), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(Role::Canvas, true, "Figure"));
    paint::sketch(&ui.painter_at(frame), figure.fitted(FIGURE_SIZE, frame.shrink(8.0)));
}
