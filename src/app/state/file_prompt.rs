//! The question of which file to read or write.

use std::path::{Path, PathBuf};

use super::dialog::{Departure, Dialog};
use super::exporting::ExportChoice;
use super::lab::Sheet;
use crate::app::platform::files::{self, Reply};
use crate::app::platform::system_dialog;
use crate::export::Format;
use crate::scenario;

#[derive(Clone, Debug)]
pub enum Purpose {
    Open,
    /// `next` follows once the file is saved.
    Save {
        next: Option<Departure>,
    },
    SaveLesson {
        next: Option<Departure>,
    },
    CopyLesson,
    StudentsCopy,
    /// With the ending that it suggests.
    Slides(&'static str),
    HandIn,
    /// To read: one, or a folder of them.
    HandIns,
    Marks,
    Export(ExportChoice),
    Results(Sheet),
}

impl Purpose {
    /// The one to go back to if no file is chosen.
    pub fn dialog_behind(&self) -> Option<Dialog> {
        matches!(self, Self::HandIns | Self::Marks).then_some(Dialog::Marks)
    }

    pub fn reads(&self) -> bool {
        matches!(self, Self::Open | Self::HandIns)
    }

    /// Those that the file to be written may have, the usual one first.
    fn endings(&self) -> Vec<&'static str> {
        match self {
            Self::Open | Self::HandIns => Vec::new(),
            Self::Save { .. }
            | Self::SaveLesson { .. }
            | Self::CopyLesson
            | Self::StudentsCopy
            | Self::HandIn => vec!["ron"],
            Self::Slides("tex") => vec!["tex", "pdf"],
            Self::Slides(_) => vec!["pdf", "tex"],
            Self::Results(_) | Self::Marks => vec!["csv"],
            Self::Export(choice) => {
                let others = Format::ALL.into_iter().filter(|&format| format != choice.format);
                [choice.format].into_iter().chain(others).map(Format::ending).collect()
            }
        }
    }
}

pub struct FilePrompt {
    pub purpose: Purpose,
    pub folder: PathBuf,
    /// The folder's contents; the name of a folder ends in a separator.
    pub entries: Vec<String>,
    /// A name in the folder, or a whole path.
    pub typed: String,
    suggested: String,
    /// The file that the user last tried, and was stopped at.
    tried: Option<PathBuf>,
    pub wants_focus: bool,
}

impl FilePrompt {
    pub fn new(purpose: Purpose, folder: PathBuf, name: String) -> Self {
        Self {
            purpose,
            entries: files::list(&folder),
            folder,
            typed: name.clone(),
            suggested: name,
            tried: None,
            wants_focus: true,
        }
    }

    pub fn title(&self) -> &'static str {
        match self.purpose {
            Purpose::Open => "Open a scenario, a lesson or a file of positions",
            Purpose::Save { .. } => "Save the scenario",
            Purpose::CopyLesson => "Save a copy of the lesson",
            Purpose::SaveLesson { .. } => "Save your own copy of the lesson",
            Purpose::StudentsCopy => "Save the students' copy",
            Purpose::Slides(_) => "Save the slides",
            Purpose::HandIn => "Save your hand-in",
            Purpose::HandIns => "Choose the folder of hand-ins",
            Purpose::Marks => "Save the marks as CSV",
            Purpose::Export(_) => "Export to a file",
            Purpose::Results(_) => "Save the results as CSV",
        }
    }

    pub fn ask_system(&self) -> Reply {
        if matches!(self.purpose, Purpose::HandIns) {
            return system_dialog::ask_for_folder(self.title(), &self.folder);
        }
        let writes = !self.purpose.reads();
        system_dialog::ask(self.title(), &self.folder, writes.then_some(&self.typed))
    }

    /// Whether the user has been told that the chosen file exists.
    pub fn is_warned(&self) -> bool {
        self.tried == Some(self.chosen()) && self.refusal().is_none()
    }

    /// Why the name will not do, once the user has tried it.
    pub fn refusal(&self) -> Option<String> {
        self.objection(self.tried.as_ref().filter(|&tried| *tried == self.chosen())?)
    }

    /// Takes the system dialog's answer. That dialog has asked about replacing the very file only.
    pub fn accept(&mut self, path: PathBuf) -> Option<PathBuf> {
        if self.completed(path.clone()) == path && self.wrong_ending(&path).is_none() {
            return Some(path);
        }
        self.enter(files::folder_of(Some(&path)));
        self.typed = files::name_of(&path);
        self.confirm()
    }

    /// Enters a folder, objects to the name, warns of replacing a file, or else returns the file.
    pub fn confirm(&mut self) -> Option<PathBuf> {
        let path = self.chosen();
        self.wants_focus = true;
        if matches!(self.purpose, Purpose::HandIns) && self.typed.trim().is_empty() {
            return Some(self.folder.clone());
        }
        if files::is_folder(&path) {
            self.enter(files::canonical(path));
            self.typed.clone_from(&self.suggested);
            return None;
        }
        let replaces = files::exists(&path) && !self.purpose.reads();
        let may_go_on = self.objection(&path).is_none() && (!replaces || self.is_warned());
        self.tried = (!may_go_on).then(|| path.clone());
        may_go_on.then_some(path)
    }

    fn enter(&mut self, folder: PathBuf) {
        (self.entries, self.folder) = (files::list(&folder), folder);
    }

    fn chosen(&self) -> PathBuf {
        self.completed(files::resolve(self.typed.trim(), &self.folder))
    }

    fn completed(&self, path: PathBuf) -> PathBuf {
        match self.purpose.endings().first().filter(|_| !files::is_folder(&path)) {
            Some(ending) => scenario::with_an_ending(path, ending),
            None => path,
        }
    }

    fn objection(&self, path: &Path) -> Option<String> {
        match self.purpose {
            _ if !path.parent().is_none_or(files::is_folder) => {
                Some("That folder does not exist.".to_owned())
            }
            _ if self.purpose.reads() && !files::exists(path) => {
                Some("There is no such file.".to_owned())
            }
            _ => self.wrong_ending(path),
        }
    }

    fn wrong_ending(&self, path: &Path) -> Option<String> {
        let (given, endings) = (scenario::ending_of(path)?, self.purpose.endings());
        if endings.is_empty() || endings.iter().any(|ending| scenario::has_ending(path, ending)) {
            return None;
        }
        let advice = match self.purpose {
            Purpose::Save { .. } => " File > Export writes figures and tables.",
            _ => "",
        };
        let endings = endings.join(", .");
        let endings = endings
            .rsplit_once(", ")
            .map(|(most, last)| format!("{most} or {last}"))
            .unwrap_or(endings);
        Some(format!("This cannot be written as .{given}. End the name in .{endings}.{advice}"))
    }
}
