//! The File menu's commands, and asking for a file. A failure leaves the open scenario as it was.

use crate::app::platform::files;
use crate::app::platform::recovery::Orphan;
use crate::lesson::Opened;
use egui::Context;

use super::{homework, open, save, share};
use crate::app::commands::FileCommand;
use crate::app::platform::files::Reply;
use crate::app::state::State;
use crate::app::state::course::Course;
use crate::app::state::dialog::{Departure, Dialog};
use crate::app::state::file_prompt::{FilePrompt, Purpose};
use crate::export::Format;

pub fn carry_out(state: &mut State, command: FileCommand, context: &Context) {
    let is_exporting = state.exporting.is_some();
    if let FileCommand::OpenPath(path) = &command
        && homework::open(state, path)
    {
        return;
    }
    let mut leave = |next: Departure| open::leave(state, next, context);
    match command {
        FileCommand::New => leave(Departure::ToBlank),
        FileCommand::OpenPath(path) => leave(Departure::ToFile(path, None)),
        FileCommand::OpenTable(path, columns) => leave(Departure::ToFile(path, Some(columns))),
        FileCommand::OpenExample(file) => leave(Departure::ToExample(file)),
        FileCommand::OpenLesson(file) => leave(Departure::ToLesson(file)),
        FileCommand::Quit if is_exporting => {
            state.error = Some(
                "An export is under way. Let it end, or cancel it, before you quit.".to_owned(),
            )
        }
        FileCommand::Quit => leave(Departure::Quit),
        FileCommand::Open => ask_for_path(state, Purpose::Open, String::new(), context),
        FileCommand::NoteChange => open::note_change(state),
        FileCommand::Reload => open::reload(state),
        FileCommand::ChooseColumns => state.dialog = state.table.clone().map(Dialog::Columns),
        FileCommand::ShowExport => {
            state.player.seek(state.player.round());
            state.dialog = Some(Dialog::Export(state.usual_export()));
        }
        FileCommand::Export(choice) => {
            // The open file may be a table too, and must not be the one suggested.
            let table = (choice.format == Format::Csv)
                .then(|| format!("-{:?}", choice.table).to_lowercase());
            let name = format!(
                "{}{}.{}",
                state.document.suggested_name(),
                table.unwrap_or_default(),
                choice.format.ending()
            );
            ask_for_path(state, Purpose::Export(choice), name, context);
        }
        FileCommand::CancelExport => state.exporting = None,
        FileCommand::ShowCopies => {
            state.offer_recovered_work();
            state.news =
                state.dialog.is_none().then(|| "There is no unsaved work to restore.".to_owned());
        }
        FileCommand::Restore(index) => {
            if let Some(Dialog::Recover(mut orphans)) = state.dialog.take() {
                let Orphan { path, opened, .. } = orphans.remove(index);
                open::leave(
                    state,
                    Departure::ToCopy(path, matches!(opened, Opened::Lesson(_))),
                    context,
                );
            }
        }
        FileCommand::ThrowAway(index) => {
            if let Some(Dialog::Recover(orphans)) = &state.dialog {
                files::remove(&orphans[index].path);
                state.offer_recovered_work();
            }
        }
        FileCommand::Save | FileCommand::SaveAs
            if state.document.is_blank() && state.manuscript.is_none() =>
        {
            state.error = Some("Nothing was saved: a scenario needs at least one node.".to_owned())
        }
        // The network alone is not what a teacher wants to be sent.
        FileCommand::Save
            if state.manuscript.is_none()
                && state.course.as_ref().is_some_and(Course::is_handed_in) =>
        {
            state.show_hand_in_form()
        }
        FileCommand::Save => save::save(state, None, context),
        FileCommand::SavingFirst(next) => save::save(state, Some(next), context),
        FileCommand::ClosingEditor(then) => {
            state.close_editor();
            carry_out(state, *then, context);
        }
        FileCommand::SaveAs => save::ask_where(state, None, context),
        FileCommand::SaveElsewhere(next) => save::ask_where_else(state, next, context),
        FileCommand::Overwrite(next) => save::overwrite(state, next, context),
        FileCommand::CopyLesson => {
            let name: String = format!("{}-copy.ron", save::lesson_name(state));
            ask_for_path(state, Purpose::CopyLesson, name, context)
        }
        FileCommand::CopyLink => share::copy_link(state),
        FileCommand::SavePage => share::save_page(state, context),
        FileCommand::ExportSlides(ending) => {
            let name = format!("{}.{ending}", save::lesson_name(state));
            ask_for_path(state, Purpose::Slides(ending), name, context)
        }
        FileCommand::WriteTo(path) => {
            if let Some(Dialog::File(prompt)) = state.dialog.take() {
                save::write(state, prompt.purpose, &path, context);
            }
        }
        FileCommand::Discarding(next) => {
            state.dialog = None;
            open::go_on(state, next, context);
        }
    }
}

/// Where the system's dialog leaves something to settle, our own takes over.
pub fn ask_for_path(state: &mut State, purpose: Purpose, name: String, context: &Context) {
    let mut prompt = FilePrompt::new(purpose, save::folder(state), name);
    let path = match if state.system_dialogs { prompt.ask_system() } else { Reply::Unavailable } {
        Reply::Chosen(path) => prompt.accept(path),
        Reply::Cancelled => return state.dialog = prompt.purpose.dialog_behind(),
        Reply::Unavailable => None,
    };
    let command = path.map(|path| FileCommand::answering(&prompt.purpose, path));
    state.dialog = Some(Dialog::File(prompt));
    if let Some(command) = command {
        carry_out(state, command, context);
    }
}
