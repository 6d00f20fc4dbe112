//! What outlives the window: the settings, and a copy of unsaved work.

use std::path::PathBuf;

use super::State;
use super::dialog::Dialog;
use super::layout::Layout;
use super::preferences::Preferences;
use crate::app::platform::recovery::Recovery;
use crate::app::platform::store::Store;
use crate::scene::Layer;

impl State {
    /// Takes up the settings and any unsaved work in `folder`, and keeps them there from now on.
    pub fn remember_in(&mut self, folder: PathBuf) {
        let (recovery, orphan) = Recovery::open(&folder.join("recovery"));
        (self.recovery, self.dialog) =
            (recovery, orphan.map(|orphan| Dialog::Recover(Box::new(orphan))));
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
        if self.course.is_none() && self.sandbox.is_none() && self.presenting.is_none() {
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

    pub fn keep_unsaved_work(&mut self) {
        // What was cut or deleted to the last node can still be wanted back.
        if self.document.is_blank() && self.document.can_undo() && !self.may_close {
            return;
        }
        let unsaved =
            (self.document.is_unsaved() && !self.may_close).then(|| self.document.shared());
        if let Err(error) = self.recovery.keep(unsaved) {
            self.error = Some(format!("Unsaved work would not survive a crash. {error}."));
        }
    }
}
