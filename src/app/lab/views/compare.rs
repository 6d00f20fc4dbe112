//! Every protocol on the open network: a table, and the informed curves together.

use egui::{Align, Button, Checkbox, Grid, Layout, Rect, RichText, Role, Sense, Ui, vec2};

use super::plot;
use crate::app::edit::Edit;
use crate::app::lab::commands::LabCommand;
use crate::app::lab::findings;
use crate::app::lab::state::{Experiment, Lab};
use crate::app::widgets::{self, Commands, paint, style};
use crate::explain::consequence;
use crate::lab::compare::{self, Entrant};
use crate::lab::relabel::Relabelling;
use crate::lab::{Until, winner};
use crate::scenario::Scenario;
use crate::scene::Theme;
use crate::scene::charts::{informed, sweep as chart};
use crate::sim::protocols::Entry;
use crate::sim::radio::model::Constants;
use crate::words::{capitalised, counted, grouped};

pub fn show(
    ui: &mut Ui,
    lab: &mut Lab,
    scenario: &Scenario,
    theme: &Theme,
    commands: &mut Commands,
) {
    let (nodes, progress) = (scenario.stations.len(), lab.progress(Experiment::Compare));
    let Constants { dilution, selectivity, max_label, .. } = scenario.constants;
    let labels = scenario.stations.iter().map(|station| station.label);
    let subject: String = format!(
        "“{}”: {}, labels up to {}, δ: {dilution}, c: {selectivity}. Click a name to watch its run.",
        scenario.title_or_untitled(),
        counted(nodes, "node"),
        grouped(max_label.or_else(|| labels.max()).unwrap_or(0))
    );
    widgets::note(ui, subject);
    if let Some(unusual) = consequence::circumstances_of(scenario) {
        let text: String = format!("{unusual}, for every protocol. Run > What if has the details.");
        ui.label(widgets::bold(text, style::BODY).color(theme.failure));
    }
    let asked: (Until, usize) = (lab.until, lab.left_out.len());
    // Above the verdict, whose length varies, so that the buttons stay under the pointer.
    ui.horizontal(|ui| {
        widgets::segmented(ui, |ui| {
            ui.selectable_value(&mut lab.until, Until::End, "Whole schedules");
            ui.selectable_value(&mut lab.until, Until::Informed, "Until all are informed");
        });
        ui.add_space(16.0);
        relabelling(ui, lab.has_made_unkind(scenario), commands);
    });
    let entrants: &[Entrant] = findings::results(&lab.comparison);
    widgets::card(ui, theme.accent, |ui| {
        if progress.done == progress.expected && !entrants.is_empty() {
            winner::explain(entrants).into_iter().for_each(|sentence| _ = ui.label(sentence));
        } else {
            widgets::note(ui, "The winner is known once every ticked protocol has run.");
        }
    });
    let lower_bound = compare::lower_bound(entrants);
    let grid = Grid::new("comparison").striped(true).spacing([18.0, 0.0]).min_col_width(104.0);
    grid.show(ui, |ui| {
        headings(ui, lab.until);
        for protocol in scenario.protocols() {
            let is_ticked: bool = name(ui, protocol, &mut lab.left_out, theme, commands);
            match entrants.iter().find(|entrant| entrant.protocol == protocol) {
                Some(entrant) => cells(ui, entrant, theme),
                None if is_ticked && progress.is_running => number(ui, RichText::new("…").weak()),
                None => {}
            }
            ui.end_row();
        }
        if let Some(rounds) = lower_bound {
            ui.weak(chart::LOWER_BOUND).on_hover_text(
                "No protocol is quicker: in a round a rumour goes one hop, and a node learns one rumour",
            );
            number(ui, RichText::new(grouped(rounds)).weak());
        }
    });
    if asked != (lab.until, lab.left_out.len()) {
        commands.push(LabCommand::Start(Experiment::Compare).into());
    }
    ui.add_space(6.0);
    let (area, _) = plot::allocate(ui, "Informed curves", 0.0);
    paint::sketch(ui.painter(), informed::draw(entrants, nodes, area, theme));
}

fn relabelling(ui: &mut Ui, can_undo: bool, commands: &mut Commands) {
    widgets::note(ui, "Make the network unkind:");
    for relabelling in Relabelling::ALL {
        let tip: &str = relabelling.words().1;
        widgets::command_button(ui, commands, tip, LabCommand::MakeUnkind(relabelling));
    }
    if can_undo {
        widgets::command_button(ui, commands, "And compare again", LabCommand::UndoUnkindness);
    }
}

fn headings(ui: &mut Ui, until: Until) {
    let heading = |title: &str| RichText::new(title).size(style::SMALL).weak();
    let rounds: &str = if until == Until::End { "Schedule" } else { "Rounds run" };
    widgets::aside(ui, "Protocol");
    number(ui, heading("All informed"));
    // Beside the result that it qualifies, and so in view in a narrow window too.
    widgets::aside(ui, "Guarantees");
    for title in [rounds, "Transmissions", "Failed receptions"] {
        number(ui, heading(title));
    }
    widgets::aside(ui, format!("{rounds} by phase"));
    ui.end_row();
}

/// Returns whether it is ticked.
fn name(
    ui: &mut Ui,
    protocol: &'static Entry,
    left_out: &mut Vec<&'static Entry>,
    theme: &Theme,
    commands: &mut Commands,
) -> bool {
    let mut is_ticked: bool = !left_out.contains(&protocol);
    ui.horizontal(|ui| {
        let (tick, tip) =
            (Checkbox::without_text(&mut is_ticked), format!("Run {}", protocol.name));
        if widgets::name(ui.add(tick), Role::CheckBox, &tip).on_hover_text(&tip).changed() {
            left_out.retain(|&other| other != protocol);
            left_out.extend((!is_ticked).then_some(protocol));
        }
        let name = RichText::new(chart::marked_title(protocol));
        let button =
            Button::new(name.color(chart::colour(protocol, theme))).frame_when_inactive(false);
        if ui.add(button).on_hover_text(protocol.knows).clicked() {
            commands.push(LabCommand::Leave(Edit::SetProtocol(protocol)).into());
        }
    });
    is_ticked
}

fn cells(ui: &mut Ui, entrant: &Entrant, theme: &Theme) {
    let trial = &entrant.trial;
    number(
        ui,
        trial
            .informed_at
            .map_or(RichText::new("never").color(theme.failure), |round| grouped(round).into()),
    );
    match (&entrant.refused, trial.broken.len()) {
        (Some(cause), _) => {
            ui.colored_label(theme.failure, "cannot run").on_hover_text(capitalised(cause))
        }
        (None, 0) => match entrant.caveat {
            Some(caveat) => ui
                .weak(entrant.promise_in_words())
                .on_hover_text(format!("Nothing was promised: {caveat}")),
            None => ui.label(widgets::bold(entrant.promise_in_words(), style::BODY)).on_hover_text(
                "With these settings it informs everyone on every connected network",
            ),
        },
        (None, count) => ui
            .colored_label(theme.failure, format!("{count} broken"))
            .on_hover_text(trial.broken.join(", ")),
    };
    for count in [trial.rounds, trial.transmissions, trial.failed_receptions] {
        number(ui, grouped(count).into());
    }
    phases(ui, entrant, theme);
}

fn number(ui: &mut Ui, text: RichText) {
    let size = vec2(104.0, 20.0);
    ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
        ui.set_min_size(size);
        ui.label(text);
    });
}

/// Each phase's share of the schedule. The longest is named, and the tooltip has them all.
fn phases(ui: &mut Ui, entrant: &Entrant, theme: &Theme) {
    let total = entrant.trial.rounds.max(1) as f32;
    let response = ui.horizontal(|ui| {
        let (bar, _) = ui.allocate_exact_size(vec2(110.0, 10.0), Sense::hover());
        let mut left = bar.left();
        for (index, phase) in entrant.phases.iter().enumerate() {
            let width = bar.width() * phase.rounds as f32 / total;
            let colour =
                chart::colour(entrant.protocol, theme).gamma_multiply([1.0, 0.35, 0.65][index % 3]);
            ui.painter().rect_filled(
                Rect::from_x_y_ranges(left..=left + width, bar.y_range()),
                0.0,
                colour,
            );
            left += width;
        }
        if let Some(longest) = entrant.phases.iter().max_by_key(|phase| phase.rounds) {
            widgets::aside(
                ui,
                format!("{:.0}% {}", 100.0 * longest.rounds as f32 / total, longest.name),
            );
        }
    });
    let lines: Vec<String> = entrant
        .phases
        .iter()
        .map(|phase| format!("{}: {}", phase.name, counted(phase.rounds, "round")))
        .collect();
    response.response.on_hover_text(lines.join("\n"));
}
