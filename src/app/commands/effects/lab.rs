//! Starting, stopping and saving experiments, and acting on what they find.

use crate::task::block_on;
use std::sync::Arc;

use egui::Context;

use super::{edit, file};
use crate::app::commands::LabCommand;
use crate::app::state::State;
use crate::app::state::dialog::{Departure, Dialog};
use crate::app::state::edit::Edit;
use crate::app::state::file_prompt::Purpose;
use crate::app::state::lab::Experiment;
use crate::lab::unkind::Unkindness;
use crate::scenario::Scenario;
use crate::sim::Round;

pub fn carry_out(state: &mut State, command: LabCommand, context: &Context) {
    let (lab, scenario) = (&mut state.lab, state.document.shared());
    match command {
        LabCommand::Show(experiment) => show(state, experiment),
        LabCommand::Start(experiment) => lab.trouble = lab.start(experiment, scenario).err(),
        LabCommand::Stop(experiment) => lab.stop(experiment),
        LabCommand::Save(sheet) => {
            let name: String = format!("{}.csv", sheet.file_stem());
            file::ask_for_path(state, Purpose::Results(sheet), name, context);
        }
        LabCommand::Leave(edit) => {
            state.dialog = None;
            super::carry_out(state, edit.into(), context);
        }
        LabCommand::Open(scenario, round) => open(state, &scenario, round, context),
        LabCommand::MakeUnkind(unkindness) => make_unkind(state, unkindness),
        LabCommand::UndoUnkindness if lab.has_made_unkind(scenario) => {
            edit::undo_or_redo(state, true);
            state.lab.made_unkind.pop();
            show(state, Experiment::Compare);
        }
        LabCommand::UndoUnkindness => {}
        LabCommand::Enter(side, protocol) => {
            lab.race.iter_mut().for_each(|race| race.enter(side, protocol))
        }
        LabCommand::TogglePlay => lab.race.iter_mut().for_each(|race| race.toggle_play()),
        LabCommand::Step(way) => lab.race.iter_mut().for_each(|race| race.step(way)),
        LabCommand::Seek(round) => lab.race.iter_mut().for_each(|race| race.seek(round)),
    }
}

fn show(state: &mut State, experiment: Experiment) {
    state.lab.turn_to(experiment, state.document.shared());
    (state.dialog, state.error) = (Some(Dialog::Lab(experiment)), None);
    state.player.pause();
}

fn open(state: &mut State, scenario: &Scenario, round: Round, context: &Context) {
    state.dialog = None;
    if state.sandbox.is_some() {
        state.toggle_sandbox();
    }
    super::open::leave(state, Departure::ToFind(Box::new(scenario.clone()), round), context);
}

/// Nothing of the open scenario is lost, so there is no unsaved work to ask about.
fn make_unkind(state: &mut State, unkindness: Unkindness) {
    let unkind = block_on(unkindness.applied_to(state.document.scenario()));
    match unkind
        .and_then(|unkind| unkind.setup().map(|_| unkind).map_err(|fault| fault.to_string()))
    {
        Ok(unkind) => {
            state.document.end_gesture();
            if edit::replace_network(state, &Edit::Rework(Box::new(unkind))) {
                state.lab.made_unkind.push(Arc::downgrade(state.document.shared()));
                show(state, Experiment::Compare);
            }
        }
        Err(cause) => state.lab.trouble = Some(cause),
    }
}
