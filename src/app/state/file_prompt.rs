//! The question of which file to read or write.

use std::path::PathBuf;

use super::dialog::Departure;
use super::exporting::ExportChoice;
use super::lab::Sheet;
use crate::app::platform::files;
use crate::app::platform::system_dialog::{self, Reply};

#[derive(Clone, Debug)]
pub enum Purpose {
    Open,
    /// `next` follows once the file is saved.
    Save {
        next: Option<Departure>,
    },
    CopyLesson,
    Export(ExportChoice),
    Results(Sheet),
}

pub struct FilePrompt {
    pub purpose: Purpose,
    pub folder: PathBuf,
    /// The folder's contents; the name of a folder ends in a separator.
    pub entries: Vec<String>,
    /// A name in the folder, or a whole path.
    pub typed: String,
    /// The existing file that the user has been warned about.
    warned_of: Option<PathBuf>,
    pub wants_focus: bool,
}

impl FilePrompt {
    pub fn new(purpose: Purpose, folder: PathBuf, name: String) -> Self {
        Self {
            purpose,
            entries: files::list(&folder),
            folder,
            typed: name,
            warned_of: None,
            wants_focus: true,
        }
    }

    pub fn title(&self) -> &'static str {
        match self.purpose {
            Purpose::Open => "Open a scenario, a lesson or a file of positions",
            Purpose::Save { .. } => "Save the scenario",
            Purpose::CopyLesson => "Save a copy of the lesson",
            Purpose::Export(_) => "Export to a file",
            Purpose::Results(_) => "Save the results as CSV",
        }
    }

    pub fn ask_system(&self) -> Reply {
        let writes = !matches!(self.purpose, Purpose::Open);
        system_dialog::ask(self.title(), &self.folder, writes.then_some(&self.typed))
    }

    /// Whether the user has been told that the chosen file exists.
    pub fn is_warned(&self) -> bool {
        self.warned_of == Some(self.chosen())
    }

    /// Enters a folder, warns of a file that would be replaced, or else returns the file.
    pub fn confirm(&mut self) -> Option<PathBuf> {
        let path = self.chosen();
        self.wants_focus = true;
        if files::is_folder(&path) {
            self.folder = files::canonical(path);
            self.entries = files::list(&self.folder);
            self.typed.clear();
            None
        } else if files::exists(&path)
            && !self.is_warned()
            && !matches!(self.purpose, Purpose::Open)
        {
            self.warned_of = Some(path);
            None
        } else {
            Some(path)
        }
    }

    fn chosen(&self) -> PathBuf {
        let path = files::resolve(self.typed.trim(), &self.folder);
        let ending = match self.purpose {
            Purpose::Results(_) => Some("csv"),
            Purpose::Open => None,
            Purpose::Save { .. } | Purpose::CopyLesson => Some("ron"),
            Purpose::Export(choice) => Some(choice.format.ending()),
        };
        match ending.filter(|_| path.extension().is_none() && !files::is_folder(&path)) {
            Some(ending) => path.with_extension(ending),
            None => path,
        }
    }
}
