//! Leaving the open work for another.

use std::path::Path;
use std::sync::Arc;

use egui::{Context, ViewportCommand};

use super::state::State;
use crate::app::canvas::Tool;
use crate::app::document::{Departure, FileCommand, Origin, Table};
use crate::app::edit::Edit;
use crate::app::platform::files;
use crate::app::script::editor;
use crate::app::widgets::Confirm;
use crate::lesson::{self, Opened};
use crate::scenario::{InputError, Overrides, Scenario};
use crate::words::{capitalised, without_flags};

/// The one guard on every way of replacing the open work. It asks first if that is unsaved. In the
/// lesson editor, an unsaved network is set aside instead.
pub fn leave(state: &mut State, next: Departure, context: &Context) {
    if state.lessons.draft.is_some() && !next.closes_the_editor() {
        depart(state, next, context);
    } else if state.is_unsaved() {
        let facts = format!("“{}” has changes that are not saved.", state.title());
        let question = Confirm::new("Save your changes?", facts)
            .answer("Save, then go on", FileCommand::SavingFirst(next.clone()))
            .by_default()
            .answer("Go on without saving", FileCommand::Discarding(next));
        state.workspace.messages.open(question.or("Cancel", "Keep working on it"));
    } else {
        go_on(state, next, context);
    }
}

/// Once the work that was asked about is settled. After a lesson, there is still the network.
pub fn go_on(state: &mut State, next: Departure, context: &Context) {
    if state.lessons.draft.is_some() {
        // The editor stays until the last question is answered, so that Cancel changes nothing.
        if next != Departure::FromEditor && state.lessons.has_stray_network(&state.workspace) {
            return ask_about_network(state, next);
        }
        state.lessons.close_editor(&mut state.workspace);
    }
    depart(state, next, context);
}

fn ask_about_network(state: &mut State, next: Departure) {
    let facts = match state.workspace.document.own_file().map(files::name_of) {
        Some(name) => format!("The network on show has changes that are not saved in {name}."),
        None => "The network on show has changes that the lesson's file does not hold. To keep them in the lesson, cancel and choose “Replace its view”.".to_owned(),
    };
    let [save, discard] = [FileCommand::SavingFirst, FileCommand::Discarding]
        .map(|then| FileCommand::ClosingEditor(Box::new(then(next.clone()))));
    let question = Confirm::new("Save the network too?", facts)
        .answer("Save it as a scenario, then go on", save)
        .by_default()
        .answer("Go on without saving", discard);
    state.workspace.messages.open(question.or("Cancel", "Keep working on the lesson"));
}

fn depart(state: &mut State, departure: Departure, context: &Context) {
    let none = Overrides::default();
    match departure {
        Departure::ToFile(path, columns) => {
            // Taken first, so that a change made during the reading is noticed after it.
            let origin = Origin::new(path.clone(), Overrides { columns: columns.clone(), ..none });
            adopt(state, lesson::open(&path, &origin.overrides), Some(origin))
        }
        Departure::ToExample(file) => {
            // While a script is being written, an example is one more network to try it on.
            let scenario = Arc::clone(state.workspace.document.shared());
            let is_writing: bool = editor::is_open(&state.workspace);
            adopt(state, file.load(&none).map(Opened::Scenario), None);
            if is_writing {
                replace(state, &Edit::SetScript(Arc::clone(&scenario.script)));
            }
        }
        Departure::ToLesson(file) => {
            adopt(state, lesson::built_in::load(file).map(Opened::Lesson), None)
        }
        Departure::ToBlank => {
            let Scenario { protocol, script, .. } = state.workspace.document.scenario();
            let blank = Scenario { script: Arc::clone(script), ..Scenario::blank(protocol) };
            state.lessons.start_document(&mut state.workspace, blank, None);
            state.workspace.rerun(None);
            state.workspace.canvas.tool = Tool::Add;
        }
        Departure::ToNetwork(edit) => _ = replace(state, &edit),
        Departure::ToCopy(path, _) => restore(state, &path),
        Departure::ToFind(scenario, round) => {
            state.lessons.end_lesson(&mut state.workspace);
            state.workspace.playback.set_sandbox_open(false, &mut state.workspace.layout);
            if replace(state, &Edit::ReplaceAll(scenario)) {
                state.workspace.playback.player.seek(round);
            }
        }
        Departure::FromEditor => {}
        Departure::Quit => {
            state.may_close = true;
            context.send_viewport_cmd(ViewportCommand::Close);
        }
    }
}

/// Returns whether it was not refused.
fn replace(state: &mut State, edit: &Edit) -> bool {
    if state.lessons.draft.is_some() {
        state.lessons.set_network_aside(&mut state.workspace);
    }
    state.workspace.edit(edit).map_err(|cause| state.workspace.messages.refuse(&cause)).is_ok()
}

pub fn adopt(state: &mut State, opened: Result<Opened, InputError>, origin: Option<Origin>) {
    let asked = state.workspace.messages.dialog::<Table>().cloned();
    let file = origin.as_ref().map(Origin::path);
    state.close_dialogs();
    state
        .workspace
        .preferences
        .recent
        .retain(|known| Some(&**known) != file || files::exists(known));
    if let (Ok(_), Some(path)) = (&opened, file) {
        state.workspace.preferences.note_recent(path);
    }
    match opened {
        Ok(Opened::Scenario(loaded)) => {
            state.lessons.start_document(&mut state.workspace, loaded.scenario.clone(), origin);
            state.workspace.playback.player.start_over(Arc::clone(&loaded.setup));
            state.workspace.note_reading(loaded);
        }
        Ok(Opened::Lesson(lesson)) => {
            state.lessons.begin_lesson(&mut state.workspace, lesson, origin)
        }
        Err(error) => refuse_file(state, error, file, asked),
    }
}

/// A table whose columns are in doubt, or were chosen wrongly, is asked about.
fn refuse_file(state: &mut State, error: InputError, file: Option<&Path>, asked: Option<Table>) {
    match asked.or_else(|| Table::of(file, error.preview.clone())) {
        Some(prompt) => {
            let cause = InputError { origin: None, ..error }.to_string();
            let trouble = Some(capitalised(without_flags(&cause)) + ".");
            state.workspace.messages.open(Table { trouble, ..prompt })
        }
        None => state.workspace.messages.error = Some(format!("Nothing was opened. {error}.")),
    }
}

fn restore(state: &mut State, copy: &Path) {
    match lesson::open(copy, &Overrides::default()) {
        Ok(Opened::Lesson(lesson)) => state.lessons.resume_writing(&mut state.workspace, lesson),
        Ok(scenario) => {
            adopt(state, Ok(scenario), None);
            state.workspace.document.mark_unsaved();
        }
        Err(error) => return state.workspace.messages.refuse(&error.to_string()),
    }
    // This window keeps a copy of its own from now on.
    files::remove(copy);
}
