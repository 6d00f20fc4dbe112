//! What is happening, in words.

use egui::Ui;

use super::verdict;
use crate::app::state::document::Document;
use crate::app::state::shown::Shown;
use crate::app::views::glossed::Glossed;
use crate::app::views::{style, widgets};
use crate::explain::narration::{self, Narration};
use crate::sim::run::simulation::Simulation;
use crate::words::{capitalised, grouped};

/// These keep what follows the narration from jumping about as the rounds go by.
const NARRATION_HEIGHT: f32 = 132.0;
const HEADLINE_HEIGHT: f32 = 62.0;

/// It is brief beside an open pane, which needs the room and says more than the details would.
pub fn show(ui: &mut Ui, shown: Shown, document: &Document, is_brief: bool) {
    heading(ui, shown, document, is_brief);
    ui.vertical(|ui| {
        if !shown.is_sandbox() && shown.player.now().is_over() && !is_brief {
            return verdict::result(ui, shown.player.now());
        }
        ui.set_min_height(if is_brief { HEADLINE_HEIGHT } else { NARRATION_HEIGHT });
        narration(ui, shown, is_brief);
    });
}

fn narration(ui: &mut Ui, shown: Shown, is_brief: bool) {
    let Narration { headline, details } = narration::narrate(shown.snapshot());
    ui.add(Glossed::new(&headline, style::LARGE));
    if is_brief {
        return;
    }
    if !details.is_empty() {
        ui.add(Glossed::new(&details.join(" "), style::BODY));
    }
    if shown.snapshot().moment.round == 0 {
        widgets::aside(
            ui,
            "Press Space to play, or → to step. Drag a node to move it, or click it to look inside.",
        );
    }
}

fn heading(ui: &mut Ui, shown: Shown, document: &Document, is_brief: bool) {
    let phase = shown.player.latest().journal().phase_at(shown.player.round());
    let (title, purpose) = match phase {
        _ if shown.is_sandbox() => {
            ("Sandbox", "No protocol, only the radio: you choose who transmits.")
        }
        Some(phase) => (phase.kind.title, phase.kind.purpose),
        None => (document.title(), document.scenario().description.as_str()),
    };
    ui.heading(title).on_hover_text(purpose);
    if !is_brief && !purpose.is_empty() {
        ui.add(Glossed::new(purpose, style::BODY).colour(style::theme(ui).soft_ink));
    }
    if let Some(text) = step_in_words(shown) {
        ui.label(widgets::bold(text, style::SMALL).color(style::theme(ui).accent));
    }
    ui.separator();
}

pub fn step_in_words(shown: Shown) -> Option<String> {
    let round = shown.player.round();
    let step = shown.player.latest().journal().step_at(round).filter(|_| !shown.is_sandbox())?;
    let name = format!("{} {}", capitalised(step.name), grouped(step.number));
    Some(match step.end - step.start {
        1 => name,
        length => format!("{name}, round {} of {}", grouped(round - step.start), grouped(length)),
    })
}

pub fn padding(ui: &mut Ui, run: &dyn Simulation) {
    if let Some(goal) =
        run.journal().phase_at(run.round()).and_then(narration::goal).filter(|_| !run.is_over())
    {
        widgets::card(ui, style::theme(ui).rumour, |ui| _ = widgets::aside(ui, goal));
    }
}
