//! Saving the network, or the lesson while one is being written.

use std::path::{Path, PathBuf};

use super::reload;
use super::state::State;
use crate::app::document::{Departure, FileCommand, Origin, Workspace};
use crate::app::lessons::LessonDraft;
use crate::app::platform::files;
use crate::app::platform::shell::IS_PAGE;
use crate::app::widgets::{Command, Confirm};
use crate::scenario::{self, Overrides};

/// `next` follows if the saving works.
pub fn save(state: &mut State, next: Option<Departure>) -> Option<Command> {
    let Some(path) = own_file(state) else {
        ask_where(state, next, false);
        return None;
    };
    if !state.lessons.draft.as_ref().map_or_else(
        || state.workspace.document.is_behind_its_file(),
        LessonDraft::is_behind_its_file,
    ) {
        return Some(FileCommand::SaveTo(path, next).into());
    }
    let name = files::name_of(&path);
    let facts = format!(
        "Another program has changed {name} since it was read. Replacing it would lose those changes."
    );
    let question = Confirm::new("Replace the changed file?", facts)
        .answer("Keep both", FileCommand::SaveElsewhere(next.clone()))
        .by_default()
        .answer("Write yours over it", FileCommand::Overwrite(next))
        .answer(reload::TIP, FileCommand::Reload);
    state.workspace.messages.open(question.or("Cancel", "Save nothing"));
    None
}

/// To keep both, it suggests a name that is free.
pub fn ask_where(state: &mut State, next: Option<Departure>, keeps_both: bool) {
    let (stem, folder) = (suggested_name(state), files::folder_of(own_file(state).as_deref()));
    let mut names = (2..1000).map(|number: u32| format!("{stem}-{number}.ron"));
    let free = keeps_both.then(|| names.find(|name| !files::exists(&folder.join(name)))).flatten();
    let title = if state.lessons.draft.is_some() {
        "Save your own copy of the lesson"
    } else {
        "Save the scenario"
    };
    let then = move |path| FileCommand::SaveTo(path, next.clone());
    state.workspace.messages.ask_where(title, free.unwrap_or(stem + ".ron"), &["ron"], then);
}

pub fn own_file(state: &State) -> Option<PathBuf> {
    let file =
        state.lessons.draft.as_ref().map_or(state.workspace.document.own_file(), LessonDraft::file);
    file.filter(|path| scenario::has_extension(path, "ron")).map(Path::to_owned)
}

/// What Save would call its file.
pub fn file_name(state: &State) -> String {
    own_file(state).map_or_else(|| suggested_name(state) + ".ron", |file| files::name_of(&file))
}

fn suggested_name(state: &State) -> String {
    match &state.lessons.draft {
        // Its title starts as the network's, whose file is likely to bear that name.
        Some(draft) if draft.file().is_none() => {
            state.lessons.file_stem().trim_end_matches("-lesson").to_owned() + "-lesson"
        }
        Some(_) => state.lessons.file_stem(),
        None => state.workspace.document.suggested_name(),
    }
}

/// Returns whether it worked.
pub fn write(state: &mut State, path: PathBuf) -> bool {
    let Workspace { document, messages, preferences, copies, .. } = &mut state.workspace;
    let text = match &state.lessons.draft {
        Some(draft) => draft.lesson().text(),
        None => scenario::text_with_comments(
            document.scenario(),
            document.original_for(&path).as_deref(),
        ),
    };
    if !messages.report(scenario::write_file(&path, text.as_bytes())) {
        return false;
    }
    if IS_PAGE {
        copies.keep_download(text);
    }
    preferences.note_recent(&path);
    if IS_PAGE || state.lessons.draft.is_some() {
        messages.news.get_or_insert_with(|| files::written(&path));
    }
    // What is typed next is a change since the saving.
    document.undo.gesture = None;
    match &mut state.lessons.draft {
        Some(draft) => draft.mark_saved(Some(Origin::new(path, Overrides::default()))),
        None => document.note_saving(path),
    }
    true
}
