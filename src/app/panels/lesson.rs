//! The lesson's present step, and its question.

use egui::{Align, Layout, RichText, Ui};

use super::story;
use crate::app::command::{Commands, TeachCommand};
use crate::app::course::{Answer, Course};
use crate::app::icons::Icon;
use crate::app::player::Way;
use crate::app::{App, style, widgets};
use crate::explain::narration;

pub fn panel(app: &App, ui: &mut Ui, commands: &mut Commands) {
    let Some(course) = &app.course else { return };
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
            widgets::icon_button(app, ui, commands, Icon::Close, "", TeachCommand::EndLesson);
        });
    });
    ui.heading(&course.step().title);
    // The answer's moment is not the one that the text describes.
    if course.answer.is_none() {
        ui.label(RichText::new(&course.step().text).size(style::BODY + 0.5));
    }
    question(app, course, ui, style::BODY + 0.5, commands);
    if !course.awaits_answer() {
        widgets::section(ui, "This round");
        widgets::aside(ui, narration::narrate(app.snapshot()).headline);
        story::step_in_words(app).into_iter().for_each(|step| _ = widgets::aside(ui, step));
    }
}

pub fn progress(course: &Course) -> String {
    format!("Step {} of {}", course.index + 1, course.lesson.steps.len())
}

pub fn question(app: &App, course: &Course, ui: &mut Ui, size: f32, commands: &mut Commands) {
    let Some(question) = &course.step().question else { return };
    let (colour, verdict) = match &course.answer {
        None => (app.theme.accent, None),
        Some(Answer { guess: None, truth }) => {
            (app.theme.accent, Some(format!("The run says: {truth}.")))
        }
        Some(Answer { guess: Some(guess), truth }) if guess == truth => {
            (app.theme.rumour, Some(format!("Right: {truth}.")))
        }
        Some(Answer { truth, .. }) => {
            (app.theme.failure, Some(format!("Not so. The run says: {truth}.")))
        }
    };
    widgets::card(ui, app.theme, colour, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.label(widgets::bold(&question.text, size));
            if app.presenting.is_none() {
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
            let has_changed = *app.document.scenario() != course.step().scenario;
            let because = if has_changed {
                "That is for the network as you have changed it."
            } else {
                &question.because
            };
            ui.label(RichText::new(because).size(size));
        }
    });
}
