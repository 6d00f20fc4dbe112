//! Changes to the scenario and the selection.

use crate::scenario::typed;
use std::sync::Arc;

use egui::Context;

use crate::app::commands::EditCommand;
use crate::app::platform::shell;
use crate::app::state::State;
use crate::app::state::canvas::Tool;
use crate::app::state::dialog::{Departure, Dialog};
use crate::app::state::edit::Edit;
use crate::explain::aptness::hidden_idea;
use crate::explain::consequence::repeats;
use crate::export::clipping;
use crate::scenario::Overrides;
use crate::scenario::typed::Pasted;
use crate::sim::radio::model::{Hearing, Model};
use crate::sim::run::incidents::Incident;
use crate::sim::{Label, Round};
use crate::words::{capitalised, counted, without_flags};

const LEAST_ROUNDS_OFF: Round = 10;
const NOTHING_TO_PASTE: &str = match shell::IS_PAGE {
    true => "No text has come from the clipboard. Allow the browser to paste, or press Ctrl+V.",
    false => "The clipboard holds no text.",
};

pub fn carry_out(state: &mut State, command: EditCommand, context: &Context) {
    let selected: Vec<Label> = state.canvas.marks.selected.iter().copied().collect();
    match command {
        EditCommand::Apply(edit @ (Edit::ReplaceNetwork(_) | Edit::ReplaceAll(_))) => {
            super::open::leave(state, Departure::ToNetwork(Box::new(edit)), context)
        }
        EditCommand::Apply(edit) => apply(state, &edit),
        EditCommand::Undo | EditCommand::Redo => {
            let way = usize::from(command == EditCommand::Redo);
            let (edited, tried) = (state.document.stamps()[way], state.trials.stamps()[way]);
            if let Some(manuscript) = state.manuscript.as_mut().filter(|_| state.course.is_none())
                && manuscript.stamps()[way] > edited.max(tried)
            {
                return manuscript.undo_or_redo(command == EditCommand::Undo);
            }
            if tried > edited {
                return state.retry_transmitters(way);
            }
            undo_or_redo(state, command == EditCommand::Undo);
        }
        EditCommand::Copy | EditCommand::Cut => {
            shell::copy(
                context,
                clipping::text(state.document.scenario(), &state.canvas.marks.selected),
            );
            if command == EditCommand::Copy {
                state.news = Some(format!("Copied {}.", counted(selected.len(), "node")));
            } else {
                apply(state, &Edit::Delete(selected));
            }
        }
        EditCommand::Paste => {
            // If there is any text, it comes in a later frame and outdates this.
            state.news = Some(NOTHING_TO_PASTE.to_owned());
            shell::request_paste(context);
        }
        EditCommand::PasteText(text) => paste(state, typed::nodes(&text)),
        EditCommand::DeleteSelected => apply(state, &Edit::Delete(selected)),
        EditCommand::GiveRumour => apply(state, &Edit::AddRumours(selected, 1)),
        EditCommand::TakeRumour => apply(state, &Edit::AddRumours(selected, -1)),
        EditCommand::ShowGenerator => state.dialog = Some(Dialog::Generator(state.document.recipe)),
        EditCommand::Generate(recipe) => {
            (state.dialog, state.document.recipe) = (None, recipe);
            match recipe.generate(&Overrides::default()) {
                Ok(loaded) => {
                    let edit = Edit::ReplaceNetwork(Box::new(loaded.scenario));
                    carry_out(state, EditCommand::Apply(edit), context)
                }
                Err(error) => state.refuse(&error.to_string()),
            }
        }
        EditCommand::Select(labels) => state.canvas.marks.selected = labels.into_iter().collect(),
        EditCommand::SelectAll => {
            state.canvas.marks.selected =
                state.document.scenario().stations.iter().map(|station| station.label).collect();
        }
        EditCommand::UseTool(tool) => state.canvas.tool = tool,
        EditCommand::Crash | EditCommand::TurnRadioOff => {
            let from = state.player.aim().max(1);
            let step = state.player.latest().journal().step_at(from);
            let to = step.map_or(from, |step| step.end).max(from + LEAST_ROUNDS_OFF - 1);
            let outage = |node: Label| match command {
                EditCommand::Crash => Incident::Crash { node, from },
                _ => Incident::RadioOff { node, from, to },
            };
            let has_crashed = |label: Label| {
                state.document.scenario().incidents.iter().any(|incident| {
                    matches!(*incident, Incident::Crash { node, from: since } if node == label && since <= from)
                })
            };
            let alive = selected.into_iter().filter(|&label| !has_crashed(label));
            let outages: Vec<Incident> = alive.map(outage).collect();
            if outages.is_empty() {
                return state.news = Some("What is selected has already crashed.".to_owned());
            }
            if try_apply(state, &Edit::AddIncidents(outages)) {
                state.player.seek(from);
            }
        }
        EditCommand::LoseRepeats(lost) => {
            let repeats = repeats(state.player.history(), lost);
            match repeats.is_empty() {
                true => state.news = Some("No repeat of that message gets through.".to_owned()),
                false => apply(state, &Edit::AddIncidents(repeats)),
            }
        }
        EditCommand::ToggleGraphModel => {
            let model = state.document.scenario().model;
            let hearing =
                if model.hearing == Hearing::Graph { Hearing::Sinr } else { Hearing::Graph };
            apply(state, &Edit::SetModel(Model { hearing, ..model }));
        }
        EditCommand::ToggleSnap => state.preferences.snaps ^= true,
    }
}

/// In the scenario.
pub fn undo_or_redo(state: &mut State, is_undo: bool) {
    if state.document.neighbours()[usize::from(!is_undo)].is_none() {
        return;
    }
    if is_undo {
        state.document.undo()
    } else {
        state.document.redo()
    }
    state.show_edit();
    state.canvas.keep_in_view(&state.player.setup().network);
    state.renew_answer();
}

/// Returns whether it was not refused.
pub fn replace_network(state: &mut State, edit: &Edit) -> bool {
    let is_made = try_apply(state, edit);
    if is_made {
        state.canvas.marks.selected.clear();
        state.canvas.fit();
        (state.notices, state.table) = (Vec::new(), None);
    }
    is_made
}

pub fn apply(state: &mut State, edit: &Edit) {
    try_apply(state, edit);
}

/// Returns whether it was not refused.
pub fn try_apply(state: &mut State, edit: &Edit) -> bool {
    make(state, edit).map_err(|cause| state.refuse(&cause)).is_ok()
}

fn make(state: &mut State, asked: &Edit) -> Result<(), String> {
    let amended: Option<Edit> = state.within_limits(asked)?;
    let (edit, mut edited) = (amended.as_ref().unwrap_or(asked), state.document.scenario().clone());
    let remarks: Vec<String> = edit.apply(&mut edited);
    if edited == *state.document.scenario() {
        adjust_view(state, asked);
        return Ok(());
    }
    let setup = edited
        .model
        .check()
        .and_then(|()| (!edited.is_blank()).then(|| edited.setup()).transpose());
    let setup = setup.map_err(|fault| fault.to_string())?;
    state.document.take_edit(edit, Arc::new(edited));
    adjust_view(state, asked);
    let new_protocol = setup.as_ref().filter(|_| matches!(asked, Edit::SetProtocol(_)));
    let idea = new_protocol.and_then(|setup| hidden_idea(setup));
    if new_protocol.is_some() && state.course.is_none() {
        state.player.forget_round();
    }
    state.show_edit_of(setup);
    (state.hidden_idea, state.news) = (idea, (!remarks.is_empty()).then(|| remarks.join(" ")));
    Ok(())
}

fn adjust_view(state: &mut State, edit: &Edit) {
    state.error = None;
    match *edit {
        Edit::Relabel { to, .. } => state.canvas.marks.selected = [to].into(),
        // So that G gives it a rumour.
        Edit::Add(_) if state.canvas.tool == Tool::Add => {
            let added = state.document.scenario().stations.last();
            state.canvas.marks.selected = added.map(|station| station.label).into_iter().collect();
        }
        // If the run was at its end, the playhead would follow the new end away from the incident.
        Edit::AddIncidents(_) => state.player.hold_round(),
        Edit::SetProtocol(_) if state.sandbox.is_some() => state.toggle_sandbox(),
        _ => {}
    }
}

fn paste(state: &mut State, pasted: Pasted) {
    state.news = None;
    let (clipping, notices) = match pasted {
        Ok(read) if !read.0.stations.is_empty() => read,
        Err(error) if error.line.is_some() => {
            let advice =
                error.preview.as_ref().map(|_| "; copy them under the headings id, x and y");
            let cause = without_flags(&error.to_string()).to_owned() + advice.unwrap_or_default();
            return state.refuse(&format!("in the pasted text, {cause}"));
        }
        _ => {
            return state.refuse("the clipboard holds no nodes; copy some, or cells with x and y");
        }
    };
    let old: usize = state.document.scenario().stations.len();
    if try_apply(state, &Edit::Paste(clipping)) {
        show_pasted(state, old, &notices);
    }
}

/// They follow the `old` nodes.
fn show_pasted(state: &mut State, old: usize, notices: &[String]) {
    let pasted = &state.document.scenario().stations[old..];
    state.canvas.marks.selected = pasted.iter().map(|station| station.label).collect();
    if old == 0 || !state.canvas.shows_all(pasted) {
        state.canvas.fit();
    }
    // The edit has the last word on labels.
    let assumed = notices.iter().filter(|notice| !notice.contains("labelled from 1"));
    let sentences: Vec<String> = [format!("Pasted {}.", counted(pasted.len(), "node"))]
        .into_iter()
        .chain(assumed.map(|notice| capitalised(without_flags(notice)) + "."))
        .chain(state.news.take())
        .collect();
    state.news = Some(sentences.join(" "));
}
