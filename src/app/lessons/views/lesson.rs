//! The lesson's present step, and its question.

use egui::{Align, Button, Color32, Layout, PointerButton, RichText, Stroke, Ui};

use super::task;
use crate::app::inspect::{phase, story};
use crate::app::lessons::commands::TeachCommand;
use crate::app::lessons::editor_commands::WriteCommand;
use crate::app::lessons::homework_commands::HomeworkCommand;
use crate::app::lessons::session::{Answer, Change, LessonSession, StepStatus};
use crate::app::lessons::transition::StepTransition;
use crate::app::platform::shell::IS_PAGE;
use crate::app::playback::Shown;
use crate::app::settings::Direction;
use crate::app::widgets::{self, Commands, GlossaryText, Icon, glossary_text, room, style};
use crate::lesson::built_in;
use crate::markup;
use crate::scenario::Scenario;
use crate::words::on_one_line;

/// Where the choices stand, seen from their question.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choices {
    Below,
    Beside,
}

pub fn panel(
    ui: &mut Ui,
    session: &LessonSession,
    shown: Shown,
    scenario: &Scenario,
    is_being_written: bool,
    commands: &mut Commands,
) {
    ui.horizontal_wrapped(|ui| {
        widgets::aside(ui, session.lesson.title_or_untitled());
        widgets::aside(ui, progress(session));
    });
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        ui.add_enabled_ui(session.index > 0, |ui| {
            widgets::command_button(
                ui,
                commands,
                "The step before",
                TeachCommand::TurnPage(Direction::Back),
            );
        });
        ui.add_enabled_ui(!would_overshoot(ui, session), |ui| onward(ui, session, commands));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if is_being_written {
                widgets::button(ui, commands, "Editor", "Back to the editor", WriteCommand::Edit);
            } else {
                widgets::icon_button(ui, commands, Icon::Close, "", TeachCommand::EndLesson);
            }
        });
    });
    if session.transition.is_some() {
        ui.heading(destination(session));
        if room::has_keys(ui.ctx()) {
            widgets::aside(ui, HOW_TO_SKIP);
        }
        return on_the_way(ui, session, shown, style::BODY + 0.5);
    }
    ui.heading(&session.step().title);
    if let Some(student) = &session.student {
        let whose: String = format!("The answer of {}", on_one_line(student, 32));
        ui.label(widgets::bold(whose, style::BODY).color(style::theme(ui).accent));
        widgets::button(ui, commands, "Back to the marks", "", HomeworkCommand::ShowMarks);
    }
    let status = session.status(scenario, shown);
    ui.horizontal_wrapped(|ui| mark(ui, status, commands));
    text(ui, session, status, style::BODY + 0.5);
    question(ui, session, scenario, status, style::BODY + 0.5, Choices::Below, commands);
    task::in_a_panel(ui, session, shown.player, commands);
    if session.is_handed_in() && session.student.is_none() {
        homework(ui, session, commands);
    }
    // Many tasks are solved by making the run fail, and the red of that would read as a verdict.
    let would_alarm: bool = session.is_solved() && shown.snapshot().story().passages[0].is_grave;
    // A drafted step has said it already.
    let is_said = session.step().task.is_none()
        && markup::plain(&session.step().text).starts_with(shown.snapshot().story().headline());
    if !session.awaits_answer()
        && !session.shows_figure()
        && !would_alarm
        && (!is_said || session.answer.is_some())
    {
        widgets::section(ui, "This round");
        story::show(ui, shown, None, style::BODY + 0.5);
        story::details(ui, shown, None, commands);
    }
}

/// Whether this is the second click of a double click, on a button that no longer just turns the page.
pub fn would_overshoot(ui: &Ui, session: &LessonSession) -> bool {
    let is_repeat: bool = ui.input(|input| {
        input.pointer.button_double_clicked(PointerButton::Primary)
            || input.pointer.button_triple_clicked(PointerButton::Primary)
    });
    is_repeat && session.transition.is_none() && (session.can_reveal() || session.is_at_last())
}

fn onward(ui: &mut Ui, session: &LessonSession, commands: &mut Commands) {
    let turn = TeachCommand::TurnPage(Direction::Forward);
    if session.transition.is_some() {
        widgets::button(ui, commands, "Skip", "Go straight there", turn);
    } else if session.is_at_last() && session.is_handed_in() {
        widgets::command_button(ui, commands, HAND_IN_TIP, HomeworkCommand::ShowHandIn);
    } else if session.can_reveal() {
        widgets::button(ui, commands, "Reveal", "Show the answer without guessing", turn);
    } else if let Some(next) = built_in::after(&session.lesson).filter(|_| session.is_at_last()) {
        widgets::button(ui, commands, "Next lesson", next.title(), turn);
    } else if session.is_at_last() {
        let tip = "End the lesson and keep its network";
        widgets::button(ui, commands, "Finish", tip, TeachCommand::EndLesson);
    } else {
        widgets::command_button(ui, commands, "The next step", turn);
    }
}

/// Whose answers these are, where they are kept, and what can be done with them.
fn homework(ui: &mut Ui, session: &LessonSession, commands: &mut Commands) {
    ui.separator();
    let whose: String = match session.owner.as_str() {
        "" => "Your answers".to_owned(),
        name => format!("The answers of {}", on_one_line(name, 32)),
    };
    let place: &str =
        if IS_PAGE { "in this browser, which may drop them" } else { "on this computer" };
    let is_for_marking: bool = session.origin.is_some() && !session.lesson.is_students_copy;
    let words: String = match is_for_marking {
        true => "A homework, in the teacher's copy.".to_owned(),
        false => format!("{whose} are kept only {place}. A hand-in is the safe copy."),
    };
    widgets::aside(ui, words);
    ui.horizontal(|ui| {
        let mut link = |text: &str, tip: &str, command: HomeworkCommand| {
            let link = if room::is_phone(ui.ctx()) {
                ui.button(text)
            } else {
                ui.link(RichText::new(text).size(style::SMALL)).on_hover_text(tip)
            };
            commands.extend(link.clicked().then(|| command.into()));
        };
        if !session.is_at_last() {
            link("Hand in…", HAND_IN_TIP, HomeworkCommand::ShowHandIn);
        }
        link("Start afresh…", "Clear these answers and their name", HomeworkCommand::OfferToClear);
        if !session.lesson.is_students_copy {
            link("Marks…", "Mark hand-ins, or go back to their marks", HomeworkCommand::ShowMarks);
        }
    });
}

const HAND_IN_TIP: &str = "See what is done, and save the file for your teacher";
pub const HOW_TO_SKIP: &str = "PageDown skips ahead";

pub fn destination(session: &LessonSession) -> String {
    match session.answer {
        Some(_) => "Playing to the answer…".to_owned(),
        None => format!("Playing to step {}…", session.index + 1),
    }
}

/// The narration, while the run plays towards a step or an answer.
pub fn on_the_way(ui: &mut Ui, session: &LessonSession, shown: Shown, size: f32) {
    if session.transition.as_ref().and_then(StepTransition::beat).is_some_and(|beat| beat.is_told) {
        story::show(ui, shown, None, size + 1.0);
    } else {
        phase::goal(ui, &*shown.snapshot().run, size - 2.0);
    }
}

/// Says if the step is no longer as the lesson has it.
pub fn mark(ui: &mut Ui, status: StepStatus, commands: &mut Commands) {
    let theme = style::theme(ui);
    let text = match status {
        StepStatus::Intact => return,
        StepStatus::StillTrue => RichText::new("Altered. The words are for the original.").weak(),
        StepStatus::Changed(what) => {
            widgets::bold(format!("Changed: {}.", what.words()), style::BODY).color(theme.failure)
        }
    };
    ui.label(text);
    let label = widgets::with_key(ui, "Restore", TeachCommand::RestoreStep);
    widgets::button(
        ui,
        commands,
        &label,
        "Put the step back as the lesson has it",
        TeachCommand::RestoreStep,
    );
}

/// An answer's moment is not the one that the step's text describes, so then there is none.
pub fn text(ui: &mut Ui, session: &LessonSession, status: StepStatus, size: f32) {
    if session.answer.is_none() {
        ui.add(GlossaryText::new(&session.step().text, size).marked_up().colour(ink(ui, status)));
    }
}

/// Words that may no longer be true fade.
fn ink(ui: &Ui, status: StepStatus) -> Color32 {
    let theme = style::theme(ui);
    if matches!(status, StepStatus::Changed(_)) { theme.faint_ink } else { theme.ink }
}

pub fn progress(session: &LessonSession) -> String {
    format!("Step {} of {}", session.index + 1, session.lesson.steps.len())
}

pub fn question(
    ui: &mut Ui,
    session: &LessonSession,
    scenario: &Scenario,
    status: StepStatus,
    size: f32,
    choices: Choices,
    commands: &mut Commands,
) {
    let theme = style::theme(ui);
    let Some(question) = &session.step().question else { return };
    let truth =
        session.answer.as_ref().map(|answer| question.label_of(&answer.truth)).unwrap_or_default();
    let truth = truth.trim_end_matches('.');
    let says = if question.fact.is_some() { "The run says" } else { "The answer" };
    let is_outdated = |answer: &Answer| {
        *answer.scenario != *scenario || status == StepStatus::Changed(Change::Transmitters)
    };
    let (colour, verdict) = match &session.answer {
        None => (theme.accent, None),
        Some(answer) if is_outdated(answer) && question.fact.is_some() => {
            (theme.faint_ink, Some(format!("Before the change, the run said: {truth}.")))
        }
        Some(_) if question.fact.is_none() && *scenario != *session.step().scenario => {
            (theme.faint_ink, Some(format!("On the lesson's own network: {truth}.")))
        }
        Some(Answer { guess: None, .. }) => (theme.accent, Some(format!("{says}: {truth}."))),
        Some(answer) if answer.guess.as_ref() == Some(&answer.truth) => {
            (theme.rumour, Some(format!("Right: {truth}.")))
        }
        Some(_) => (theme.failure, Some(format!("Not so. {says}: {truth}."))),
    };
    widgets::card(ui, colour, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.add(GlossaryText::new(&question.text, size).marked_up().bold().without_underlines());
            if choices == Choices::Below {
                ui.end_row();
            }
            if let Some(verdict) = &verdict {
                ui.add(
                    GlossaryText::new(verdict, size)
                        .marked_up()
                        .bold()
                        .without_underlines()
                        .colour(colour),
                );
                let is_edited = |answer: &Answer| *answer.scenario != *scenario;
                if question.fact.is_some()
                    && session.answer.as_ref().is_some_and(is_edited)
                    && scenario.protocol == session.step().scenario.protocol
                {
                    let tip = "Answer the question for the network as it is now";
                    widgets::command_button(ui, commands, tip, TeachCommand::AnswerAgain);
                }
                return;
            }
            // A class is not shown what the lecturer once guessed.
            let is_homework = session.lesson.is_homework;
            let guess = session.guess.as_ref().filter(|_| is_homework || choices == Choices::Below);
            let tip = if is_homework {
                "Choose this. You can change your mind."
            } else {
                "Check this answer"
            };
            for choice in &question.choices {
                let is_chosen = guess == Some(&choice.value);
                let label: String = match is_homework {
                    true => format!("{} {}", if is_chosen { '●' } else { '○' }, choice.label()),
                    false => choice.label(),
                };
                let button = Button::new(glossary_text::styled(ui, &label, style::BODY))
                    .selected(is_chosen)
                    .stroke(Stroke::new(if is_chosen { 2.0 } else { 1.0 }, colour))
                    .wrap();
                if choices == Choices::Below
                    && question.choices.iter().any(|choice| !choice.words.is_empty())
                    && ui.cursor().left() > ui.max_rect().left() + 1.0
                {
                    ui.end_row();
                }
                let clicked = ui.add(button).on_hover_text(tip).clicked();
                commands.extend(clicked.then(|| TeachCommand::Answer(choice.value.clone()).into()));
            }
            if !is_homework && question.choices.iter().any(|choice| guess == Some(&choice.value)) {
                ui.end_row();
                widgets::aside(ui, "Your last answer is marked.");
            }
        });
        if verdict.is_some() && !question.because.trim().is_empty() {
            let is_own: bool = *scenario == *session.step().scenario;
            ui.add(if is_own || status == StepStatus::StillTrue {
                // The claims that still hold may not cover all that it says.
                let lead_in: &str = if is_own { "Why" } else { "Why, on the original network" };
                GlossaryText::new(&question.because, size)
                    .marked_up()
                    .lead_in(lead_in, colour)
                    .colour(ink(ui, status))
            } else {
                GlossaryText::new(
                    "The lesson's reason is for its own network and protocol, which Restore brings back.",
                    size,
                )
            });
        }
    });
}
