//! Opening and saving from the window. A failure leaves the open scenario as it was.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use egui::Context;

use super::App;
use super::canvas::Canvas;
use super::command::Command;
use super::dialogs::{Dialog, FilePrompt, Purpose};
use super::document::Document;
use crate::scenario::examples::Example;
use crate::scenario::{self, InputError, Loaded, Overrides};

/// A system with no file dialog answers like Cancel, only faster than any person could.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);

impl App {
    pub(super) fn ask_what_to_open(&mut self, context: &Context) {
        self.ask_for_path(
            FilePrompt::new(Purpose::Open, self.document.folder(), String::new()),
            context,
        );
    }

    pub(super) fn ask_where_to_save(&mut self, next: Option<Command>, context: &Context) {
        let name = self.document.suggested_name("ron");
        self.ask_for_path(
            FilePrompt::new(Purpose::Save { next }, self.document.folder(), name),
            context,
        );
    }

    fn ask_for_path(&mut self, prompt: FilePrompt, context: &Context) {
        let asked = Instant::now();
        let answer = self.system_dialogs.then(|| prompt.ask_system()).flatten();
        let command = answer.map(|path| prompt.command_for(path));
        let was_cancelled = command.is_none() && asked.elapsed() > QUICKEST_CANCEL;
        self.dialog = (!was_cancelled).then_some(Dialog::File(prompt));
        if let Some(command) = command {
            self.carry_out(command, context);
        }
    }

    pub(super) fn open_path(&mut self, path: PathBuf) {
        self.adopt(scenario::load(&path, &Overrides::default()), Some(path));
    }

    pub(super) fn open_example(&mut self, example: &Example) {
        self.adopt(example.load(&Overrides::default()), None);
    }

    fn adopt(&mut self, loaded: Result<Loaded, InputError>, file: Option<PathBuf>) {
        self.dialog = None;
        match loaded {
            Ok(Loaded { scenario, setup, notices }) => {
                self.document = Document::new(scenario, file);
                self.player.start_over(&setup);
                self.canvas = Canvas::default();
                (self.notices, self.error) = (notices, None);
            }
            Err(error) => self.error = Some(format!("Nothing was opened. {error}.")),
        }
    }

    pub(super) fn save(&mut self, next: Option<Command>, context: &Context) {
        match self.document.own_file() {
            Some(path) => self.write(path.to_owned(), next, context),
            None => self.ask_where_to_save(next, context),
        }
    }

    pub(super) fn save_to(&mut self, path: PathBuf, context: &Context) {
        let next = match self.dialog.take() {
            Some(Dialog::File(FilePrompt { purpose: Purpose::Save { next }, .. })) => next,
            _ => None,
        };
        self.write(path, next, context);
    }

    fn write(&mut self, path: PathBuf, next: Option<Command>, context: &Context) {
        self.dialog = None;
        match self.document.save(path) {
            Ok(()) => {
                self.error = None;
                next.into_iter().for_each(|next| self.carry_out(next, context));
            }
            Err(error) => self.error = Some(format!("{error}.")),
        }
    }
}
