//! What outlives the window: the settings, a student's answers, and a copy of unsaved work.

use crate::app::platform::recovery::{self, RecoveryCopy};
use crate::app::platform::shell;
use std::path::Path;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use egui::Context;

use super::State;
use super::dialog::Dialog;
use super::layout::Layout;
use super::manuscript::Manuscript;
use super::preferences::Preferences;
use crate::app::platform::clock::Stopwatch;
use crate::app::platform::recovery::Orphan;
use crate::app::platform::shelf::Shelf;
use crate::app::platform::store::Store;
use crate::lesson::Lesson;
use crate::scenario::{self, InputError, Scenario};
use crate::scene::Layer;

/// While a field is typed in, a lesson's copy is not written at every letter.
const TYPING_PAUSE: Duration = Duration::from_millis(250);

#[derive(Default)]
pub struct Copies {
    folders: Vec<PathBuf>,
    network: RecoveryCopy<Scenario>,
    lesson: RecoveryCopy<Lesson>,
    /// An unsaved network that a lesson has gone on from. Nothing asks about it on quitting, so
    /// its copy stays until Undo has brought it back.
    set_aside: RecoveryCopy<Scenario>,
    /// A page cannot know that a download has arrived, so it keeps the text. With it, the file's name.
    download: (PathBuf, RecoveryCopy<String>),
    since_lesson_was_kept: Option<Stopwatch>,
}

impl Copies {
    pub fn set_aside(&mut self, network: &Arc<Scenario>) -> Result<(), InputError> {
        self.set_aside.release();
        self.set_aside.keep(Some(network), scenario::text_of)
    }

    /// Saving the same work again replaces its copy.
    pub fn keep_download(&mut self, name: &Path, text: String) -> Result<(), InputError> {
        if std::mem::replace(&mut self.download.0, name.to_owned()) != name {
            self.download.1.release();
        }
        self.download.1.keep(Some(&Arc::new(text)), String::clone)
    }

    /// For when another piece of work begins, which may be saved under the same name.
    pub fn release_download(&mut self) {
        self.download.1.release();
    }
}

impl State {
    /// Takes up the settings, answers and unsaved work in `folder`, and keeps them there from now on.
    pub fn remember_in(&mut self, folder: PathBuf) {
        let [networks, lessons, set_aside] =
            ["recovery", "lesson-recovery", "set-aside"].map(|name| folder.join(name));
        self.copies = Copies {
            network: RecoveryCopy::in_folder(networks.clone()),
            lesson: RecoveryCopy::in_folder(lessons.clone()),
            set_aside: RecoveryCopy::in_folder(set_aside.clone()),
            download: (PathBuf::new(), RecoveryCopy::in_folder(networks.clone())),
            folders: vec![networks, lessons, set_aside],
            since_lesson_was_kept: None,
        };
        self.offer_recovered_work();
        self.answers.shelf = Shelf::in_folder(folder.join("answers"));
        let (store, stored, complaint) = Store::<Preferences>::open(folder);
        (self.store, self.preferences, self.error) = (store, stored, complaint);
        if let Some(path) = self.document.file() {
            self.preferences.note_recent(path);
        }
        let saved = &self.preferences;
        self.layout.shows_setup = saved.shows_setup;
        self.layout.layers = saved
            .layers
            .iter()
            .fold(self.layout.layers, |layers, (&layer, &shown)| layers.with(layer, shown));
    }

    /// What a lesson, the sandbox or a presentation opens and hides is not the user's choice.
    pub fn keep_preferences(&mut self) {
        if self.lesson().is_none() && self.sandbox.is_none() && self.presenting.is_none() {
            let (layers, usual) = (self.layout.layers, Layout::default().layers);
            let changed =
                Layer::ALL.into_iter().filter(|&layer| layers.shows(layer) != usual.shows(layer));
            self.preferences.layers = changed.map(|layer| (layer, layers.shows(layer))).collect();
            self.preferences.shows_setup = self.layout.shows_setup;
        }
        match self.store.keep(&self.preferences) {
            Ok(None) => {}
            Ok(Some(cause)) => {
                self.error = Some(format!("The settings were written anew. {cause}"))
            }
            Err(error) => {
                self.error = Some(format!("The settings will not be remembered. {error}."))
            }
        }
    }

    /// Other windows may have opened files meanwhile.
    pub fn refresh_recent_files(&mut self) {
        if let Some(shared) = self.store.shared() {
            self.store.take_up(&mut self.preferences, |own| own.recent.clone_from(&shared.recent));
        }
    }

    pub fn offer_recovered_work(&mut self) {
        // An open offer holds the locks.
        self.dialog = None;
        let orphans = recovery::orphans(&self.copies.folders);
        self.dialog = (!orphans.is_empty()).then_some(Dialog::Recover(orphans));
    }

    pub fn keep_unsaved_work(&mut self, context: &Context) {
        if let Err(error) = self.answers.shelf.write() {
            self.error = Some(format!("Your answers would not survive a restart. {error}."));
        }
        if let Err(error) = self.keep_lesson(context).and(self.keep_network()) {
            self.error = Some(format!("Unsaved work would not survive a crash. {error}."));
        }
        let Copies { network, lesson, set_aside, .. } = &self.copies;
        let has_failed = network.has_failed() || lesson.has_failed() || set_aside.has_failed();
        shell::ask_before_closing(has_failed || self.answers.shelf.has_unwritten());
    }

    fn keep_network(&mut self) -> Result<(), InputError> {
        if self
            .copies
            .set_aside
            .kept()
            .is_some_and(|kept| Arc::ptr_eq(kept, self.document.shared()))
        {
            self.copies.set_aside.keep(None, scenario::text_of)?;
        }
        // What was cut or deleted to the last node can still be wanted back.
        let is_cut: bool = self.document.is_blank() && self.document.can_undo() && !self.may_close;
        if is_cut {
            return Ok(());
        }
        let is_wanted =
            self.document.is_unsaved() && !self.may_close && !self.is_network_in_lesson();
        self.copies.network.keep(is_wanted.then(|| self.document.shared()), scenario::text_of)
    }

    fn keep_lesson(&mut self, context: &Context) -> Result<(), InputError> {
        let since = &mut self.copies.since_lesson_was_kept;
        let is_typing: bool = context.text_edit_focused();
        if is_typing && since.as_ref().is_some_and(|since| since.elapsed() < TYPING_PAUSE) {
            // The last letter may bring no further frame.
            context.request_repaint_after(TYPING_PAUSE);
            return Ok(());
        }
        *since = Some(Stopwatch::start());
        let unsaved = self.manuscript.as_ref().filter(|manuscript| manuscript.is_unsaved());
        self.copies.lesson.keep(unsaved.map(Manuscript::lesson), Lesson::text)
    }
}
