//! The one strip of text that a presentation keeps: the lesson's step, or else the narration.

use egui::{Align, Layout, Ui};

use super::lesson::{self, Choices};
use super::{phase, story};
use crate::app::commands::{Commands, TeachCommand};
use crate::app::state::course::Course;
use crate::app::state::document::Document;
use crate::app::state::shown::Shown;
use crate::app::views::glossed::Glossed;
use crate::app::views::icons::Icon;
use crate::app::views::{style, widgets};
use crate::words::{grouped, joined};

const TEXT_SIZE: f32 = 17.0;
/// Room for the usual text, so that the network does not jump from round to round.
const LESSON_HEIGHT: f32 = 104.0;
const STORY_HEIGHT: f32 = 172.0;
const REASON_SIZE: f32 = 14.0;

pub fn caption(
    ui: &mut Ui,
    shown: Shown,
    document: &Document,
    course: Option<&Course>,
    commands: &mut Commands,
) {
    ui.set_min_height(if course.is_some() { LESSON_HEIGHT } else { STORY_HEIGHT });
    let run = &*shown.snapshot().run;
    let title = match (course, run.journal().phase_at(run.round())) {
        (Some(course), _) => course.step().title.as_str(),
        _ if shown.is_sandbox() => "Sandbox",
        (None, Some(phase)) => phase.kind.title,
        (None, None) => document.title(),
    };
    ui.horizontal(|ui| {
        ui.label(widgets::bold(title, style::HEADING + 2.0));
        match course {
            Some(course) => _ = ui.weak(lesson::progress(course)),
            None => phase::step(ui, run, style::BODY),
        }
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
            let (told, passed_over) = (shown.snapshot().story(), shown.player.passed_over());
            let lead = &told.passages[0];
            ui.spacing_mut().item_spacing.y = 3.0;
            phase::goal(ui, run, REASON_SIZE - 1.0);
            story::headline(ui, lead, TEXT_SIZE + 2.0);
            story::reasons(ui, lead, REASON_SIZE);
            let others = told.passages[1..].iter().map(|passage| passage.what.as_str());
            let rest =
                [lead.heard.as_str()].into_iter().chain(told.milestones.iter().map(String::as_str));
            let rest = joined(rest.chain(others).chain(passed_over));
            let ink = style::theme(ui).soft_ink;
            ui.add(Glossed::new(&rest, REASON_SIZE - 1.0).colour(ink).on_one_line());
        }
    }
}
