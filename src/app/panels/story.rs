//! What is happening, in words.

use egui::{RichText, Ui};

use super::{panes, verdict};
use crate::app::command::{Commands, FileCommand, ViewCommand};
use crate::app::{App, style, widgets};
use crate::explain::narration::{self, Narration};
use crate::words::{capitalised, grouped};

/// These keep what follows the narration from jumping about as the rounds go by.
const NARRATION_HEIGHT: f32 = 132.0;
const HEADLINE_HEIGHT: f32 = 62.0;

pub fn show(app: &App, ui: &mut Ui, commands: &mut Commands) {
    // An open pane needs the room, and says more than the details would.
    let is_brief = app.layout.pane.is_some();
    heading(app, ui, is_brief);
    ui.vertical(|ui| {
        if app.sandbox.is_none() && app.player.now().is_over() && !is_brief {
            return verdict::result(app, ui);
        }
        ui.set_min_height(if is_brief { HEADLINE_HEIGHT } else { NARRATION_HEIGHT });
        narration(app, ui, is_brief);
    });
    panes::show(app, ui, commands);
    if app.sandbox.is_none() {
        padding(app, ui);
        verdict::troubles(app, ui, commands);
    }
    notices(app, ui, commands);
}

pub fn narration(app: &App, ui: &mut Ui, is_brief: bool) {
    let Narration { headline, details } = narration::narrate(app.snapshot());
    ui.label(RichText::new(headline).size(style::LARGE));
    if is_brief {
        return;
    }
    if !details.is_empty() {
        ui.label(details.join(" "));
    }
    if app.snapshot().moment.round == 0 && app.course.is_none() {
        widgets::aside(
            ui,
            "Press Space to play, or → to step. Drag a node to move it, or click it to look inside.",
        );
    }
}

fn heading(app: &App, ui: &mut Ui, is_brief: bool) {
    let phase = app.player.latest().journal().phase_at(app.player.round());
    let (title, purpose) = match phase {
        _ if app.sandbox.is_some() => {
            ("Sandbox", "No protocol, only the radio: you choose who transmits.")
        }
        Some(phase) => (phase.kind.title, phase.kind.purpose),
        None => (app.document.title(), app.document.scenario().description.as_str()),
    };
    ui.heading(title).on_hover_text(purpose);
    if !is_brief && !purpose.is_empty() {
        ui.weak(purpose);
    }
    if let Some(text) = step_in_words(app) {
        ui.label(widgets::bold(text, style::SMALL).color(app.theme.accent));
    }
    ui.separator();
}

pub fn step_in_words(app: &App) -> Option<String> {
    let round = app.player.round();
    let step = app.player.latest().journal().step_at(round).filter(|_| app.sandbox.is_none())?;
    let name = format!("{} {}", capitalised(step.name), grouped(step.number));
    Some(match step.end - step.start {
        1 => name,
        length => format!("{name}, round {} of {}", grouped(round - step.start), grouped(length)),
    })
}

fn padding(app: &App, ui: &mut Ui) {
    let run = app.player.now();
    if let Some(goal) =
        run.journal().phase_at(run.round()).and_then(narration::goal).filter(|_| !run.is_over())
    {
        widgets::card(ui, app.theme, app.theme.rumour, |ui| _ = widgets::aside(ui, goal));
    }
}

fn notices(app: &App, ui: &mut Ui, commands: &mut Commands) {
    if app.notices.is_empty() {
        return;
    }
    widgets::card(ui, app.theme, app.theme.accent, |ui| {
        ui.label(widgets::bold("Assumed on opening", style::BODY));
        for notice in &app.notices {
            widgets::aside(ui, capitalised(notice) + ".");
        }
        ui.horizontal_wrapped(|ui| {
            widgets::command_button(
                ui,
                commands,
                "Hide these notices",
                ViewCommand::DismissNotices,
            );
            if app.table.is_some() {
                widgets::button(
                    ui,
                    commands,
                    "Columns…",
                    "Say which column is which",
                    FileCommand::ChooseColumns,
                );
            }
        });
    });
}
