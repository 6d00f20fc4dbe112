//! All that the window knows.

use std::time::Duration;

use egui::Context;

use crate::app::document::{Origin, Workspace};
use crate::app::lab::Lab;
use crate::app::lessons::{LessonDraft, Lessons};
use crate::app::platform;
use crate::app::platform::store::Store;
use crate::app::platform::task::Poll;
use crate::app::platform::watch::Watch;
use crate::app::script::Scripting;
use crate::app::settings::Preferences;
use crate::app::widgets::Screen;
use crate::scenario::Loaded;

pub struct State {
    pub workspace: Workspace,
    pub lab: Lab,
    pub scripting: Scripting,
    pub lessons: Lessons,
    pub store: Store<Preferences>,
    pub watch: Option<Watch>,
    /// Whether to try the system's file dialogs before our own.
    pub system_dialogs: bool,
    /// Whether round 0 shows the opening panel, which it does until the scenario changes.
    pub invites: bool,
    pub may_close: bool,
}

impl State {
    pub fn new(loaded: Loaded, origin: Option<Origin>) -> Self {
        Self {
            workspace: Workspace::new(loaded, origin),
            lab: Lab::default(),
            scripting: Scripting::default(),
            lessons: Lessons::default(),
            store: Store::default(),
            watch: None,
            system_dialogs: false,
            invites: false,
            may_close: false,
        }
    }

    /// Of the lesson that is being written, or else of the scenario.
    pub fn is_unsaved(&self) -> bool {
        self.lessons
            .draft
            .as_ref()
            .map_or_else(|| self.workspace.document.is_unsaved(), LessonDraft::is_unsaved)
    }

    pub fn title(&self) -> &str {
        let written = self.lessons.draft.as_ref().map(|draft| draft.lesson().title_or_untitled());
        written.unwrap_or(self.workspace.document.title())
    }

    /// The file of the lesson that is being written; with none, the scenario's or else the lesson's.
    pub fn origin(&mut self) -> Option<&mut Origin> {
        if let Some(draft) = &mut self.lessons.draft {
            return draft.origin.as_mut();
        }
        let of_lesson = self.lessons.session.as_mut().and_then(|session| session.origin.as_mut());
        self.workspace.document.origin_mut().or(of_lesson)
    }

    pub fn has_dialog(&self) -> bool {
        self.workspace.messages.dialog.is_some() || self.workspace.messages.screen.is_some()
    }

    pub fn close_dialogs(&mut self) {
        (self.workspace.messages.dialog, self.workspace.messages.screen) = (None, None);
    }

    /// Takes in what the tasks have found, after waiting at most `patience` for each.
    pub fn poll_tasks(&mut self, context: &Context, patience: Duration) {
        let poll = &mut Poll { patience, ..Poll::default() };
        self.workspace.poll(poll);
        self.scripting.poll(&mut self.workspace, poll);
        self.lessons.poll(&mut self.workspace, poll);
        self.lab.poll(self.workspace.messages.screen == Some(Screen::Lab), poll);
        if let Some(cause) = &poll.failure {
            self.workspace.messages.error =
                Some(format!("sinrlab has a fault, and could not finish its work: {cause}."));
        }
        if poll.is_any_running {
            context.request_repaint_after(platform::REFRESH);
        }
    }
}
