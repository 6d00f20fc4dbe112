//! Opening and saving from the window. A failure leaves the open scenario as it was.

use std::path::{Path, PathBuf};

use egui::{Context, ViewportCommand};

use crate::app::commands::FileCommand;
use crate::app::platform::files;
use crate::app::platform::recovery::Orphan;
use crate::app::platform::system_dialog::Reply;
use crate::app::state::State;
use crate::app::state::dialog::{ColumnPrompt, Departure, Dialog};
use crate::app::state::file_prompt::{FilePrompt, Purpose};
use crate::lesson::{self, Opened};
use crate::scenario::{self, InputError, Overrides};
use crate::words::capitalised;

pub fn carry_out(state: &mut State, command: FileCommand, context: &Context) {
    match command {
        FileCommand::Open => ask_for_path(state, Purpose::Open, String::new(), context),
        FileCommand::OpenPath(path) => leave(state, Departure::ToFile(path, None), context),
        FileCommand::OpenTable(path, columns) => {
            leave(state, Departure::ToFile(path, Some(columns)), context)
        }
        FileCommand::OpenExample(file) => leave(state, Departure::ToExample(file), context),
        FileCommand::OpenLesson(file) => leave(state, Departure::ToLesson(file), context),
        FileCommand::Quit => leave(state, Departure::Quit, context),
        FileCommand::ChooseColumns => state.dialog = state.table.clone().map(Dialog::Columns),
        FileCommand::ShowExport => state.dialog = Some(Dialog::Export(state.usual_export())),
        FileCommand::Export(choice) => {
            let name = state.document.suggested_name(choice.format.ending());
            ask_for_path(state, Purpose::Export(choice), name, context);
        }
        FileCommand::CancelExport => state.exporting = None,
        FileCommand::Recover(restores) => {
            if let Some(Dialog::Recover(orphan)) = state.dialog.take() {
                recover(state, *orphan, restores);
            }
        }
        FileCommand::Save => save(state, None, context),
        FileCommand::SaveAs => ask_where_to_save(state, None, context),
        FileCommand::CopyLesson => {
            ask_for_path(state, Purpose::CopyLesson, "my-lesson.ron".to_owned(), context)
        }
        FileCommand::WriteTo(path) => {
            if let Some(Dialog::File(prompt)) = state.dialog.take() {
                write(state, prompt.purpose, &path, context);
            }
        }
        FileCommand::Discarding(next) => {
            state.dialog = None;
            depart(state, next, context);
        }
        FileCommand::SavingFirst(next) => save(state, Some(next), context),
    }
}

/// Asks first if there is unsaved work.
fn leave(state: &mut State, next: Departure, context: &Context) {
    if state.document.is_unsaved() {
        state.dialog = Some(Dialog::Unsaved { next });
    } else {
        depart(state, next, context);
    }
}

fn depart(state: &mut State, departure: Departure, context: &Context) {
    let none = Overrides::default();
    match departure {
        Departure::ToFile(path, columns) => {
            adopt(state, lesson::open(&path, &Overrides { columns, ..none }), Some(path))
        }
        Departure::ToExample(file) => adopt(state, file.load(&none).map(Opened::Scenario), None),
        Departure::ToLesson(file) => {
            adopt(state, lesson::built_in::load(file).map(Opened::Lesson), None)
        }
        Departure::Quit => {
            state.may_close = true;
            context.send_viewport_cmd(ViewportCommand::Close);
        }
    }
}

pub fn ask_for_path(state: &mut State, purpose: Purpose, name: String, context: &Context) {
    let prompt = FilePrompt::new(purpose, state.document.folder(), name);
    match if state.system_dialogs { prompt.ask_system() } else { Reply::Unavailable } {
        Reply::Chosen(path) => {
            let command = FileCommand::answering(&prompt.purpose, path);
            state.dialog = Some(Dialog::File(prompt));
            carry_out(state, command, context);
        }
        Reply::Cancelled => state.dialog = None,
        Reply::Unavailable => state.dialog = Some(Dialog::File(prompt)),
    }
}

fn adopt(state: &mut State, opened: Result<Opened, InputError>, file: Option<PathBuf>) {
    let asked = state.dialog.take();
    state.preferences.recent.retain(|known| Some(known) != file.as_ref() || files::exists(known));
    if let (Ok(_), Some(path)) = (&opened, &file) {
        state.preferences.note_recent(path);
    }
    match opened {
        Ok(Opened::Scenario(loaded)) => {
            let table = ColumnPrompt::of(file.as_deref(), loaded.preview);
            state.start_document(loaded.scenario, file);
            state.player.start_over(&loaded.setup);
            (state.notices, state.table) = (loaded.notices, table);
        }
        Ok(Opened::Lesson(lesson)) => state.begin_lesson(lesson),
        Err(error) => refuse_file(state, error, file.as_deref(), asked),
    }
}

/// A table whose columns are in doubt, or were chosen wrongly, is asked about.
fn refuse_file(state: &mut State, error: InputError, file: Option<&Path>, asked: Option<Dialog>) {
    let prompt = match asked {
        Some(Dialog::Columns(prompt)) => Some(prompt),
        _ => ColumnPrompt::of(file, error.preview.clone()),
    };
    // The flag is no help in a window.
    let cause = error.cause.split("; say which").next().unwrap_or_default().to_owned();
    let trouble =
        Some(capitalised(&InputError { origin: None, cause, ..error.clone() }.to_string()) + ".");
    match prompt {
        Some(prompt) => state.dialog = Some(Dialog::Columns(ColumnPrompt { trouble, ..prompt })),
        None => state.error = Some(format!("Nothing was opened. {error}.")),
    }
}

fn recover(state: &mut State, orphan: Orphan, restores: bool) {
    let loaded = orphan.settle();
    if restores {
        adopt(state, Ok(Opened::Scenario(loaded)), None);
        state.document.mark_unsaved();
    }
}

fn save(state: &mut State, next: Option<Departure>, context: &Context) {
    match state.document.own_file().map(Path::to_owned) {
        Some(path) => write(state, Purpose::Save { next }, &path, context),
        None => ask_where_to_save(state, next, context),
    }
}

fn ask_where_to_save(state: &mut State, next: Option<Departure>, context: &Context) {
    ask_for_path(state, Purpose::Save { next }, state.document.suggested_name("ron"), context);
}

fn write(state: &mut State, purpose: Purpose, path: &Path, context: &Context) {
    state.dialog = None;
    let written = match (&purpose, &state.course) {
        (Purpose::Save { .. }, _) => {
            state.document.save(path.to_owned()).map(|()| state.preferences.note_recent(path))
        }
        (&Purpose::Export(choice), _) => return state.start_export(choice, path.to_owned()),
        (&Purpose::Results(sheet), _) => {
            scenario::write_with(path, |out| state.lab.write(sheet, out))
                .map(|()| state.dialog = Some(Dialog::Lab(sheet.experiment())))
        }
        (Purpose::CopyLesson, Some(course)) => {
            scenario::write_file(path, course.lesson.text.as_bytes())
        }
        (Purpose::CopyLesson | Purpose::Open, _) => Ok(()),
    };
    state.error = written.err().map(|error| format!("{error}."));
    if let (Purpose::Save { next: Some(next) }, None) = (purpose, &state.error) {
        depart(state, next, context);
    }
}
