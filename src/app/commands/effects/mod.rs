//! What each command does.

mod edit;
mod file;
mod homework;
mod lab;
mod open;
mod run;
pub(in crate::app) mod save;
mod share;
mod teach;
mod view;
mod write;

use std::mem::discriminant;

use egui::Context;

use super::switches::Switches;
use super::{Command, EditCommand, FileCommand, TeachCommand, ViewCommand};
use crate::app::state::State;
use crate::app::state::chore::Doing;

/// Whether `command` is to be given again once the chore under way has ended.
pub fn must_wait(state: &mut State, command: &Command) -> bool {
    use ViewCommand::{CloseDialog, Escape};
    let Some(chore) = &mut state.chore else { return false };
    let gives_up: bool =
        chore.can_be_given_up() && matches!(command, Command::View(Escape | CloseDialog));
    match (command, chore.drag.take()) {
        // It outdates the drag's last edit, or goes on to take back the whole drag.
        (Command::Change(EditCommand::Apply(edit)), Some(drag)) if drag == discriminant(edit) => {
            state.chore = None
        }
        (Command::View(Escape), drag) if chore.doing == Doing::Starting => {
            state.chore.take_if(|_| drag.is_some() || state.document.before_gesture().is_some());
        }
        // A lecturer chooses a lesson and presents it in one breath.
        (Command::Teach(TeachCommand::TogglePresentation), _) if chore.doing == Doing::Opening => {
            return true;
        }
        _ => return chore.holds_input() && !gives_up,
    }
    false
}

pub fn carry_out(state: &mut State, command: Command, context: &Context) {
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
    let switches = Switches::of(state);
    if !switches.is_enabled(&command) {
        if switches.lacks_selection(&command) && !state.document.is_blank() {
            state.news = Some(format!("“{}” needs a node: click one first.", command.label()));
        }
        return;
    }
    // In the sandbox a resting pointer selects, which is no sign that the news has been read.
    if state.sandbox.is_none() || !matches!(command, Command::Change(EditCommand::Select(_))) {
        (state.news, state.complaint) = (None, None);
    }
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
