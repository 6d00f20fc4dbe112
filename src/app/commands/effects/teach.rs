//! Lessons and presentations.

use egui::{Context, ViewportCommand};

use crate::app::commands::{RunCommand, TeachCommand};
use crate::app::state::State;
use crate::app::state::canvas::Tool;
use crate::app::state::layout::Layout;

pub fn carry_out(state: &mut State, command: TeachCommand, context: &Context) {
    match command {
        TeachCommand::TogglePresentation => {
            context.send_viewport_cmd(ViewportCommand::Fullscreen(state.presenting.is_none()));
            let before = state.presenting.take();
            state.presenting = before.is_none().then_some(state.layout);
            // A lesson's step keeps the views that its text speaks of.
            if state.course.is_none() {
                let layers = state.layout.layers;
                state.layout = Layout { layers, ..before.unwrap_or_default() };
            }
            // No toolbar is there to show that a click would add or delete.
            state.canvas.tool = Tool::Move;
            state.canvas.refit();
        }
        TeachCommand::TurnPage(way) => {
            if !state.turn_page(way) {
                super::carry_out(state, RunCommand::Step(way).into(), context);
            }
        }
        TeachCommand::Answer(guess) => state.answer(Some(guess)),
        TeachCommand::RestoreStep => state.restore_step(),
        TeachCommand::EndLesson => state.end_lesson(),
    }
}
