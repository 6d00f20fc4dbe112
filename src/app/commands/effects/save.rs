//! Writing files from the window.

use std::path::Path;

use egui::Context;

use super::{file, open};
use crate::app::platform::files;
use crate::app::state::State;
use crate::app::state::dialog::{Departure, Dialog};
use crate::app::state::file_prompt::Purpose;
use crate::scenario;

/// `next` follows if the saving works.
pub fn save(state: &mut State, next: Option<Departure>, context: &Context) {
    match state.document.own_file() {
        Some(path) if state.document.is_behind_its_file() => {
            state.dialog = Some(Dialog::Overwrite { path: path.to_owned(), next })
        }
        _ => overwrite(state, next, context),
    }
}

pub fn overwrite(state: &mut State, next: Option<Departure>, context: &Context) {
    match state.document.own_file().map(Path::to_owned) {
        Some(path) => write(state, Purpose::Save { next }, &path, context),
        None => ask_where(state, next, context),
    }
}

pub fn ask_where(state: &mut State, next: Option<Departure>, context: &Context) {
    file::ask_for_path(
        state,
        Purpose::Save { next },
        state.document.suggested_name() + ".ron",
        context,
    );
}

/// Suggests a name that is free, so that the changed file stays.
pub fn ask_where_else(state: &mut State, next: Option<Departure>, context: &Context) {
    let (stem, folder) = (state.document.suggested_name(), state.document.folder());
    let mut names = (2..1000).map(|number: u32| format!("{stem}-{number}.ron"));
    let name = names.find(|name| !files::exists(&folder.join(name))).unwrap_or_default();
    file::ask_for_path(state, Purpose::Save { next }, name, context);
}

pub fn write(state: &mut State, purpose: Purpose, path: &Path, context: &Context) {
    state.dialog = None;
    let written = match (&purpose, &state.course) {
        (Purpose::Save { .. }, _) => state.document.save(path.to_owned()).map(|()| {
            state.preferences.note_recent(path);
            state.table = None;
        }),
        (&Purpose::Export(choice), _) => return state.start_export(choice, path.to_owned()),
        (&Purpose::Results(sheet), _) => {
            scenario::write_with(path, |out| state.lab.write(sheet, out))
                .map(|()| state.dialog = Some(Dialog::Lab(sheet.experiment())))
        }
        (Purpose::CopyLesson, Some(course)) => {
            scenario::write_file(path, course.lesson.text().as_bytes())
        }
        (Purpose::CopyLesson | Purpose::Open, _) => Ok(()),
    };
    state.error = written.err().map(|error| format!("{error}."));
    if let (Purpose::Save { next: Some(next) }, None) = (purpose, &state.error) {
        open::depart(state, next, context);
    }
}
