//! The open dialog, with what has been filled in so far.

use std::path::{Path, PathBuf};

use super::edit::Edit;
use super::exporting::ExportChoice;
use super::file_prompt::FilePrompt;
use super::handing_in::HandInForm;
use super::lab::Experiment;
use crate::app::platform::recovery::Orphan;
use crate::lesson;
use crate::scenario::examples::BuiltIn;
use crate::scenario::generate::Recipe;
use crate::scenario::{ColumnChoice, Preview, Scenario};
use crate::sim::Round;

pub enum Dialog {
    /// `next` would lose the unsaved changes.
    Unsaved {
        next: Departure,
    },
    /// The lesson is settled, but `next` would lose the network on show.
    StrayNetwork {
        next: Departure,
    },
    /// The file has changed while there is unsaved work.
    Changed {
        path: PathBuf,
    },
    /// Saving would lose a change to the file. `next` follows the saving.
    Overwrite {
        path: PathBuf,
        next: Option<Departure>,
    },
    Finder {
        query: String,
    },
    Round {
        typed: String,
    },
    File(FilePrompt),
    Generator(Recipe),
    Keys,
    Glossary {
        query: String,
    },
    Columns(ColumnPrompt),
    Export(ExportChoice),
    Lab(Experiment),
    HandIn(HandInForm),
    ClearAnswers,
    Marks,
    /// Closed unanswered, it comes again at the next start.
    Recover(Vec<Orphan>),
}

/// A way of leaving the open document.
#[derive(Clone, Debug, PartialEq)]
pub enum Departure {
    ToFile(PathBuf, Option<ColumnChoice>),
    ToExample(&'static BuiltIn),
    ToLesson(&'static BuiltIn),
    ToBlank,
    /// By an edit that replaces the network.
    ToNetwork(Box<Edit>),
    /// To what a hunt has found, at this round.
    ToFind(Box<Scenario>, Round),
    /// To the work in this recovery copy, and whether that is a lesson.
    ToCopy(PathBuf, bool),
    /// Only the lesson editor closes.
    FromEditor,
    Quit,
}

impl Departure {
    /// Another network does not: that is how a lesson comes to have several.
    pub fn closes_the_editor(&self) -> bool {
        match self {
            Self::ToFile(path, _) => lesson::is_in(path),
            Self::ToCopy(_, is_lesson) => *is_lesson,
            other => matches!(other, Self::ToLesson(_) | Self::FromEditor | Self::Quit),
        }
    }
}

#[derive(Clone)]
pub struct ColumnPrompt {
    pub path: PathBuf,
    pub preview: Preview,
    /// Why the file could not be read as it stood.
    pub trouble: Option<String>,
}

impl ColumnPrompt {
    pub fn of(file: Option<&Path>, preview: Option<Box<Preview>>) -> Option<Self> {
        Some(Self { path: file?.to_owned(), preview: *preview?, trouble: None })
    }
}
