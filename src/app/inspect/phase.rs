//! Where the run stands: its phase, that phase's goal, and its place in the paper.

use egui::{Align, Layout, RichText, Ui};

use crate::app::playback::Shown;
use crate::app::widgets::{self, GlossaryText, style};
use crate::explain::story::{already_informed, goal_status};
use crate::sim::node::phase::{Goal, PhaseKind};
use crate::sim::protocols::Entry;
use crate::sim::run::simulation::Simulation;

/// With no phase, the heading is `title`.
pub fn heading(ui: &mut Ui, shown: Shown, title: &str) {
    let run = &*shown.snapshot().run;
    let phase = run.journal().phase_at(run.round());
    ui.spacing_mut().item_spacing.y = 3.0;
    match phase {
        _ if shown.is_sandbox() => _ = ui.heading("Sandbox"),
        None => _ = ui.heading(title),
        Some(phase) => {
            ui.horizontal_wrapped(|ui| {
                ui.heading(phase.kind.title);
                ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                    step(ui, run, style::SMALL)
                });
            });
        }
    }
    if let Some(text) = already_informed(run).filter(|_| !shown.is_sandbox()) {
        ui.add(GlossaryText::new(&text, style::SMALL).colour(style::theme(ui).rumour));
    }
}

pub fn step(ui: &mut Ui, run: &dyn Simulation, size: f32) {
    if let Some(title) = run.journal().step_at(run.round()).and_then(|step| step.title()) {
        ui.add(GlossaryText::new(&title, size).colour(style::theme(ui).soft_ink).on_one_line());
    }
}

/// Before the first phase, that of the whole run.
pub fn goal(ui: &mut Ui, run: &dyn Simulation, size: f32) {
    if run.journal().phases.is_empty() {
        return;
    }
    let (theme, phase) = (style::theme(ui), run.journal().phase_at(run.round()));
    let goal = phase.map_or(Goal::AllInformed, |phase| phase.kind.goal);
    let (lead_in, text, colour) = match phase.and_then(goal_status) {
        Some(status) => ("Goal met", status, theme.rumour),
        None => ("Goal", goal.aim().to_owned(), theme.accent),
    };
    ui.add(GlossaryText::new(&text, size).lead_in(lead_in, colour));
}

/// What the phase is for, or with none the scenario's `description`.
pub fn purpose(ui: &mut Ui, shown: Shown, description: &str) {
    let run = &*shown.snapshot().run;
    let kind = run.journal().phase_at(run.round()).map(|phase| phase.kind);
    let purpose = match kind {
        _ if shown.is_sandbox() => "No protocol, only the radio: you choose who transmits.",
        Some(kind) => kind.purpose,
        None => description,
    };
    ui.spacing_mut().item_spacing.y = 2.0;
    if !purpose.is_empty() {
        ui.add(GlossaryText::new(purpose, style::SMALL).colour(style::theme(ui).soft_ink));
    }
}

pub fn place_in_the_paper(ui: &mut Ui, run: &dyn Simulation) {
    let kind = run.journal().phase_at(run.round()).map(|phase| phase.kind);
    if let Some(kind) = kind.filter(|kind| !kind.paper.is_empty()) {
        let differs =
            if kind.departure.is_empty() { "" } else { ". The Code pane says how ours differs." };
        let place = RichText::new(format!("Paper: {}{differs}", kind.paper))
            .size(style::SMALL - 1.0)
            .weak();
        ui.label(place).on_hover_text(departure(kind));
    }
}

fn departure(kind: &PhaseKind) -> &'static str {
    if kind.departure.is_empty() { "This phase is as printed." } else { kind.departure }
}

/// In full, under the pseudocode.
pub fn in_the_paper(ui: &mut Ui, kind: &PhaseKind, protocol: &Entry) {
    let theme = style::theme(ui);
    ui.spacing_mut().item_spacing.y = 3.0;
    if !kind.paper.is_empty() {
        widgets::section(ui, "In the paper");
        let text = format!("{}. {}", kind.paper, departure(kind));
        ui.add(GlossaryText::new(&text, style::SMALL).colour(theme.soft_ink));
    }
    let guarantees = [&(protocol.own_guarantees)(), kind.guarantees].concat();
    if !guarantees.is_empty() {
        widgets::section(ui, "Guarantees");
    }
    for guarantee in guarantees {
        ui.add(
            GlossaryText::new(guarantee.promise, style::SMALL)
                .colour(theme.soft_ink)
                .without_underlines(),
        );
    }
}
