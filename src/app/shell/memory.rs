//! What outlives the window: the settings, a student's answers, and copies of unsaved work.

use std::path::PathBuf;

use egui::Context;

use super::state::State;
use crate::app::document::{Copies, Occasion};
use crate::app::lessons::LessonDraft;
use crate::app::platform::key_value_store::KeyValueStore;
use crate::app::platform::shell;
use crate::app::platform::store::Store;
use crate::app::settings::{Direction, Layout, Preferences};
use crate::scene::Layer;

impl State {
    /// Takes up the settings, answers and unsaved work in `folder`, and keeps them there from now on.
    pub fn remember_in(&mut self, folder: PathBuf) {
        self.workspace.copies = Copies::in_folder(&folder);
        self.workspace.copies.offer(Occasion::Start, &mut self.workspace.messages);
        self.lessons.answers.store = KeyValueStore::in_folder(folder.join("answers"));
        let (store, stored, complaint) = Store::<Preferences>::open(folder);
        (self.store, self.workspace.preferences, self.workspace.messages.error) =
            (store, stored, complaint);
        if let Some(path) = self.workspace.document.file() {
            self.workspace.preferences.note_recent(path);
        }
        let saved = &self.workspace.preferences;
        self.workspace.layout.shows_setup = saved.shows_setup;
        self.workspace.layout.layers =
            saved.layers.iter().fold(self.workspace.layout.layers, |layers, (&layer, &shown)| {
                layers.with(layer, shown)
            });
    }

    /// What a lesson, the sandbox or a presentation opens and hides is not the user's choice.
    pub fn keep_preferences(&mut self) {
        if self.lessons.lesson().is_none()
            && self.workspace.playback.sandbox.is_none()
            && self.lessons.presenting.is_none()
        {
            let (layers, usual) = (self.workspace.layout.layers, Layout::default().layers);
            let changed =
                Layer::ALL.into_iter().filter(|&layer| layers.shows(layer) != usual.shows(layer));
            self.workspace.preferences.layers =
                changed.map(|layer| (layer, layers.shows(layer))).collect();
            self.workspace.preferences.shows_setup = self.workspace.layout.shows_setup;
        }
        match self.store.keep(&self.workspace.preferences) {
            Ok(None) => {}
            Ok(Some(cause)) => {
                self.workspace.messages.error =
                    Some(format!("The settings were written anew. {cause}"))
            }
            Err(error) => {
                self.workspace.messages.error =
                    Some(format!("The settings will not be remembered. {error}."))
            }
        }
    }

    /// Other windows may have opened files meanwhile.
    pub fn refresh_recent_files(&mut self) {
        if let Some(shared) = self.store.shared() {
            self.store.take_up(&mut self.workspace.preferences, |own| {
                own.recent.clone_from(&shared.recent)
            });
        }
    }

    pub fn keep_unsaved_work(&mut self, context: &Context) {
        if let Err(error) = self.lessons.answers.store.write() {
            self.workspace.messages.error =
                Some(format!("Your answers would not survive a restart. {error}."));
        }
        let (document, copies) = (&self.workspace.document, &mut self.workspace.copies);
        let draft = self.lessons.draft.as_ref().filter(|draft| draft.is_unsaved());
        let mut kept = copies.keep_lesson(draft.map(LessonDraft::lesson), context);
        // What was cut or deleted to the last node can still be wanted back.
        if !(document.is_blank() && document.undo.can_go(Direction::Back, false)) || self.may_close
        {
            // A try on the way to a homework's answer is not to be restored over the homework.
            let is_a_try = self.lessons.draft.is_none()
                && document.is_saved_work()
                && self.lessons.lesson().is_some_and(|lesson| lesson.is_homework);
            let is_wanted = document.is_unsaved()
                && !is_a_try
                && !self.may_close
                && !self.lessons.is_network_in_lesson(&self.workspace);
            kept = kept.and(
                self.workspace.copies.keep_network(self.workspace.document.shared(), is_wanted),
            );
        }
        if let Err(error) = kept {
            self.workspace.messages.error =
                Some(format!("Unsaved work would not survive a crash. {error}."));
        }
        shell::ask_before_closing(
            self.workspace.copies.have_failed() || self.lessons.answers.store.has_unwritten(),
        );
    }
}
