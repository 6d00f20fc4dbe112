//! The lesson editor.

use egui::Context;

use super::{open, teach};
use crate::app::commands::{TeachCommand, WriteCommand};
use crate::app::state::State;
use crate::app::state::canvas::Tool;
use crate::app::state::dialog::Departure;
use crate::app::state::manuscript::Revision;

pub fn carry_out(state: &mut State, command: WriteCommand, context: &Context) {
    if state.presenting.is_some() {
        teach::carry_out(state, TeachCommand::TogglePresentation, context);
    }
    state.error = None;
    if let Err(cause) = attempt(state, command, context) {
        state.refuse(&cause);
    }
}

fn attempt(state: &mut State, command: WriteCommand, context: &Context) -> Result<(), String> {
    match command {
        WriteCommand::AddStep => {
            state.canvas.tool = Tool::Move;
            state.add_step();
        }
        WriteCommand::Edit => {
            state.open_editor();
            state.show_step(None);
        }
        WriteCommand::Try => state.try_lesson(),
        WriteCommand::Close => open::leave(state, Departure::FromEditor, context),
        WriteCommand::ShowStep(index) => state.show_step(Some(index)),
        WriteCommand::ShowView => state.show_step(None),
        WriteCommand::RetakeView => state.retake_view(),
        WriteCommand::Revise(revision, field) => {
            let Some(manuscript) = &mut state.manuscript else { return Ok(()) };
            let news = (revision == Revision::Delete)
                .then(|| format!("Deleted step {}. Undo brings it back.", manuscript.index() + 1));
            manuscript.revise(revision, field)?;
            state.news = news;
        }
        WriteCommand::SetExercise(exercise) => state.set_exercise(exercise),
        WriteCommand::AskAbout(fact) => state.ask_about(fact),
        WriteCommand::SetMoment(moment) => state.set_moment(moment),
    }
    Ok(())
}
