//! The one strip of text that a presentation keeps: the lesson's step, or else the narration.

use egui::{Align, Layout, Ui};

use super::lesson::{self, Choices};
use super::story;
use crate::app::commands::{Commands, TeachCommand};
use crate::app::state::course::Course;
use crate::app::state::document::Document;
use crate::app::state::shown::Shown;
use crate::app::views::glossed::Glossed;
use crate::app::views::icons::Icon;
use crate::app::views::{style, widgets};
use crate::explain::narration::{self, Narration};
use crate::words::grouped;

const TEXT_SIZE: f32 = 17.0;
/// Room for a heading and three lines, so that the network does not jump from round to round.
const LEAST_HEIGHT: f32 = 104.0;

pub fn caption(
    ui: &mut Ui,
    shown: Shown,
    document: &Document,
    course: Option<&Course>,
    commands: &mut Commands,
) {
    ui.set_min_height(LEAST_HEIGHT);
    let phase = shown.player.latest().journal().phase_at(shown.player.round());
    let (title, place) = match (course, phase) {
        (Some(course), _) => (course.step().title.as_str(), lesson::progress(course)),
        _ if shown.is_sandbox() => ("Sandbox", String::new()),
        (None, Some(phase)) => (phase.kind.title, story::step_in_words(shown).unwrap_or_default()),
        (None, None) => (document.title(), String::new()),
    };
    ui.horizontal(|ui| {
        ui.label(widgets::bold(title, style::HEADING + 2.0));
        ui.weak(place);
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::icon_button(
                ui,
                commands,
                Icon::Close,
                "Leave the presentation",
                TeachCommand::TogglePresentation,
            );
            if !shown.is_sandbox() {
                ui.weak(format!("Round {}", grouped(shown.player.round())));
            }
        });
    });
    match course {
        Some(course) => {
            if course.answer.is_none() {
                ui.add(Glossed::new(&course.step().text, TEXT_SIZE));
            }
            lesson::question(ui, course, document.scenario(), TEXT_SIZE, Choices::Beside, commands);
        }
        None => {
            let Narration { headline, details } = narration::narrate(shown.snapshot());
            ui.add(Glossed::new(&headline, TEXT_SIZE + 3.0));
            let (details, ink) = (details.join(" "), style::theme(ui).soft_ink);
            ui.add(Glossed::new(&details, TEXT_SIZE - 1.0).colour(ink).on_one_line());
        }
    }
}
