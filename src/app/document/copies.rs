//! The copies of unsaved work that outlive the window.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use egui::Context;
use web_time::Instant;

use super::restore::RestoreOffer;
use crate::app::platform::recovery::{self, Orphan, RecoveryCopy};
use crate::app::platform::{files, shell};
use crate::app::widgets::Messages;
use crate::lesson::Lesson;
use crate::scenario::{self, InputError, Scenario};

/// While a field is typed in, a lesson's copy is not written at every letter.
const TYPING_PAUSE: Duration = Duration::from_millis(250);

pub(super) const DOWNLOADS: &str = "downloads";
const MOST_DOWNLOADS: usize = 5;
const DOWNLOAD_IS_FRESH: Duration = Duration::from_secs(3_600);

/// Why the copies are offered.
#[derive(Clone, Copy, PartialEq)]
pub enum Occasion {
    Start,
    Request,
}

#[derive(Default)]
pub struct Copies {
    folders: Vec<PathBuf>,
    network: RecoveryCopy<Scenario>,
    lesson: RecoveryCopy<Lesson>,
    /// An unsaved network that a lesson has gone on from. Nothing asks about it on quitting, so
    /// its copy stays until Undo has brought it back.
    set_aside: RecoveryCopy<Scenario>,
    /// A page cannot know that a download has arrived, so it keeps the last few here.
    downloads: Option<PathBuf>,
    lesson_kept_at: Option<Instant>,
}

impl Copies {
    pub fn in_folder(folder: &Path) -> Self {
        let [networks, lessons, set_aside] =
            ["recovery", "lesson-recovery", "set-aside"].map(|name| folder.join(name));
        Self {
            network: RecoveryCopy::in_folder(networks.clone()),
            lesson: RecoveryCopy::in_folder(lessons.clone()),
            set_aside: RecoveryCopy::in_folder(set_aside.clone()),
            downloads: Some(folder.join(DOWNLOADS)),
            folders: vec![networks, lessons, set_aside],
            lesson_kept_at: None,
        }
    }

    /// Opens the offer of the copies that no window keeps up to date. Returns whether there are any.
    pub fn offer(&self, occasion: Occasion, messages: &mut Messages) -> bool {
        // An open offer holds their locks.
        messages.dialog = None;
        let mut downloads = recovery::orphans(self.downloads.as_slice());
        if occasion == Occasion::Start {
            // A download that has failed is missed soon, and a page that was handed out is not about it.
            downloads.retain(|copy| {
                copy.age.is_some_and(|age| age < DOWNLOAD_IS_FRESH) && shell::parcel().is_none()
            });
            downloads.truncate(1);
        }
        let mut orphans = recovery::orphans(&self.folders);
        orphans.extend(downloads);
        orphans.sort_by_key(Orphan::rank);
        if !orphans.is_empty() {
            messages.open(RestoreOffer(orphans));
        }
        messages.dialog.is_some()
    }

    pub fn keep_download(&mut self, text: String) {
        let Some(folder) = self.downloads.clone() else { return };
        let older =
            recovery::orphans(self.downloads.as_slice()).into_iter().skip(MOST_DOWNLOADS - 1);
        older.for_each(|copy| files::remove(&copy.path));
        if RecoveryCopy::in_folder(folder).keep(Some(&Arc::new(text)), String::clone).is_err() {
            // The store has no room for a second copy, so the one that it has must stay.
            self.network.release();
            self.lesson.release();
        }
    }

    /// Whether there is work that could not be stored.
    pub fn have_failed(&self) -> bool {
        self.network.has_failed() || self.lesson.has_failed() || self.set_aside.has_failed()
    }

    pub fn keep_network(
        &mut self,
        on_show: &Arc<Scenario>,
        is_unsaved: bool,
    ) -> Result<(), InputError> {
        if self.set_aside.kept().is_some_and(|kept| Arc::ptr_eq(kept, on_show)) {
            self.set_aside.keep(None, scenario::text_of)?;
        }
        self.network.keep(is_unsaved.then_some(on_show), scenario::text_of)
    }

    pub fn keep_lesson(
        &mut self,
        unsaved: Option<&Arc<Lesson>>,
        context: &Context,
    ) -> Result<(), InputError> {
        if context.text_edit_focused()
            && self.lesson_kept_at.is_some_and(|at| at.elapsed() < TYPING_PAUSE)
        {
            // The last letter may bring no further frame.
            context.request_repaint_after(TYPING_PAUSE);
            return Ok(());
        }
        self.lesson_kept_at = Some(Instant::now());
        self.lesson.keep(unsaved, Lesson::text)
    }

    pub fn set_aside(&mut self, network: &Arc<Scenario>) -> Result<(), InputError> {
        self.set_aside.release();
        self.set_aside.keep(Some(network), scenario::text_of)
    }
}
