//! The commands about files and whole networks. They concern the lesson too, so the shell carries them out.

use std::path::PathBuf;

use egui::{Key, Modifiers};

use crate::app::edit::Edit;
use crate::app::platform::files;
use crate::app::widgets::{Action, CTRL, SHIFT};
use crate::export::Format;
use crate::export::tables::Table;
use crate::lesson;
use crate::scenario::examples::BuiltIn;
use crate::scenario::generate::Recipe;
use crate::scenario::{ColumnChoice, Scenario};
use crate::scene::charts::Chart;
use crate::sim::Round;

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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ExportChoice {
    pub format: Format,
    pub table: Table,
    /// For a still picture: this chart in place of the network.
    pub chart: Option<Chart>,
    /// Light, whatever the window's theme.
    pub for_print: bool,
    pub has_caption: bool,
    /// A GIF's first and last round.
    pub rounds: [Round; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub enum FileCommand {
    New,
    Open,
    OpenPath(PathBuf),
    OpenTable(PathBuf, ColumnChoice),
    ChooseColumns,
    DismissNotices,
    OpenExample(&'static BuiltIn),
    OpenLesson(&'static BuiltIn),
    ShowGenerator,
    Generate(Recipe),
    ShowCopies,
    /// These two are for a recovery copy, by its place in the open list.
    Restore(usize),
    ThrowAway(usize),
    /// Another program has changed the open file.
    NoteChange,
    Reload,
    Quit,
    /// Asks about unsaved work first.
    Leave(Departure),
    /// Goes on without asking.
    Discarding(Departure),
    /// Saves, and goes on if that worked.
    SavingFirst(Departure),
    /// Closes the lesson editor, so that the command is for the network.
    ClosingEditor(Box<FileCommand>),
    Save,
    SaveAs,
    /// The answers when saving would replace a changed file.
    SaveElsewhere(Option<Departure>),
    Overwrite(Option<Departure>),
    SaveTo(PathBuf, Option<Departure>),
    /// These two are the web page's.
    CopyLink,
    SavePage,
    ShowExport,
    Export(ExportChoice),
    ExportTo(ExportChoice, PathBuf),
    CancelExport,
}

impl Action for FileCommand {
    const KEYS: &[(Modifiers, Key, Self)] = &[
        // A browser keeps Ctrl+N for itself.
        #[cfg(not(target_family = "wasm"))]
        (CTRL, Key::N, Self::New),
        (CTRL, Key::O, Self::Open),
        (CTRL, Key::G, Self::ShowGenerator),
        (CTRL, Key::S, Self::Save),
        (CTRL.plus(SHIFT), Key::S, Self::SaveAs),
        (CTRL, Key::E, Self::ShowExport),
        (CTRL, Key::Q, Self::Quit),
    ];

    fn label(&self) -> String {
        String::from(match self {
            Self::New => "New",
            Self::Open => "Open…",
            Self::OpenPath(path) => return files::name_of(path),
            Self::OpenTable(..) => "Open the table",
            Self::ChooseColumns => "Choose the table's columns…",
            Self::DismissNotices => "Got it",
            Self::OpenExample(file) | Self::OpenLesson(file) => file.title(),
            Self::ShowGenerator => "Generate a network…",
            Self::Generate(_) => "Generate",
            Self::ShowCopies => "Restore unsaved work…",
            Self::Restore(_) => "Restore it",
            Self::ThrowAway(_) => "Throw it away",
            Self::NoteChange | Self::Reload => "Load the file",
            Self::Quit => "Quit",
            Self::Leave(Departure::FromEditor) => "Close the editor",
            Self::Leave(_) => "Open it",
            Self::Discarding(_) => "Discard changes",
            Self::ClosingEditor(then) => return then.label(),
            Self::Save | Self::SaveTo(..) | Self::SavingFirst(_) => "Save",
            Self::SaveAs | Self::SaveElsewhere(_) => "Save as…",
            Self::Overwrite(_) => "Replace it",
            Self::CopyLink => "Copy link",
            Self::SavePage => "Save as a page",
            Self::ShowExport => "Export…",
            Self::Export(_) | Self::ExportTo(..) => "Save the export…",
            Self::CancelExport => "Cancel the export",
        })
    }
}
