//! A sweep: the form that describes it, and its results on log axes.

use clap::ValueEnum;
use egui::{Align, ComboBox, CursorIcon, Layout, RichText, Ui, vec2};

use super::{failures, plot};
use crate::app::edit::Edit;
use crate::app::lab::commands::LabCommand;
use crate::app::lab::findings;
use crate::app::lab::state::{Experiment, Lab};
use crate::app::lab::sweep_form::SweepForm;
use crate::app::widgets::{self, Commands, Number, field, paint};
use crate::lab::sweep::{self, Measure, Row, Series, Sweep};
use crate::lab::{Until, Variable};
use crate::scenario::Scenario;
use crate::scene::Theme;
use crate::scene::charts::sweep as chart;
use crate::scene::shape::Stroke;
use crate::sim::radio::network::{MAX_NODES, MAX_RUMOURS};
use crate::words::{counted, grouped, rounded};

const FORM_WIDTH: f32 = 290.0;
/// How near the pointer must be to a run, in points.
const REACH: f32 = 12.0;

pub fn show(
    ui: &mut Ui,
    lab: &mut Lab,
    scenario: &Scenario,
    theme: &Theme,
    commands: &mut Commands,
) {
    let rows = findings::results(&lab.sweep);
    let stops_early =
        lab.sweep.as_ref().is_some_and(|found| found.subject.until == Until::Informed);
    let lacks_measure: bool = stops_early && lab.measure == Measure::Schedule;
    let all = sweep::summarise(rows, if stops_early { Measure::Informed } else { lab.measure });
    let (height, column) = (ui.available_height(), Layout::top_down(Align::Min));
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(vec2(FORM_WIDTH, height), column, |ui| {
            ui.set_width(FORM_WIDTH);
            ui.spacing_mut().item_spacing.y = 4.0;
            form(ui, &mut lab.form, commands);
            key(ui, &mut lab.form, scenario, &all, theme);
        });
        ui.add_space(10.0);
        ui.allocate_ui_with_layout(vec2(ui.available_width(), height), column, |ui| {
            let Some(found) = &lab.sweep else {
                return widgets::note(ui, "Does a protocol grow as the paper says? A sweep runs it on seeded networks while one parameter grows, with the model and the constants of the open scenario.");
            };
            if found.subject.variable == Variable::Loss {
                failures::show(ui, &all, theme);
                ui.add_space(4.0);
            }
            ui.horizontal(|ui| {
                widgets::segmented(ui, |ui| {
                    for &measure in Measure::value_variants() {
                        ui.selectable_value(&mut lab.measure, measure, measure.title()).on_hover_text(widgets::help_of(&measure));
                    }
                });
                let constants = found.subject.constants;
                widgets::aside(ui, format!("δ: {}, c: {}", constants.dilution, constants.selectivity)).on_hover_text("As in the scenario that was open");
            });
            if lacks_measure {
                return widgets::note(ui, "These runs stopped once everyone was informed. Sweep again to measure their whole schedules.");
            }
            results(ui, &found.subject, rows, lab.measure, theme, commands);
            let is_fitted = all.iter().any(|series| series.constant.is_some());
            let dashed = if is_fitted { " Dashed: each protocol's bound, fitted by one constant." } else { "" };
            widgets::aside(ui, format!("Solid: the median.{dashed} Each dot is a run, and × one that failed; click to open it."));
        });
    });
}

fn form(ui: &mut Ui, form: &mut SweepForm, commands: &mut Commands) {
    let before = form.variable;
    widgets::row(ui, "Vary", &widgets::help_of(&before), |ui| {
        let choices = |ui: &mut Ui| {
            widgets::stay_above_the_dialog(ui);
            for &variable in Variable::value_variants() {
                ui.selectable_value(&mut form.variable, variable, variable.title())
                    .on_hover_text(widgets::help_of(&variable));
            }
        };
        ComboBox::from_id_salt("variable")
            .width(190.0)
            .selected_text(before.title())
            .show_ui(ui, choices)
            .response
    });
    if form.variable != before {
        form.values = SweepForm::usual_values(form.variable);
    }
    widgets::row(ui, "Values", "Whole numbers, with commas between", |ui| {
        field::text(ui, &mut form.values, |field| field.desired_width(190.0))
    });
    Number::new("Networks for each", "Their seeds count from 1", &mut form.seeds)
        .range(1..=1000)
        .show(ui, commands);
    if form.variable.leaves_nodes_free() {
        Number::new("Nodes in each", "n", &mut form.nodes)
            .range(1..=MAX_NODES as u64)
            .speed(0.25)
            .show(ui, commands);
    }
    if form.variable != Variable::Rumours {
        Number::new("Rumours in each", "k", &mut form.rumours)
            .range(1..=MAX_RUMOURS)
            .show(ui, commands);
    }
    if form.variable != Variable::MaxLabel {
        ui.checkbox(&mut form.has_wide_labels, "16-bit labels")
            .on_hover_text("Otherwise labels go from 1 to n");
    }
    ui.horizontal(|ui| {
        widgets::command_button(
            ui,
            commands,
            "It goes on if you close the lab",
            LabCommand::Start(Experiment::Sweep),
        );
        widgets::command_button(
            ui,
            commands,
            "Make this sweep the next step of a lesson",
            LabCommand::AddToLesson,
        );
    });
}

/// The choice of protocols is also the plot's legend.
fn key(ui: &mut Ui, form: &mut SweepForm, scenario: &Scenario, all: &[Series], theme: &Theme) {
    ui.add_space(6.0);
    ui.spacing_mut().item_spacing.y = 1.0;
    for protocol in scenario.protocols() {
        let series = all.iter().find(|series| series.protocol == protocol);
        let mut is_chosen = form.protocols.contains(&protocol);
        let name =
            RichText::new(chart::marked_title(protocol)).color(chart::colour(protocol, theme));
        ui.horizontal(|ui| {
            if ui.checkbox(&mut is_chosen, name).on_hover_text(protocol.knows).changed() {
                form.protocols.retain(|&other| other != protocol);
                form.protocols.extend(is_chosen.then_some(protocol));
            }
            let failed: usize = series.map_or(0, Series::failed);
            if failed > 0 {
                ui.colored_label(theme.failure, format!("{} failed", grouped(failed)));
            }
        });
        if let Some((fit, misfit)) =
            series.and_then(|series| chart::fit_in_words(series).zip(series.worst_misfit))
        {
            ui.indent("fit", |ui| {
                widgets::aside(ui, fit).on_hover_text(format!(
                    "Every median is within a factor of {} of this",
                    rounded(misfit)
                ))
            });
        }
    }
}

fn results(
    ui: &mut Ui,
    sweep: &Sweep,
    rows: &[Row],
    measure: Measure,
    theme: &Theme,
    commands: &mut Commands,
) {
    let (area, response) = plot::allocate(ui, "Sweep", 26.0);
    let Sweep { variable, ref values, .. } = *sweep;
    let plot = chart::Plot { rows, variable, values, measure, has_bounds: true, area };
    let (mut sketch, place) = (plot.draw(theme), plot.placer());
    let on_screen = |row: &Row| place(row.value, row.height(measure));
    for row in rows.iter().filter(|row| row.trial.informed_at.is_some()) {
        sketch.circle(on_screen(row), 2.0, chart::colour(row.protocol, theme), Stroke::NONE);
    }
    paint::sketch(ui.painter(), sketch);
    let Some(pointer) = response.hover_pos() else { return };
    let distance = |row: &&Row| on_screen(row).distance(pointer);
    let Some(row) = rows
        .iter()
        .filter(|row| distance(row) < REACH)
        .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    else {
        return;
    };
    ui.painter().circle_stroke(on_screen(row), 8.0, (1.5, theme.ink));
    let outcome = match (&row.refused, measure.of(&row.trial)) {
        (Some(cause), _) => format!("It could not run: {cause}"),
        (None, Some(rounds)) => counted(rounds, "round"),
        (None, None) => format!("Failed: {}", row.trial.broken.join(", ")),
    };
    let tip = format!(
        "{}, {} = {}, seed {}\n{outcome}",
        row.protocol.title,
        sweep.variable.title(),
        grouped(row.value),
        row.seed
    );
    if response.on_hover_cursor(CursorIcon::PointingHand).on_hover_text_at_pointer(tip).clicked() {
        let scenario: Scenario = sweep.scenario(row.protocol, row.value, row.seed);
        commands.push(LabCommand::Leave(Edit::ReplaceAll(Box::new(scenario))).into());
    }
}
