//! What the commands about files do. A failure leaves the open work as it was.

use egui::Context;

use super::state::State;
use super::{open, reload, save, share};
use crate::app::document::{
    Departure, ExportChoice, ExportDialog, FileCommand, Generator, Occasion, RestoreOffer,
    Workspace,
};
use crate::app::edit::Edit;
use crate::app::lessons::LessonSession;
use crate::app::platform::files::{self, Reply};
use crate::app::platform::recovery::Orphan;
use crate::app::widgets::{Command, FilePrompt, FileRequest, Purpose, style};
use crate::export::Format;
use crate::lesson::Opened;
use crate::scenario;
use crate::scenario::Overrides;

/// A script that is merely too long opens, and its run says so.
const MAX_SCRIPT_BYTES: u64 = 1 << 20;

/// Returns a command that is to follow.
pub fn carry_out(state: &mut State, command: FileCommand, context: &Context) -> Option<Command> {
    let Workspace { document, playback, messages, copies, exporting, .. } = &mut state.workspace;
    let leave = |next: Departure| Some(FileCommand::Leave(next).into());
    match command {
        FileCommand::New => return leave(Departure::ToBlank),
        FileCommand::Open => {
            let title = "Open a scenario, a lesson or a file of positions";
            messages.file_request =
                Some(FileRequest::new(title, Purpose::Read, FileCommand::OpenPath));
        }
        FileCommand::OpenPath(path) if scenario::has_extension(&path, "rhai") => {
            messages.dialog = None;
            match scenario::read_text(&path, MAX_SCRIPT_BYTES) {
                Ok(script) => return Some(Edit::SetScript(script.into()).into()),
                Err(error) => messages.refuse(&error.within(path.display()).to_string()),
            }
        }
        FileCommand::OpenPath(path) => {
            let is_hand_in = state.lessons.open_hand_in(&mut state.workspace, &path);
            return leave(Departure::ToFile(path, None)).filter(|_| !is_hand_in);
        }
        FileCommand::OpenTable(path, columns) => {
            return leave(Departure::ToFile(path, Some(columns)));
        }
        FileCommand::ChooseColumns => messages.open(document.table.clone()?),
        FileCommand::DismissNotices => {
            (document.notices, document.scenario_hint) = (Vec::new(), None)
        }
        FileCommand::OpenExample(file) => return leave(Departure::ToExample(file)),
        FileCommand::OpenLesson(file) => return leave(Departure::ToLesson(file)),
        FileCommand::ShowGenerator => messages.open(Generator(document.recipe)),
        FileCommand::Generate(recipe) => {
            (messages.dialog, document.recipe) = (None, recipe);
            match recipe.generate(&Overrides::default()) {
                Ok(loaded) => return Some(Edit::ReplaceNetwork(Box::new(loaded.scenario)).into()),
                Err(error) => messages.refuse(&error.to_string()),
            }
        }
        FileCommand::ShowCopies if !copies.offer(Occasion::Request, messages) => {
            messages.tell("There is no unsaved work to restore.")
        }
        FileCommand::ShowCopies => {}
        FileCommand::Restore(index) => {
            let Orphan { path, opened, .. } = messages.dialog::<RestoreOffer>()?.0.remove(index);
            messages.dialog = None;
            return leave(Departure::ToCopy(path, matches!(opened, Opened::Lesson(_))));
        }
        FileCommand::ThrowAway(index) => {
            files::remove(&messages.dialog::<RestoreOffer>()?.0[index].path);
            copies.offer(Occasion::Request, messages);
        }
        FileCommand::NoteChange => return reload::note_change(state),
        FileCommand::Reload => return reload::reload(state),
        FileCommand::Quit if let Some(exporting) = exporting => exporting.holds_up_quit = true,
        FileCommand::Quit => return leave(Departure::Quit),
        FileCommand::Leave(next) => open::leave(state, next, context),
        FileCommand::Discarding(next) => open::go_on(state, next, context),
        FileCommand::ClosingEditor(then) => {
            state.lessons.close_editor(&mut state.workspace);
            return Some((*then).into());
        }
        FileCommand::Save | FileCommand::SaveAs
            if document.is_blank() && state.lessons.draft.is_none() =>
        {
            messages.error =
                Some("Nothing was saved: a scenario needs at least one node.".to_owned())
        }
        // The network alone is not what a teacher wants to be sent.
        FileCommand::Save
            if state.lessons.draft.is_none()
                && state.lessons.session.as_ref().is_some_and(LessonSession::is_handed_in) =>
        {
            state.lessons.show_hand_in_form(&mut state.workspace)
        }
        FileCommand::Save => return save::save(state, None),
        FileCommand::SavingFirst(next) => return save::save(state, Some(next)),
        FileCommand::SaveAs => save::ask_where(state, None, false),
        FileCommand::SaveElsewhere(next) => save::ask_where(state, next, true),
        FileCommand::Overwrite(next) => {
            return Some(FileCommand::SaveTo(save::own_file(state)?, next).into());
        }
        FileCommand::SaveTo(path, next) => {
            let is_saved = save::write(state, path);
            return next.filter(|_| is_saved).map(|next| FileCommand::Discarding(next).into());
        }
        FileCommand::CopyLink => share::copy_link(state),
        FileCommand::SavePage => return share::save_page(state),
        FileCommand::ShowExport => {
            let player = &mut playback.player;
            player.seek(player.round());
            messages.open(ExportDialog {
                choice: ExportChoice::usual(player),
                last_round: player.latest().round(),
            });
        }
        FileCommand::Export(choice) => {
            // The open file may be a table too, and must not be the one suggested.
            let table = (choice.format == Format::Csv)
                .then(|| format!("-{:?}", choice.table).to_lowercase());
            let name = format!(
                "{}{}.{}",
                document.suggested_name(),
                table.unwrap_or_default(),
                choice.format.extension()
            );
            let mut formats = Format::ALL;
            formats.sort_by_key(|&format| format != choice.format);
            messages.ask_where(
                "Export to a file",
                name,
                &formats.map(Format::extension),
                move |path| FileCommand::ExportTo(choice, path),
            );
        }
        FileCommand::ExportTo(choice, path) => {
            state.workspace.start_export(choice, path, style::theme_of(context.theme()));
        }
        FileCommand::CancelExport => *exporting = None,
    }
    None
}

/// Asks the system for the file that a command wants, and returns the command that takes it.
pub fn ask_for_file(state: &mut State) -> Option<Command> {
    let request = state.workspace.messages.file_request.take()?;
    let of_lesson = state.lessons.file().map(|file| files::folder_of(Some(file)));
    let mut prompt =
        FilePrompt::new(request, of_lesson.unwrap_or_else(|| state.workspace.document.folder()));
    state.workspace.messages.dialog = None;
    let path = match if state.system_dialogs { prompt.ask_system() } else { Reply::Unavailable } {
        Reply::Chosen(path) => prompt.accept(path),
        Reply::Cancelled => return None,
        Reply::Unavailable => None,
    };
    let command = path.map(|path| prompt.command_for(path));
    if command.is_none() {
        state.workspace.messages.open(prompt);
    }
    command
}
