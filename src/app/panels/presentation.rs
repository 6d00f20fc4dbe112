//! The one strip of text that a presentation keeps: the lesson's step, or else the narration.

use egui::{Align, Layout, RichText, Ui};

use super::{lesson, story};
use crate::app::command::{Commands, TeachCommand};
use crate::app::icons::Icon;
use crate::app::{App, style, widgets};
use crate::explain::narration::{self, Narration};
use crate::words::grouped;

const TEXT_SIZE: f32 = 17.0;
/// Room for a heading and three lines, so that the network does not jump from round to round.
const LEAST_HEIGHT: f32 = 104.0;

pub fn caption(app: &App, ui: &mut Ui, commands: &mut Commands) {
    ui.set_min_height(LEAST_HEIGHT);
    let phase = app.player.latest().journal().phase_at(app.player.round());
    let (title, place) = match (&app.course, phase) {
        (Some(course), _) => (course.step().title.as_str(), lesson::progress(course)),
        _ if app.sandbox.is_some() => ("Sandbox", String::new()),
        (None, Some(phase)) => (phase.kind.title, story::step_in_words(app).unwrap_or_default()),
        (None, None) => (app.document.title(), String::new()),
    };
    ui.horizontal(|ui| {
        ui.label(widgets::bold(title, style::HEADING + 2.0));
        ui.weak(place);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::icon_button(
                app,
                ui,
                commands,
                Icon::Close,
                "Leave the presentation",
                TeachCommand::TogglePresentation,
            );
            if app.sandbox.is_none() {
                ui.weak(format!("Round {}", grouped(app.player.round())));
            }
        });
    });
    match &app.course {
        Some(course) => {
            if course.answer.is_none() {
                ui.label(RichText::new(&course.step().text).size(TEXT_SIZE));
            }
            lesson::question(app, course, ui, TEXT_SIZE, commands);
        }
        None => {
            let Narration { headline, details } = narration::narrate(app.snapshot());
            ui.label(RichText::new(headline).size(TEXT_SIZE + 3.0));
            ui.add(
                egui::Label::new(RichText::new(details.join(" ")).size(TEXT_SIZE - 1.0).weak())
                    .truncate(),
            );
        }
    }
}
