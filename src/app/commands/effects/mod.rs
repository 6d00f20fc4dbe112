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

use egui::Context;

use super::switches::Switches;
use super::{Command, EditCommand, TeachCommand};
use crate::app::state::State;

pub fn carry_out(state: &mut State, command: Command, context: &Context) {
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
