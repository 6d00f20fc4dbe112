//! Hands each command to its feature, with the parts of the state that the feature may change.

use std::sync::Arc;

use egui::Context;

use super::commands::ShellCommand;
use super::files;
use super::glossary::Glossary;
use super::key_sheet::KeySheet;
use super::menu_bar::MenuList;
use super::state::State;
use super::switches::Switches;
use crate::app::canvas::{CanvasCommand, EditCommand, Tool};
use crate::app::document::{Departure, FileCommand, Workspace};
use crate::app::edit::{Edit, UndoEntry};
use crate::app::inspect::LogCommand;
use crate::app::lab::LabCommand;
use crate::app::lessons::{HomeworkCommand, Lessons, TeachCommand, WriteCommand};
use crate::app::playback::RunCommand;
use crate::app::script::ScriptCommand;
use crate::app::settings::{Direction, ViewCommand};
use crate::app::widgets::{Availability, Command, UiCommand};
use crate::custom::script::SCRIPT;
use crate::scene::panes::Pane;

/// For a command that the user has given.
pub fn carry_out(state: &mut State, command: &Command, context: &Context) {
    let switches = Switches::of(state);
    let (workspace, lessons) = (&mut state.workspace, &mut state.lessons);
    if !switches.is_enabled(command) {
        if switches.lacks_selection(command) && !workspace.document.is_blank() {
            workspace
                .messages
                .tell(format!("“{}” needs a node: click one first.", command.label()));
        }
        return;
    }
    // In the sandbox a resting pointer selects, which is no sign that the news has been read.
    if workspace.playback.sandbox.is_none()
        || !matches!(command.get(), Some(CanvasCommand::Select(_)))
    {
        (workspace.messages.news, workspace.messages.complaint) = (None, None);
    }
    // A transition ends before anything is done to what it is showing.
    if lessons.is_in_transition()
        && !matches!(
            command.get(),
            Some(TeachCommand::TurnPage(_) | TeachCommand::TogglePresentation)
        )
    {
        lessons.arrive(workspace);
    }
    let before = Arc::clone(workspace.document.shared());
    let is_at_moment = lessons
        .session
        .as_ref()
        .is_some_and(|it| it.round == workspace.playback.player.destination());
    let mut next = Some(command.clone());
    while let Some(command) = next {
        next = route(state, &command, context).or_else(|| files::ask_for_file(state));
        if std::mem::take(&mut state.workspace.was_edited) {
            state.lessons.keep_solution(&mut state.workspace);
        }
    }
    let is_edit: bool = command.get::<Edit>().is_some() || command.get::<ShellCommand>().is_some();
    if is_edit && is_at_moment && before.constants != state.workspace.document.scenario().constants
    {
        state.lessons.follow_moment(&mut state.workspace);
    }
    state.invites &= Arc::ptr_eq(&before, state.workspace.document.shared());
    if state.workspace.playback.sandbox.is_none() {
        state.workspace.document.undo.forget(|entry| matches!(entry, UndoEntry::Transmitters(_)));
    }
}

/// Returns a command that is to follow.
fn route(state: &mut State, command: &Command, context: &Context) -> Option<Command> {
    let State { workspace, lab, scripting, lessons, .. } = state;
    let Workspace { document, playback, canvas, log, layout, preferences, messages, .. } =
        workspace;
    if let Some(command) = command.get::<RunCommand>().cloned() {
        document.scenario_hint = None;
        let selected = canvas.marks.selected.first().copied();
        command.apply(playback, layout, preferences, &mut document.undo, selected, messages);
    } else if let Some(command) = command.get::<ViewCommand>().cloned() {
        // With another tool, the click that this pane asks for would edit the network.
        if command == ViewCommand::TogglePane(Pane::WhatIf) {
            canvas.tool = Tool::Move;
        }
        command.apply(layout, preferences, messages, context);
    } else if let Some(command) = command.get::<CanvasCommand>().cloned() {
        command.apply(canvas, document.shared(), playback, layout, messages);
    } else if let Some(command) = command.get::<EditCommand>().cloned() {
        let edit = command.apply(
            document.scenario(),
            &canvas.marks.selected,
            &mut playback.player,
            messages,
            context,
        );
        return edit.map(Command::from);
    } else if let Some(edit) = command.get::<Edit>() {
        return make(edit, lessons, workspace);
    } else if let Some(command) = command.get::<LogCommand>().cloned() {
        command.apply(log);
    } else if let Some(command) = command.get::<LabCommand>().cloned() {
        let adds_step: bool = command == LabCommand::AddToLesson;
        let next = command.apply(lab, workspace);
        return next.or((adds_step && lab.trouble.is_none()).then(|| WriteCommand::AddStep.into()));
    } else if let Some(command) = command.get::<ScriptCommand>().cloned() {
        return command.apply(scripting, workspace);
    } else if let Some(command) = command.get::<TeachCommand>().cloned() {
        return command.apply(lessons, workspace, context);
    } else if let Some(command) = command.get::<WriteCommand>().cloned() {
        command.apply(lessons, workspace, context);
    } else if let Some(command) = command.get::<HomeworkCommand>().cloned() {
        return command.apply(lessons, workspace);
    } else if let Some(command) = command.get::<ShellCommand>().cloned() {
        command.apply(lessons, workspace, context);
    } else if let Some(command) = command.get::<FileCommand>().cloned() {
        return files::carry_out(state, command, context);
    } else {
        match command.get::<UiCommand>().expect("every kind of action has its route here") {
            // The lab or the marks may lie under a dialog.
            UiCommand::CloseDialog if state.workspace.messages.dialog.take().is_some() => {}
            UiCommand::CloseDialog => state.close_dialogs(),
            UiCommand::Complain(text) if state.has_dialog() => {
                state.workspace.messages.complaint = Some(text.clone())
            }
            UiCommand::Complain(text) => {
                state.workspace.messages.error = Some(format!("Nothing was changed. {text}"))
            }
            UiCommand::DismissMessage => state.workspace.messages.error = None,
        }
    }
    None
}

fn make(edit: &Edit, lessons: &Lessons, workspace: &mut Workspace) -> Option<Command> {
    match edit {
        Edit::ReplaceNetwork(_) | Edit::ReplaceAll(_) => {
            return Some(FileCommand::Leave(Departure::ToNetwork(Box::new(edit.clone()))).into());
        }
        Edit::SetProtocol(other) if *other != workspace.document.scenario().protocol => {
            lessons.prepare_for(other, workspace)
        }
        Edit::SetScript(_) if !workspace.document.scenario().runs_script() => {
            lessons.prepare_for(&SCRIPT, workspace)
        }
        _ => {}
    }
    workspace.edit(edit).unwrap_or_else(|cause| workspace.messages.refuse(&cause));
    None
}

impl ShellCommand {
    pub fn apply(self, lessons: &mut Lessons, workspace: &mut Workspace, context: &Context) {
        match self {
            Self::Undo | Self::Redo => {
                let way = if self == Self::Undo { Direction::Back } else { Direction::Forward };
                workspace.messages.error = None;
                let mut draft = lessons.draft.as_mut().filter(|_| lessons.session.is_none());
                let protocol = workspace.document.scenario().protocol;
                workspace.undo(way, draft.as_mut().map(|draft| &mut draft.present));
                draft.into_iter().for_each(|draft| draft.turn_to(draft.index()));
                let scenario = Arc::clone(workspace.document.shared());
                if lessons.session.is_some() && scenario.protocol != protocol {
                    lessons.prepare_for(scenario.protocol, workspace);
                    workspace.rerun(scenario.setup().ok());
                }
                lessons.renew_answer(workspace);
            }
            Self::Escape if workspace.cancel_drag() => {}
            Self::Escape
                if workspace.messages.error.is_some() || workspace.playback.search.is_some() =>
            {
                (workspace.messages.error, workspace.playback.search) = (None, None)
            }
            Self::Escape if lessons.presenting.is_some() => {
                lessons.toggle_presentation(workspace, context)
            }
            Self::Escape => {
                workspace.canvas.marks.selected.clear();
                workspace.canvas.tool = Tool::Move;
                (workspace.layout.pane, workspace.layout.nodes_eye) = (None, false);
                workspace.layout.shows_sweep &= lessons.session.is_some();
            }
            Self::ShowMenu => workspace.messages.open(MenuList),
            Self::ShowKeys => workspace.messages.open(KeySheet),
            Self::ShowGlossary => workspace.messages.open(Glossary::default()),
        }
    }
}
