//! The lesson that is being given, the one that is being written, and the student's answers.

use std::path::Path;
use std::sync::Arc;

use super::draft::LessonDraft;
use super::marking::Marking;
use super::session::LessonSession;
use super::stored_answers::Answers;
use crate::app::document::{Origin, Workspace};
use crate::app::platform::files;
use crate::app::settings::Layout;
use crate::lesson::{Lesson, built_in};
use crate::scenario::InputError;
use crate::scenario::examples::BuiltIn;
use crate::scene::charts::Chart;
use crate::words::slug;

#[derive(Default)]
pub struct Lessons {
    pub session: Option<LessonSession>,
    /// While there is one, Save and the file that is watched are its own. It is given while it is tried.
    pub draft: Option<LessonDraft>,
    pub answers: Answers,
    pub marking: Option<Marking>,
    /// During a presentation, the layout to go back to.
    pub presenting: Option<Layout>,
}

impl Lessons {
    /// The editor gives way while its lesson is being tried.
    pub fn editor(&self) -> Option<&LessonDraft> {
        self.draft.as_ref().filter(|_| self.session.is_none())
    }

    /// The one that is being given or written.
    pub fn lesson(&self) -> Option<&Arc<Lesson>> {
        let given = self.session.as_ref().map(|session| &session.lesson);
        given.or(self.draft.as_ref().map(LessonDraft::lesson))
    }

    /// At the very end of a lesson of the course, the one after it.
    pub fn next_in_the_course(&self) -> Option<&'static BuiltIn> {
        let session = self
            .session
            .as_ref()
            .filter(|it| it.is_at_last() && it.transition.is_none() && !it.can_reveal())?;
        built_in::after(&session.lesson)
    }

    /// The file of the lesson that is being given or written.
    pub fn file(&self) -> Option<&Path> {
        let given = self.session.as_ref().and_then(|session| session.origin.as_ref());
        self.draft.as_ref().and_then(LessonDraft::file).or(given.map(Origin::path))
    }

    /// For a file made from the lesson, without an extension.
    pub fn file_stem(&self) -> String {
        let stem =
            self.file().and_then(Path::file_stem).map(|stem| stem.to_string_lossy().into_owned());
        let name =
            stem.or_else(|| slug(&self.lesson()?.title)).unwrap_or_else(|| "untitled".to_owned());
        name.trim_end_matches("-students").to_owned()
    }

    /// For a file made from the lesson.
    pub fn check_not_own_file(&self, path: &Path) -> Result<(), InputError> {
        match self
            .file()
            .is_some_and(|own| files::canonical(own.into()) == files::canonical(path.into()))
        {
            true => {
                Err(InputError::new("that would replace the lesson itself, so nothing was saved")
                    .within(path.display()))
            }
            false => Ok(()),
        }
    }

    /// Whether a presentation shows a pane or a chart beside the network.
    pub fn has_column(&self, workspace: &Workspace) -> bool {
        let has_views = workspace.layout.pane.is_some() || presented_chart(workspace).is_some();
        self.presenting.is_some() && has_views && !workspace.document.is_blank()
    }
}

pub fn presented_chart(workspace: &Workspace) -> Option<Chart> {
    Some(workspace.layout.chart)
        .filter(|&chart| chart != Chart::Progress && workspace.playback.sandbox.is_none())
}
