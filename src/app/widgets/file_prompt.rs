//! The question of which file to read or write.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use egui::{ScrollArea, TextEdit, Ui};

use super::command::{Action, Command, Commands, UiCommand};
use super::dialog::{self, Dialog};
use super::{controls, field};
use crate::app::platform::files::{self, Reply};
use crate::app::platform::system_dialog;
use crate::scenario;

pub enum Purpose {
    Read,
    /// One hand-in, or a folder of them.
    ReadMany,
    /// With the extensions that the file may have, the usual one first.
    Write {
        name: String,
        extensions: Vec<&'static str>,
    },
}

pub struct FileRequest {
    title: &'static str,
    purpose: Purpose,
    then: Box<dyn Fn(PathBuf) -> Command>,
}

impl FileRequest {
    pub fn new<A: Action>(
        title: &'static str,
        purpose: Purpose,
        then: impl Fn(PathBuf) -> A + 'static,
    ) -> Self {
        Self { title, purpose, then: Box::new(move |path| then(path).into()) }
    }

    fn reads(&self) -> bool {
        !matches!(self.purpose, Purpose::Write { .. })
    }

    fn extensions(&self) -> &[&'static str] {
        if let Purpose::Write { extensions, .. } = &self.purpose { extensions } else { &[] }
    }
}

/// The window's own dialog, for where the system has none or leaves something to settle.
pub struct FilePrompt {
    request: FileRequest,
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
    pub fn new(request: FileRequest, folder: PathBuf) -> Self {
        let name = if let Purpose::Write { name, .. } = &request.purpose {
            name.clone()
        } else {
            String::new()
        };
        Self {
            request,
            entries: files::list(&folder),
            folder,
            typed: name.clone(),
            suggested: name,
            tried: None,
            wants_focus: true,
        }
    }

    pub fn command_for(&self, path: PathBuf) -> Command {
        (self.request.then)(path)
    }

    pub fn ask_system(&self) -> Reply {
        if matches!(self.request.purpose, Purpose::ReadMany) {
            return system_dialog::ask_for_folder(self.request.title, &self.folder);
        }
        let writes = !self.request.reads();
        system_dialog::ask(self.request.title, &self.folder, writes.then_some(&self.typed))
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
        if matches!(self.request.purpose, Purpose::ReadMany) && self.typed.trim().is_empty() {
            return Some(self.folder.clone());
        }
        if files::is_folder(&path) {
            self.enter(files::canonical(path));
            self.typed.clone_from(&self.suggested);
            return None;
        }
        let replaces = files::exists(&path) && !self.request.reads();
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
        match self.request.extensions().first().filter(|_| !files::is_folder(&path)) {
            Some(ending) => scenario::with_an_ending(path, ending),
            None => path,
        }
    }

    fn objection(&self, path: &Path) -> Option<String> {
        match () {
            _ if !path.parent().is_none_or(files::is_folder) => {
                Some("That folder does not exist.".to_owned())
            }
            _ if self.request.reads() && !files::exists(path) => {
                Some("There is no such file.".to_owned())
            }
            _ => self.wrong_ending(path),
        }
    }

    fn wrong_ending(&self, path: &Path) -> Option<String> {
        let (given, endings) = (scenario::extension_of(path)?, self.request.extensions());
        if endings.is_empty() || endings.iter().any(|ending| scenario::has_extension(path, ending))
        {
            return None;
        }
        let advice =
            if endings == ["ron"] { " File > Export writes figures and tables." } else { "" };
        let endings = endings.join(", .");
        let endings = endings
            .rsplit_once(", ")
            .map(|(most, last)| format!("{most} or {last}"))
            .unwrap_or(endings);
        Some(format!("This cannot be written as .{given}. End the name in .{endings}.{advice}"))
    }
}

impl Dialog for FilePrompt {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        dialog::set_width(ui, 480.0);
        ui.heading(self.request.title);
        controls::aside(ui, self.folder.display().to_string());
        let mut confirmed = show_entries(ui, self);
        let name = ui.label("File name or path");
        let field = ui
            .add(TextEdit::singleline(&mut self.typed).desired_width(f32::INFINITY))
            .labelled_by(name.id);
        if std::mem::take(&mut self.wants_focus) {
            field::focus_and_select(&field, &self.typed);
        }
        let is_warned = self.is_warned();
        let warning = is_warned.then(|| "That file exists. Replace it?".to_owned());
        if let Some(objection) = self.refusal().or(warning) {
            ui.colored_label(ui.visuals().error_fg_color, objection);
        }
        ui.horizontal(|ui| {
            let verb = match self.request.purpose {
                Purpose::ReadMany if self.typed.trim().is_empty() => "Mark all in this folder",
                Purpose::Read | Purpose::ReadMany => "Open",
                _ if is_warned => "Replace",
                _ => "Save",
            };
            confirmed |= controls::confirmation(ui, verb, "Use this file");
            dialog::cancel(ui, commands, "Close this and do nothing");
        });
        if confirmed && let Some(path) = self.confirm() {
            commands.push(UiCommand::CloseDialog.into());
            commands.push(self.command_for(path));
        }
    }
}

/// Returns whether an entry was chosen outright.
fn show_entries(ui: &mut Ui, prompt: &mut FilePrompt) -> bool {
    let mut chosen = false;
    egui::Frame::canvas(ui.style()).show(ui, |ui| {
        let height = (ui.ctx().content_rect().height() - 240.0).clamp(60.0, 220.0);
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .auto_shrink(false)
            .show(ui, |ui| {
                ui.spacing_mut().item_spacing.y = 0.0;
                for entry in &prompt.entries {
                    let response = ui.selectable_label(*entry == prompt.typed, entry);
                    if response.clicked() {
                        prompt.typed.clone_from(entry);
                        chosen = response.double_clicked() || entry.ends_with(MAIN_SEPARATOR);
                    }
                }
            });
    });
    chosen
}
