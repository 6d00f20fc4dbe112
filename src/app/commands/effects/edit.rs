//! Changes to the scenario and the selection.

use std::sync::Arc;

use crate::app::commands::EditCommand;
use crate::app::state::State;
use crate::app::state::dialog::Dialog;
use crate::app::state::edit::Edit;
use crate::scenario::Overrides;
use crate::sim::Label;
use crate::sim::run::setup::Setup;
use crate::words::capitalised;

pub fn carry_out(state: &mut State, command: EditCommand) {
    let selected: Vec<Label> = state.canvas.marks.selected.iter().copied().collect();
    match command {
        EditCommand::Apply(edit) => apply(state, &edit),
        EditCommand::Undo | EditCommand::Redo => {
            let setup = if command == EditCommand::Undo {
                state.document.undo()
            } else {
                state.document.redo()
            };
            rerun(state, setup);
            state.canvas.keep_in_view(state.player.snapshot().network());
        }
        EditCommand::DeleteSelected => apply(state, &Edit::Delete(selected)),
        EditCommand::GiveRumour => apply(state, &Edit::AddRumours(selected, 1)),
        EditCommand::TakeRumour => apply(state, &Edit::AddRumours(selected, -1)),
        EditCommand::ShowGenerator => state.dialog = Some(Dialog::Generator(state.document.recipe)),
        EditCommand::Generate(recipe) => {
            (state.dialog, state.document.recipe) = (None, recipe);
            match recipe.generate(&Overrides::default()) {
                Ok(loaded) => apply(state, &Edit::ReplaceNetwork(Box::new(loaded.scenario))),
                Err(error) => refuse(state, &error.to_string()),
            }
            state.canvas.marks.selected.clear();
            state.canvas.fit();
        }
        EditCommand::Select(labels) => state.canvas.marks.selected = labels.into_iter().collect(),
        EditCommand::SelectAll => {
            state.canvas.marks.selected =
                state.document.scenario().stations.iter().map(|station| station.label).collect();
        }
        EditCommand::UseTool(tool) => state.canvas.tool = tool,
        EditCommand::ToggleSnap => state.preferences.snaps ^= true,
    }
}

fn apply(state: &mut State, edit: &Edit) {
    match state.document.edit(edit) {
        Ok(setup) => {
            state.error = None;
            match *edit {
                Edit::Relabel { to, .. } => state.canvas.marks.selected = [to].into(),
                Edit::SetProtocol(_) if state.sandbox.is_some() => state.toggle_sandbox(),
                _ => {}
            }
            rerun(state, setup);
        }
        Err(fault) => refuse(state, &fault.to_string()),
    }
}

fn refuse(state: &mut State, cause: &str) {
    state.error = Some(format!("Nothing was changed. {}.", capitalised(cause)));
}

fn rerun(state: &mut State, setup: Option<Arc<Setup>>) {
    let Some(setup) = setup else { return };
    state.canvas.marks.selected.retain(|&label| setup.network.index_of(label).is_some());
    state.canvas.hold_still();
    state.player.rerun(&setup);
    state.search = None;
    if let Some(transmitters) = state.shown().sandbox_transmitters() {
        state.set_sandbox(Some(transmitters));
    }
}
