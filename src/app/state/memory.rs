//! What outlives the window: the settings, a student's answers, and a copy of unsaved work.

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
use crate::app::platform::recovery::{Orphan, Recovery};
use crate::app::platform::shelf::Shelf;
use crate::app::platform::store::Store;
use crate::lesson::Lesson;
use crate::scenario::{self, InputError, Scenario};
use crate::scene::Layer;

/// While a field is typed in, a lesson's copy is not written at every letter.
const TYPING_PAUSE: Duration = Duration::from_millis(250);

#[derive(Default)]
pub struct Copies {
    network: Recovery<Scenario>,
    lesson: Recovery<Lesson>,
    /// An unsaved network that the editor has gone on from. Nothing asks about it on quitting, so
    /// its copy stays until Undo has brought it back.
    pub(super) set_aside: Option<Arc<Scenario>>,
    of_set_aside: Recovery<Scenario>,
    since_lesson_was_kept: Option<Stopwatch>,
    /// Those that are yet to be offered, the next one last.
    orphans: Vec<Orphan>,
}

impl State {
    /// Takes up the settings, answers and unsaved work in `folder`, and keeps them there from now on.
    pub fn remember_in(&mut self, folder: PathBuf) {
        let (network, of_network) = Recovery::open(&folder.join("recovery"));
        let (lesson, of_lesson) = Recovery::open(&folder.join("lesson-recovery"));
        let (of_set_aside, once_set_aside) = Recovery::open(&folder.join("set-aside"));
        let orphans = [once_set_aside, of_network, of_lesson].into_iter().flatten().collect();
        self.copies = Copies { network, lesson, of_set_aside, orphans, ..Copies::default() };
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
        self.dialog = self.copies.orphans.pop().map(|orphan| Dialog::Recover(Box::new(orphan)));
    }

    pub fn keep_unsaved_work(&mut self, context: &Context) {
        if let Err(error) = self.answers.shelf.write() {
            self.error = Some(format!("Your answers would not survive a restart. {error}."));
        }
        if let Err(error) = self.keep_lesson(context).and(self.keep_network()) {
            self.error = Some(format!("Unsaved work would not survive a crash. {error}."));
        }
    }

    fn keep_network(&mut self) -> Result<(), InputError> {
        let Copies { set_aside, of_set_aside, .. } = &mut self.copies;
        set_aside.take_if(|network| Arc::ptr_eq(network, self.document.shared()));
        of_set_aside.keep(set_aside.as_ref(), scenario::text_of)?;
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
