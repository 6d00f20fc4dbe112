//! What each command does.

mod edit;
mod file;
mod homework;
mod lab;
mod open;
mod run;
mod save;
mod share;
mod teach;
mod view;
mod write;

use std::mem::discriminant;
use std::time::Duration;

use egui::Context;

use super::switches::Switches;
use super::{Command, EditCommand, FileCommand, TeachCommand, ViewCommand};
use crate::app::state::State;
use crate::app::state::chore::STARTING;

pub fn carry_out(state: &mut State, command: Command, context: &Context) {
    state.go_on_with_chore(Duration::ZERO);
    if state.chore.as_ref().is_some_and(|chore| chore.words == STARTING) {
        make_way_for(&command, state);
    }
    if state.chore.is_some() {
        use ViewCommand::{CloseDialog, DismissError, Escape};
        match command {
            Command::File(FileCommand::OpenPath(_)) | Command::View(CloseDialog) => {
                state.chore = None
            }
            Command::View(DismissError | Escape) => {
                return (state.chore, state.news) = (None, None);
            }
            // The result would not fit a change, or would wipe it out.
            _ => return,
        }
    }
    if !Switches::of(state).is_enabled(&command) {
        return;
    }
    (state.news, state.complaint) = (None, None);
    // A journey ends before anything is done to what it is showing.
    if state.is_travelling()
        && !matches!(
            command,
            Command::Teach(TeachCommand::TurnPage(_) | TeachCommand::TogglePresentation)
        )
    {
        state.arrive();
    }
    match command {
        Command::File(command) => file::carry_out(state, command, context),
        Command::Change(command) => edit::carry_out(state, command, context),
        Command::Run(command) => run::carry_out(state, command, context),
        Command::View(command) => view::carry_out(state, command, context),
        Command::Teach(command) => teach::carry_out(state, command, context),
        Command::Write(command) => write::carry_out(state, command, context),
        Command::Homework(command) => homework::carry_out(state, command, context),
        Command::Lab(command) => lab::carry_out(state, command, context),
    }
}

/// While an edit's run is starting, no command is lost: it outdates the edit, or waits for it.
fn make_way_for(command: &Command, state: &mut State) {
    let drag = state.chore.as_ref().and_then(|chore| chore.drag);
    match command {
        Command::Change(EditCommand::Apply(edit)) if drag == Some(discriminant(edit)) => {
            state.chore = None
        }
        // It goes on to take back the whole drag.
        Command::View(ViewCommand::Escape) if drag.is_some() => state.chore = None,
        Command::View(ViewCommand::DismissError | ViewCommand::Escape) => {}
        _ => _ = state.go_on_with_chore(Duration::from_secs(600)),
    }
}
