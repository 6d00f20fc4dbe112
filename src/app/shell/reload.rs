//! Reading the open file again when another program has changed it.

use std::path::PathBuf;
use std::sync::Arc;

use egui::Context;

use super::state::State;
use crate::app::document::{Departure, FileCommand, Origin, Workspace};
use crate::app::platform::files;
use crate::app::platform::watch::Watch;
use crate::app::widgets::{Command, Confirm};
use crate::lesson::{self, Opened};
use crate::scenario::{Loaded, Scenario};
use crate::words::without_flags;

pub const TIP: &str = "Show what the file now holds. Undo brings back what you have here.";

/// True once for each change.
pub fn has_file_changed(state: &mut State, context: &Context) -> bool {
    let files: Vec<PathBuf> =
        state.origin().map_or_else(Vec::new, |origin| origin.files().to_vec());
    state.watch.take_if(|watch| watch.paths != files);
    !files.is_empty()
        && state.watch.get_or_insert_with(|| Watch::start(files, context.clone())).has_news(context)
        && state.origin().is_some_and(Origin::notice_change)
}

pub fn note_change(state: &mut State) -> Option<Command> {
    let origin = state.origin()?;
    let (name, is_gone, is_outdated) =
        (files::name_of(origin.path()), origin.is_gone(), origin.is_outdated());
    if is_gone {
        let advice = if state.is_unsaved() { " Save to keep your work." } else { "" };
        state.workspace.messages.error = Some(format!("{name} has been deleted or moved.{advice}"));
    } else if !is_outdated {
        // The file is as it was again, and no longer at fault.
        state.workspace.messages.error = None;
    } else if state.is_unsaved() {
        let facts =
            format!("Another program has changed {name}, and you have unsaved changes here.");
        let tip = "Go on with what you have here. Saving will ask before it replaces the file.";
        let question =
            Confirm::new("Load the changed file?", facts).answer(TIP, FileCommand::Reload);
        // It comes unbidden, so a stray Enter must change nothing.
        state.workspace.messages.open(question.or("Keep mine", tip).by_default());
    } else {
        return reload(state);
    }
    None
}

/// The round, the view and the selection stay, and so does a lesson's step.
pub fn reload(state: &mut State) -> Option<Command> {
    let old = state.origin()?.clone();
    let origin = Origin::new(old.path().to_owned(), old.overrides.clone());
    let (is_writing, is_scenario) =
        (state.lessons.draft.is_some(), state.workspace.document.origin().is_some());
    let opened = lesson::open(old.path(), &origin.overrides)
        .map_err(|error| without_flags(&error.to_string()).to_owned());
    state.workspace.messages.error = None;
    match opened {
        Ok(Opened::Lesson(lesson)) if is_writing && !lesson.is_students_copy => {
            state.lessons.reload_draft(&mut state.workspace, &lesson, origin)
        }
        Ok(Opened::Lesson(lesson)) if !is_writing && !is_scenario => {
            state.lessons.revise_lesson(&mut state.workspace, lesson, origin)
        }
        Ok(Opened::Scenario(loaded)) if !is_writing && is_scenario => {
            take_over(&mut state.workspace, loaded, origin)
        }
        // It is another kind of file now, so there is no place to keep.
        Ok(_) if !is_writing => {
            return Some(FileCommand::Leave(Departure::ToFile(old.path().to_owned(), None)).into());
        }
        refused => {
            let cause = refused
                .err()
                .unwrap_or("It no longer holds a lesson that can be edited".to_owned());
            state.workspace.messages.error =
                Some(format!("The file has changed, but was not loaded. {cause}."));
            return None;
        }
    }
    let undo = if is_writing || is_scenario { " Undo goes back." } else { "" };
    state.workspace.messages.tell(format!(
        "Loaded {} again, as another program changed it.{undo}",
        files::name_of(old.path())
    ));
    None
}

fn take_over(workspace: &mut Workspace, mut loaded: Loaded, origin: Origin) {
    // An imported file has no say in the protocol, and a table none in the model.
    let Scenario { protocol, model, constants, ref incidents, .. } = *workspace.document.scenario();
    let model = if loaded.preview.is_some() { model } else { loaded.scenario.model };
    let chosen = Scenario {
        protocol,
        model,
        constants,
        incidents: incidents.clone(),
        ..loaded.scenario.clone()
    };
    if let (None, Ok(setup)) = (workspace.document.own_file(), chosen.setup()) {
        (loaded.scenario, loaded.setup) = (chosen, setup);
    }
    workspace.document.take_over(loaded.scenario.clone(), Some(origin));
    let setup = Arc::clone(&loaded.setup);
    workspace.note_reading(loaded);
    workspace.canvas.keep_in_view(&setup.network);
    workspace.rerun(Some(setup));
}
