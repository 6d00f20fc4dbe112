//! Leaving the open document for another, and reading it again when its file changes.

use std::path::Path;
use std::sync::Arc;

use egui::{Context, ViewportCommand};

use crate::app::platform::files;
use crate::app::platform::recovery::Orphan;
use crate::app::state::State;
use crate::app::state::canvas::Tool;
use crate::app::state::dialog::{ColumnPrompt, Departure, Dialog};
use crate::app::state::edit::Edit;
use crate::app::state::origin::Origin;
use crate::explain::aptness::hidden_idea;
use crate::lesson::{self, Opened};
use crate::scenario::{InputError, Overrides, Scenario};
use crate::words::{capitalised, without_flags};

/// The one guard on every way of replacing the open work. It asks first if that is unsaved. In the
/// lesson editor, an unsaved network is set aside instead.
pub fn leave(state: &mut State, next: Departure, context: &Context) {
    if state.manuscript.is_some() && !next.closes_the_editor() {
        depart(state, next, context);
    } else if state.is_unsaved() {
        state.dialog = Some(Dialog::Unsaved { next });
    } else {
        go_on(state, next, context);
    }
}

/// Once the work that was asked about is settled. After a lesson, there is still the network.
pub fn go_on(state: &mut State, next: Departure, context: &Context) {
    if state.manuscript.is_some() {
        // The editor stays until the last question is answered, so that Cancel changes nothing.
        if next != Departure::FromEditor && state.has_stray_network() {
            return state.dialog = Some(Dialog::StrayNetwork { next });
        }
        state.close_editor();
    }
    depart(state, next, context);
}

fn depart(state: &mut State, departure: Departure, context: &Context) {
    let none = Overrides::default();
    match departure {
        Departure::ToFile(path, columns) => {
            // Taken first, so that a change made during the reading is noticed after it.
            let origin = Origin::new(path.clone(), Overrides { columns: columns.clone(), ..none });
            adopt(state, lesson::open(&path, &origin.overrides), Some(origin))
        }
        Departure::ToExample(file) => adopt(state, file.load(&none).map(Opened::Scenario), None),
        Departure::ToLesson(file) => {
            adopt(state, lesson::built_in::load(file).map(Opened::Lesson), None)
        }
        Departure::ToBlank => {
            state.start_document(Scenario::blank(state.document.scenario().protocol), None);
            state.show_edit();
            (state.dialog, state.canvas.tool) = (None, Tool::Add);
        }
        Departure::ToNetwork(edit) => {
            state.set_network_aside_for_editor();
            super::edit::replace_network(state, &edit);
        }
        Departure::ToCopy(path, _) => restore(state, &path),
        Departure::ToFind(scenario, round) => {
            state.end_lesson();
            state.set_network_aside_for_editor();
            if super::edit::replace_network(state, &Edit::ReplaceAll(scenario)) {
                state.player.seek(round);
            }
        }
        Departure::FromEditor => {}
        Departure::Quit => {
            state.may_close = true;
            context.send_viewport_cmd(ViewportCommand::Close);
        }
    }
}

fn adopt(state: &mut State, opened: Result<Opened, InputError>, origin: Option<Origin>) {
    let (asked, file) = (state.dialog.take(), origin.as_ref().map(Origin::path));
    state.preferences.recent.retain(|known| Some(&**known) != file || files::exists(known));
    if let (Ok(_), Some(path)) = (&opened, file) {
        state.preferences.note_recent(path);
    }
    match opened {
        Ok(Opened::Scenario(loaded)) => {
            let table = ColumnPrompt::of(file, loaded.preview);
            state.start_document(loaded.scenario, origin);
            state.hidden_idea = hidden_idea(&loaded.setup);
            state.player.start_over(loaded.setup);
            (state.notices, state.table) = (loaded.notices, table);
        }
        Ok(Opened::Lesson(lesson)) => state.begin_lesson(lesson, origin),
        Err(error) => refuse_file(state, error, file, asked),
    }
}

/// A table whose columns are in doubt, or were chosen wrongly, is asked about.
fn refuse_file(state: &mut State, error: InputError, file: Option<&Path>, asked: Option<Dialog>) {
    let prompt = match asked {
        Some(Dialog::Columns(prompt)) => Some(prompt),
        _ => ColumnPrompt::of(file, error.preview.clone()),
    };
    match prompt {
        Some(prompt) => {
            let cause = InputError { origin: None, ..error }.to_string();
            let trouble = Some(capitalised(without_flags(&cause)) + ".");
            state.dialog = Some(Dialog::Columns(ColumnPrompt { trouble, ..prompt }))
        }
        None => state.error = Some(format!("Nothing was opened. {error}.")),
    }
}

pub fn note_change(state: &mut State) {
    let Some(origin) = state.origin() else { return };
    let (path, is_outdated) = (origin.path().to_owned(), origin.is_outdated());
    if origin.is_gone() {
        let name = files::name_of(&path);
        let advice = if state.is_unsaved() { " Save to keep your work." } else { "" };
        return state.error = Some(format!("{name} has been deleted or moved.{advice}"));
    }
    match (is_outdated, state.is_unsaved()) {
        // The file is as it was again, and no longer at fault.
        (false, _) => state.error = None,
        (true, true) => state.dialog = Some(Dialog::Changed { path }),
        (true, false) => reload(state),
    }
}

/// The round, the view and the selection stay, and so does a lesson's step.
pub fn reload(state: &mut State) {
    state.dialog = None;
    let Some(old) = state.origin().cloned() else { return };
    let origin = Origin::new(old.path().to_owned(), old.overrides.clone());
    let opened = lesson::open(old.path(), &origin.overrides);
    let is_writing = state.manuscript.is_some();
    match (opened, state.document.origin().is_some()) {
        (Err(error), _) => {
            let cause = error.to_string();
            let cause = without_flags(&cause);
            return state.error =
                Some(format!("The file has changed, but was not loaded. {cause}."));
        }
        (Ok(opened), _) if is_writing => {
            let taken = match opened {
                Opened::Lesson(lesson) if !lesson.is_students_copy => {
                    state.reload_manuscript(&lesson, origin)
                }
                _ => Err("it no longer holds a lesson that can be edited".to_owned()),
            };
            if let Err(cause) = taken {
                return state.error =
                    Some(format!("The file has changed, but was not loaded: {cause}."));
            }
            state.error = None;
        }
        (Ok(Opened::Scenario(mut loaded)), true) => {
            // An imported file has no say in the protocol, and a table none in the model.
            let Scenario { protocol, model, constants, .. } = *state.document.scenario();
            let model = if loaded.preview.is_some() { model } else { loaded.scenario.model };
            let incidents = state.document.scenario().incidents.clone();
            let chosen =
                Scenario { protocol, model, constants, incidents, ..loaded.scenario.clone() };
            if let (None, Ok(setup)) = (state.document.own_file(), chosen.setup()) {
                (loaded.scenario, loaded.setup) = (chosen, setup);
            }
            state.table = ColumnPrompt::of(Some(old.path()), loaded.preview);
            state.document.take_over(loaded.scenario, Some(origin));
            state.show_edit_of(Some(Arc::clone(&loaded.setup)));
            state.canvas.keep_in_view(&loaded.setup.network);
            (state.notices, state.error) = (loaded.notices, None);
        }
        (Ok(Opened::Lesson(lesson)), false) => state.revise_lesson(lesson, origin),
        // It is another kind of file now, so there is no place to keep.
        _ if state.document.is_unsaved() => {
            let next = Departure::ToFile(old.path().to_owned(), None);
            return state.dialog = Some(Dialog::Unsaved { next });
        }
        (opened, _) => adopt(state, opened, Some(origin)),
    }
    let name = files::name_of(old.path());
    let undo =
        if is_writing || state.document.origin().is_some() { " Undo goes back." } else { "" };
    state.news = Some(format!("Loaded {name} again, as another program changed it.{undo}"));
}

fn restore(state: &mut State, copy: &Path) {
    match lesson::open(copy, &Overrides::default()) {
        Ok(Opened::Lesson(lesson)) => {
            if let Err(cause) = state.resume_writing(lesson) {
                return state.refuse(&cause);
            }
        }
        Ok(scenario) => {
            adopt(state, Ok(scenario), None);
            state.document.mark_unsaved();
        }
        Err(error) => return state.refuse(&error.to_string()),
    }
    // This window keeps a copy of its own from now on.
    files::remove(copy);
}
