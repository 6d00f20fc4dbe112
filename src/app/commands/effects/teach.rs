//! Lessons and presentations.

use egui::Context;

use crate::app::commands::{RunCommand, TeachCommand, WriteCommand};
use crate::app::platform::shell;
use crate::app::state::State;
use crate::app::state::canvas::Tool;
use crate::app::state::edit::Edit;
use crate::app::state::layout::Layout;
use crate::app::state::player::Way;
use crate::scenario::Scenario;

pub fn carry_out(state: &mut State, command: TeachCommand, context: &Context) {
    match command {
        TeachCommand::TogglePresentation => {
            shell::set_fullscreen(context, state.presenting.is_none());
            if state.presenting.is_none() {
                state.try_lesson();
            }
            toggle_presentation(state);
        }
        TeachCommand::TurnPage(way) if let Some(manuscript) = state.editor() => {
            let index = manuscript.index();
            state.show_step(Some(if way == Way::Back {
                index.saturating_sub(1)
            } else {
                index + 1
            }));
        }
        TeachCommand::TurnPage(way) => {
            if !state.turn_page(way) {
                super::carry_out(state, RunCommand::Step(way).into(), context);
            }
        }
        TeachCommand::Answer(guess) => state.guess(guess),
        TeachCommand::AnswerAgain => state.answer(None),
        // The network is the student's answer, so only the view goes back.
        TeachCommand::RestoreStep if state.document.is_in_task() => state.set_out(None),
        TeachCommand::StartTaskAgain => {
            let Some(step) = state.course.as_ref().map(|course| course.step().clone()) else {
                return;
            };
            let restart = Edit::Rework(Box::new(Scenario::clone(&step.scenario)));
            if super::edit::try_apply(state, &restart) {
                state.set_out(None);
                state.news =
                    Some("The task is as it began. Undo brings your work back.".to_owned());
            }
        }
        TeachCommand::EndLesson if state.manuscript.is_some() => {
            super::carry_out(state, WriteCommand::Edit.into(), context)
        }
        TeachCommand::RestoreStep => state.restore_step(),
        TeachCommand::EndLesson => {
            let is_handed_out: bool =
                state.course.as_ref().is_some_and(|course| course.origin.is_none())
                    && shell::parcel().is_some();
            state.end_lesson();
            state.news = is_handed_out.then(|| {
                "To go back to what this page opened with, use the browser's reload button."
                    .to_owned()
            });
        }
    }
}

fn toggle_presentation(state: &mut State) {
    let before = state.presenting.take();
    state.presenting = before.is_none().then_some(state.layout);
    // A lesson's step keeps the views that its text speaks of.
    if state.course.is_none() {
        let layers = state.layout.layers;
        state.layout = Layout { layers, ..before.unwrap_or_default() };
    }
    let answered = state.course.as_ref().filter(|course| {
        course.step().task.is_some() || (course.lesson.is_homework && course.step().is_exercise())
    });
    if let Some(index) = answered.map(|course| course.index) {
        state.go_to_step(index);
    }
    // No toolbar is there to show that a click would add or delete.
    state.canvas.tool = Tool::Move;
    state.canvas.refit();
}
