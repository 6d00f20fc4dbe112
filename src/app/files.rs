//! Opening and saving from the window. A failure leaves the open scenario as it was.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{Context, ViewportCommand};

use super::App;
use super::canvas::Canvas;
use super::command::FileCommand;
use super::dialogs::{ColumnPrompt, Dialog, FilePrompt, Purpose};
use super::document::Document;
use super::recovery::Orphan;
use crate::lesson::{self, Opened};
use crate::scenario::{self, InputError, Overrides, Scenario};
use crate::words::capitalised;

/// A system with no file dialog answers like Cancel, only faster than any person could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);

impl App {
    pub(super) fn file_command(&mut self, command: FileCommand, context: &Context) {
        use FileCommand::{OpenExample, OpenLesson, OpenPath, OpenTable, Quit};
        if matches!(command, OpenPath(_) | OpenTable(..) | OpenExample(_) | OpenLesson(_) | Quit)
            && self.document.is_unsaved()
        {
            self.dialog = Some(Dialog::Unsaved { next: command });
        } else {
            self.file_command_unasked(command, context);
        }
    }

    fn file_command_unasked(&mut self, command: FileCommand, context: &Context) {
        let none = Overrides::default();
        match command {
            FileCommand::Open => self.ask_for_path(Purpose::Open, String::new(), context),
            FileCommand::OpenPath(path) => self.adopt(lesson::open(&path, &none), Some(path)),
            FileCommand::OpenTable(path, choice) => {
                self.adopt(
                    lesson::open(&path, &Overrides { columns: Some(choice), ..none }),
                    Some(path),
                );
            }
            FileCommand::ChooseColumns => self.dialog = self.table.clone().map(Dialog::Columns),
            FileCommand::ShowExport => self.dialog = Some(Dialog::Export(self.usual_export())),
            FileCommand::Export(choice) => {
                self.ask_for_path(
                    Purpose::Export(choice),
                    self.document.suggested_name(choice.format.ending()),
                    context,
                );
            }
            FileCommand::CancelExport => self.exporting = None,
            FileCommand::Recover(restores) => {
                if let Some(Dialog::Recover(orphan)) = self.dialog.take() {
                    self.recover(*orphan, restores);
                }
            }
            FileCommand::OpenExample(file) => {
                self.adopt(file.load(&none).map(Opened::Scenario), None)
            }
            FileCommand::OpenLesson(file) => {
                self.adopt(lesson::built_in::load(file).map(Opened::Lesson), None)
            }
            FileCommand::Save => self.save(None, context),
            FileCommand::SaveAs => self.ask_where_to_save(None, context),
            FileCommand::CopyLesson => {
                self.ask_for_path(Purpose::CopyLesson, "my-lesson.ron".to_owned(), context)
            }
            FileCommand::WriteTo(path) => {
                if let Some(Dialog::File(prompt)) = self.dialog.take() {
                    self.write(prompt.purpose, &path, context);
                }
            }
            FileCommand::Quit => {
                self.may_close = true;
                context.send_viewport_cmd(ViewportCommand::Close);
            }
            FileCommand::Discarding(next) => {
                self.dialog = None;
                self.file_command_unasked(*next, context);
            }
            FileCommand::SavingFirst(next) => self.save(Some(*next), context),
        }
    }

    pub(super) fn ask_for_path(&mut self, purpose: Purpose, name: String, context: &Context) {
        let prompt = FilePrompt::new(purpose, self.document.folder(), name);
        let asked = Instant::now();
        let answer = self.system_dialogs.then(|| prompt.ask_system()).flatten();
        let command = answer.map(|path| prompt.command_for(path));
        let was_cancelled = command.is_none() && asked.elapsed() > QUICKEST_CANCEL;
        self.dialog = (!was_cancelled).then_some(Dialog::File(prompt));
        if let Some(command) = command {
            self.file_command(command, context);
        }
    }

    fn adopt(&mut self, opened: Result<Opened, InputError>, file: Option<PathBuf>) {
        let asked = self.dialog.take();
        self.preferences.recent.retain(|known| Some(known) != file.as_ref() || known.exists());
        if let (Ok(_), Some(path)) = (&opened, &file) {
            self.preferences.note_recent(path);
        }
        match opened {
            Ok(Opened::Scenario(loaded)) => {
                let table = ColumnPrompt::of(file.as_deref(), loaded.preview);
                self.start_document(loaded.scenario, file);
                self.player.start_over(&loaded.setup);
                (self.notices, self.table) = (loaded.notices, table);
            }
            Ok(Opened::Lesson(lesson)) => self.begin_lesson(lesson),
            Err(error) => self.refuse_file(error, file.as_deref(), asked),
        }
    }

    /// A table whose columns are in doubt, or were chosen wrongly, is asked about.
    fn refuse_file(&mut self, error: InputError, file: Option<&Path>, asked: Option<Dialog>) {
        let prompt = match asked {
            Some(Dialog::Columns(prompt)) => Some(prompt),
            _ => ColumnPrompt::of(file, error.preview.clone()),
        };
        // The flag is no help in a window.
        let cause = error.cause.split("; say which").next().unwrap_or_default().to_owned();
        let trouble = Some(
            capitalised(&InputError { origin: None, cause, ..error.clone() }.to_string()) + ".",
        );
        match prompt {
            Some(prompt) => self.dialog = Some(Dialog::Columns(ColumnPrompt { trouble, ..prompt })),
            None => self.error = Some(format!("Nothing was opened. {error}.")),
        }
    }

    fn recover(&mut self, orphan: Orphan, restores: bool) {
        let loaded = orphan.settle();
        if restores {
            self.adopt(Ok(Opened::Scenario(loaded)), None);
            self.document.mark_unsaved();
        }
    }

    /// Forgets all that belonged to the old document, but for its run.
    pub(super) fn start_document(&mut self, scenario: Scenario, file: Option<PathBuf>) {
        if self.sandbox.is_some() {
            self.toggle_sandbox();
        }
        self.end_lesson();
        self.document = Document::new(scenario, file);
        self.canvas = Canvas::default();
        (self.notices, self.error, self.search, self.table) = (Vec::new(), None, None, None);
    }

    fn save(&mut self, next: Option<FileCommand>, context: &Context) {
        match self.document.own_file().map(Path::to_owned) {
            Some(path) => self.write(Purpose::Save { next }, &path, context),
            None => self.ask_where_to_save(next, context),
        }
    }

    fn ask_where_to_save(&mut self, next: Option<FileCommand>, context: &Context) {
        self.ask_for_path(Purpose::Save { next }, self.document.suggested_name("ron"), context);
    }

    fn write(&mut self, purpose: Purpose, path: &Path, context: &Context) {
        self.dialog = None;
        let written = match (&purpose, &self.course) {
            (Purpose::Save { .. }, _) => {
                self.document.save(path.to_owned()).map(|()| self.preferences.note_recent(path))
            }
            (&Purpose::Export(choice), _) => return self.start_export(choice, path.to_owned()),
            (&Purpose::Results(sheet), _) => {
                scenario::write_with(path, |out| self.lab.write(sheet, out))
                    .map(|()| self.dialog = Some(Dialog::Lab(sheet.experiment())))
            }
            (Purpose::CopyLesson, Some(course)) => {
                scenario::write_file(path, course.lesson.text.as_bytes())
            }
            (Purpose::CopyLesson | Purpose::Open, _) => Ok(()),
        };
        self.error = written.err().map(|error| format!("{error}."));
        if let (Purpose::Save { next: Some(next) }, None) = (purpose, &self.error) {
            self.file_command(next, context);
        }
    }
}
