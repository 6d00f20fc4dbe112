//! Opening and saving from the window. A failure leaves the open scenario as it was.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{Context, ViewportCommand};

use super::App;
use super::canvas::Canvas;
use super::command::FileCommand;
use super::dialogs::{Dialog, FilePrompt, Purpose};
use super::document::Document;
use crate::lesson::{self, Opened};
use crate::scenario::{self, InputError, Overrides, Scenario};

/// A system with no file dialog answers like Cancel, only faster than any person could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);

impl App {
    pub(super) fn file_command(&mut self, command: FileCommand, context: &Context) {
        use FileCommand::{OpenExample, OpenLesson, OpenPath, Quit};
        if matches!(command, OpenPath(_) | OpenExample(_) | OpenLesson(_) | Quit)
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

    fn ask_for_path(&mut self, purpose: Purpose, name: String, context: &Context) {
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
        self.dialog = None;
        match opened {
            Ok(Opened::Scenario(loaded)) => {
                self.start_document(loaded.scenario, file);
                self.player.start_over(&loaded.setup);
                self.notices = loaded.notices;
            }
            Ok(Opened::Lesson(lesson)) => self.begin_lesson(lesson),
            Err(error) => self.error = Some(format!("Nothing was opened. {error}.")),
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
        (self.notices, self.error, self.search) = (Vec::new(), None, None);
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
            (Purpose::Save { .. }, _) => self.document.save(path.to_owned()),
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
