//! The lesson's present step, and its question.

use egui::{Align, Layout, Ui};

use super::{phase, story};
use crate::app::commands::{Commands, TeachCommand};
use crate::app::state::course::{Answer, Course};
use crate::app::state::player::Way;
use crate::app::state::shown::Shown;
use crate::app::views::glossed::Glossed;
use crate::app::views::icons::Icon;
use crate::app::views::{style, widgets};
use crate::scenario::Scenario;

/// Where the choices stand, seen from their question.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choices {
    Below,
    Beside,
}

pub fn panel(
    ui: &mut Ui,
    course: &Course,
    shown: Shown,
    scenario: &Scenario,
    commands: &mut Commands,
) {
    widgets::aside(ui, &course.lesson.title);
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        ui.add_enabled_ui(course.index > 0, |ui| {
            widgets::command_button(
                ui,
                commands,
                "The step before",
                TeachCommand::TurnPage(Way::Back),
            );
        });
        let onward = TeachCommand::TurnPage(Way::Forward);
        if course.awaits_answer() {
            widgets::button(ui, commands, "Reveal", "Show the answer without guessing", onward);
        } else if course.is_at_last() {
            widgets::button(
                ui,
                commands,
                "Finish",
                "End the lesson and keep its network",
                TeachCommand::EndLesson,
            );
        } else {
            widgets::command_button(ui, commands, "The next step", onward);
        }
        widgets::aside(ui, progress(course));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::icon_button(ui, commands, Icon::Close, "", TeachCommand::EndLesson);
        });
    });
    ui.heading(&course.step().title);
    // The answer's moment is not the one that the text describes.
    if course.answer.is_none() {
        ui.add(Glossed::new(&course.step().text, style::BODY + 0.5));
    }
    question(ui, course, scenario, style::BODY + 0.5, Choices::Below, commands);
    if !course.awaits_answer() {
        widgets::section(ui, "This round");
        phase::goal(ui, &*shown.snapshot().run, style::SMALL);
        story::brief(ui, shown.snapshot().story(), None);
    }
}

pub fn progress(course: &Course) -> String {
    format!("Step {} of {}", course.index + 1, course.lesson.steps.len())
}

pub fn question(
    ui: &mut Ui,
    course: &Course,
    scenario: &Scenario,
    size: f32,
    choices: Choices,
    commands: &mut Commands,
) {
    let theme = style::theme(ui);
    let Some(question) = &course.step().question else { return };
    let (colour, verdict) = match &course.answer {
        None => (theme.accent, None),
        Some(Answer { guess: None, truth }) => {
            (theme.accent, Some(format!("The run says: {truth}.")))
        }
        Some(Answer { guess: Some(guess), truth }) if guess == truth => {
            (theme.rumour, Some(format!("Right: {truth}.")))
        }
        Some(Answer { truth, .. }) => {
            (theme.failure, Some(format!("Not so. The run says: {truth}.")))
        }
    };
    widgets::card(ui, colour, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.label(widgets::bold(&question.text, size));
            if choices == Choices::Below {
                ui.end_row();
            }
            if let Some(verdict) = &verdict {
                ui.label(widgets::bold(verdict, size).color(colour));
                return;
            }
            for choice in &question.choices {
                widgets::command_button(
                    ui,
                    commands,
                    "Check this against the run",
                    TeachCommand::Answer(choice.clone()),
                );
            }
        });
        if verdict.is_some() {
            let has_changed = *scenario != course.step().scenario;
            ui.add(if has_changed {
                Glossed::new("That is for the network as you have changed it.", size)
            } else {
                Glossed::new(&question.because, size).lead_in("Why", colour)
            });
        }
    });
}
