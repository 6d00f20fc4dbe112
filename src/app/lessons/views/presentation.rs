//! The one strip of text that a presentation keeps: the lesson's step, or else the narration.

use egui::{Align, Layout, ScrollArea, Ui, Vec2, vec2};

use super::lesson::{self, Choices};
use super::task;
use crate::app::document::Document;
use crate::app::inspect::{phase, story};
use crate::app::lessons::commands::TeachCommand;
use crate::app::lessons::session::{LessonSession, StepStatus};
use crate::app::playback::{RunCommand, Shown, protocol_picker};
use crate::app::script::ScriptCommand;
use crate::app::settings::Direction;
use crate::app::widgets::{self, Commands, Icon, style};
use crate::explain::consequence;
use crate::lesson::Choice;
use crate::scene::typeface;
use crate::sim::radio::model::Hearing;
use crate::sim::run::setup::Setup;
use crate::words::grouped;

pub const TEXT_SIZE: f32 = 17.0;
const LEAST_TEXT_SIZE: f32 = 13.0;
const TITLE_HEIGHT: f32 = 36.0;

/// It keeps to the room that `ui` has, so that the network does not jump from round to round.
pub fn caption(
    ui: &mut Ui,
    shown: Shown,
    document: &Document,
    session: Option<&LessonSession>,
    commands: &mut Commands,
) {
    let run = &*shown.snapshot().run;
    let status =
        session.map_or(StepStatus::Intact, |session| session.status(document.scenario(), shown));
    let destination =
        session.filter(|session| session.transition.is_some()).map(lesson::destination);
    let title = match (session, run.journal().phase_at(run.round())) {
        _ if let Some(destination) = &destination => destination,
        (Some(session), _) => session.step().title.as_str(),
        _ if shown.is_sandbox() => "Sandbox",
        (None, Some(phase)) => phase.kind.title,
        (None, None) => document.title(),
    };
    let room = ui.available_size() - vec2(0.0, TITLE_HEIGHT);
    ui.spacing_mut().item_spacing.y = 3.0;
    ui.horizontal(|ui| {
        ui.set_height(30.0);
        // On the left, where a pane that opens does not push it from under the finger.
        let has_touch: bool = ui.input(|input| input.has_touch_screen());
        if has_touch {
            remote(ui, shown, session, commands);
        }
        ui.label(widgets::bold(title, style::HEADING + 2.0));
        match session {
            Some(_) if destination.is_some() && has_touch => {}
            Some(_) if destination.is_some() => _ = ui.weak(lesson::HOW_TO_SKIP),
            Some(session) if status == StepStatus::Intact => _ = ui.weak(lesson::progress(session)),
            Some(_) => lesson::mark(ui, status, commands),
            None => {
                phase::step(ui, run, style::BODY);
                if let Some(unusual) = consequence::circumstances(run.setup()) {
                    ui.label(widgets::bold(unusual, style::BODY).color(style::theme(ui).accent));
                }
            }
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let tip = "Leave the presentation";
            widgets::icon_button(ui, commands, Icon::Close, tip, TeachCommand::TogglePresentation);
            if !shown.is_sandbox() && !session.is_some_and(LessonSession::shows_figure) {
                let round: String = format!("Round {}", grouped(shown.player.round()));
                let width: f32 = typeface::width(&round, style::BODY, false) + 8.0;
                protocol(ui, run.setup(), width, commands);
                if ui.available_width() >= width {
                    ui.weak(round);
                }
                if session.is_some() && ui.available_width() > 130.0 {
                    phase::step(ui, run, style::BODY);
                }
            }
        });
    });
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(
        ui,
        |ui| match session {
            Some(session) if session.transition.is_some() => {
                lesson::on_the_way(ui, session, shown, TEXT_SIZE)
            }
            Some(session) => {
                let size = size_that_fits(session, room);
                lesson::text(ui, session, status, size);
                task::in_a_caption(ui, session, size);
                lesson::question(
                    ui,
                    session,
                    document.scenario(),
                    status,
                    size,
                    Choices::Beside,
                    commands,
                );
            }
            None => {
                story::show(ui, shown, None, TEXT_SIZE + 3.0);
                phase::purpose(ui, shown, "");
                story::details(ui, shown, None, commands);
            }
        },
    );
}

/// Its name, which opens the choice of another. It is cut short to leave the `reserved` width free.
fn protocol(ui: &mut Ui, setup: &Setup, reserved: f32, commands: &mut Commands) {
    let is_graph: bool = setup.network.model().hearing == Hearing::Graph;
    let name = format!("{}{}", setup.protocol.title, if is_graph { ", graph model" } else { "" });
    let room: f32 = ui.available_width() - 32.0 - reserved;
    let fits = |words: &&str| typeface::width(words, style::BODY, false) < room;
    let words: &str = [&name, "Protocol"].into_iter().find(fits).unwrap_or("…");
    let menu =
        ui.menu_button(words, |ui| protocol_picker::all(ui, ScriptCommand::Write.into(), commands));
    menu.response.on_hover_text(format!("{name}. Choose another protocol"));
}

/// Over the pane, as a presentation has no bar for the sandbox.
pub fn sandbox(ui: &mut Ui, commands: &mut Commands) {
    ui.horizontal(|ui| {
        ui.label(widgets::bold("Sandbox", style::LARGE));
        let tip = "Back to the protocol's run";
        widgets::button(
            ui,
            commands,
            &widgets::with_key(ui, "Leave", RunCommand::ToggleSandbox),
            tip,
            RunCommand::ToggleSandbox,
        );
    });
    ui.label("Click a node to make it transmit or fall silent.");
    ui.separator();
}

/// A presenter's remote for those who have no keys.
fn remote(ui: &mut Ui, shown: Shown, session: Option<&LessonSession>, commands: &mut Commands) {
    let play = if shown.player.is_playing() { Icon::Pause } else { Icon::Play };
    let [back, on] = [Direction::Back, Direction::Forward].map(TeachCommand::TurnPage);
    widgets::icon_button(ui, commands, Icon::Back, "Go back", back);
    widgets::icon_button(ui, commands, play, "Play or pause", RunCommand::TogglePlay);
    let would_overshoot: bool = session.is_some_and(|session| lesson::would_overshoot(ui, session));
    ui.add_enabled_ui(!would_overshoot, |ui| {
        widgets::icon_button(ui, commands, Icon::Forward, "Go on", on)
    });
}

/// A long step is set smaller, rather than take room from the network.
fn size_that_fits(session: &LessonSession, room: Vec2) -> f32 {
    let step = session.step();
    let room_for = |choice: &Choice| 30.0 + typeface::width(&choice.label(), style::BODY, false);
    let height = |size: f32| {
        // An estimate: wrapping wastes a twentieth of each line, and `extra` is what shares the lines.
        let lines = |text: &str, bold: bool, extra: f32| {
            ((typeface::width(text, size, bold) + extra) / (0.95 * room.x)).ceil()
                * (1.22 * size + 2.0)
        };
        match &step.question {
            None if let Some(task) = &step.task => {
                let goals: String = task
                    .sentences()
                    .into_iter()
                    .map(|goal| goal + "    (the run gives 000)")
                    .collect();
                lines(&step.text, false, 0.0)
                    + lines(&(goals + task.rules().as_str()), false, 16.0 * size)
            }
            None => lines(&step.text, false, 0.0),
            Some(question) => {
                let (words, beside) = match session.answer {
                    Some(_) => (&question.because, 14.0 * size),
                    None => (&step.text, question.choices.iter().map(room_for).sum()),
                };
                lines(words, false, 60.0) + lines(&question.text, true, beside) + 24.0
            }
        }
    };
    let sizes = (0..).map(|less: u8| TEXT_SIZE - 0.5 * f32::from(less));
    sizes
        .take_while(|&size| size > LEAST_TEXT_SIZE)
        .find(|&size| height(size) <= room.y)
        .unwrap_or(LEAST_TEXT_SIZE)
}
