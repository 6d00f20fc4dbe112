//! Asks for a file: with the system's dialog, or with a plain one where the system has none.

use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use egui::{Key, ScrollArea, TextEdit, Ui};

use crate::app::command::{Commands, FileCommand, ViewCommand};
use crate::app::exporting::ExportChoice;
use crate::app::lab::Sheet;
use crate::app::widgets;

const MOST_ENTRIES: usize = 500;

#[derive(Clone, Debug)]
pub enum Purpose {
    Open,
    /// `next` is carried out once the file is saved.
    Save {
        next: Option<FileCommand>,
    },
    CopyLesson,
    Export(ExportChoice),
    Results(Sheet),
}

pub struct FilePrompt {
    pub purpose: Purpose,
    folder: PathBuf,
    /// The folder's contents; the name of a folder ends in a separator.
    entries: Vec<String>,
    /// A name in the folder, or a whole path.
    typed: String,
    /// The existing file that the user has been warned about.
    warned_of: Option<PathBuf>,
    wants_focus: bool,
}

impl FilePrompt {
    pub fn new(purpose: Purpose, folder: PathBuf, name: String) -> Self {
        Self {
            purpose,
            entries: list(&folder),
            folder,
            typed: name,
            warned_of: None,
            wants_focus: true,
        }
    }

    fn title(&self) -> &'static str {
        match self.purpose {
            Purpose::Open => "Open a scenario, a lesson or a file of positions",
            Purpose::Save { .. } => "Save the scenario",
            Purpose::CopyLesson => "Save a copy of the lesson",
            Purpose::Export(_) => "Export to a file",
            Purpose::Results(_) => "Save the results as CSV",
        }
    }

    pub fn ask_system(&self) -> Option<PathBuf> {
        let dialog = rfd::FileDialog::new().set_title(self.title()).set_directory(&self.folder);
        match self.purpose {
            Purpose::Open => dialog.pick_file(),
            _ => dialog.set_file_name(&self.typed).save_file(),
        }
    }

    pub fn command_for(&self, path: PathBuf) -> FileCommand {
        match self.purpose {
            Purpose::Open => FileCommand::OpenPath(path),
            _ => FileCommand::WriteTo(path),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        ui.set_width(480.0);
        ui.heading(self.title());
        widgets::aside(ui, self.folder.display().to_string());
        let mut confirmed = self.show_entries(ui);
        let name = ui.label("File name or path");
        let field = ui
            .add(TextEdit::singleline(&mut self.typed).desired_width(f32::INFINITY))
            .labelled_by(name.id);
        confirmed |= field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
        if std::mem::take(&mut self.wants_focus) {
            field.request_focus();
        }
        let is_warned = self.warned_of == Some(self.chosen());
        if is_warned {
            ui.colored_label(ui.visuals().error_fg_color, "That file exists. Replace it?");
        }
        ui.horizontal(|ui| {
            let verb = match self.purpose {
                Purpose::Open => "Open",
                _ if is_warned => "Replace",
                _ => "Save",
            };
            confirmed |= ui.button(verb).on_hover_text("Use this file").clicked();
            widgets::button(
                ui,
                commands,
                "Cancel",
                "Close this and do nothing",
                ViewCommand::CloseDialog,
            );
        });
        if confirmed {
            commands.extend(self.confirm(is_warned).map(Into::into));
        }
    }

    /// Returns whether an entry was chosen outright.
    fn show_entries(&mut self, ui: &mut Ui) -> bool {
        let mut chosen = false;
        egui::Frame::canvas(ui.style()).show(ui, |ui| {
            let height = (ui.ctx().content_rect().height() - 240.0).clamp(60.0, 220.0);
            ScrollArea::vertical()
                .max_height(height)
                .min_scrolled_height(height)
                .auto_shrink(false)
                .show(ui, |ui| {
                    ui.spacing_mut().item_spacing.y = 0.0;
                    for entry in &self.entries {
                        let response = ui.selectable_label(*entry == self.typed, entry);
                        if response.clicked() {
                            self.typed.clone_from(entry);
                            chosen = response.double_clicked() || entry.ends_with(MAIN_SEPARATOR);
                        }
                    }
                });
        });
        chosen
    }

    fn chosen(&self) -> PathBuf {
        let typed = self.typed.trim();
        let at_home =
            typed.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        let path = at_home.unwrap_or_else(|| self.folder.join(typed));
        let ending = match self.purpose {
            Purpose::Results(_) => Some("csv"),
            Purpose::Open => None,
            Purpose::Save { .. } | Purpose::CopyLesson => Some("ron"),
            Purpose::Export(choice) => Some(choice.format.ending()),
        };
        match ending.filter(|_| path.extension().is_none() && !path.is_dir()) {
            Some(ending) => path.with_extension(ending),
            None => path,
        }
    }

    fn confirm(&mut self, is_warned: bool) -> Option<FileCommand> {
        let path = self.chosen();
        self.wants_focus = true;
        if path.is_dir() {
            self.folder = path.canonicalize().unwrap_or(path);
            self.entries = list(&self.folder);
            self.typed.clear();
            None
        } else if path.exists() && !is_warned && !matches!(self.purpose, Purpose::Open) {
            self.warned_of = Some(path);
            None
        } else {
            Some(self.command_for(path))
        }
    }
}

/// Folders first.
fn list(folder: &Path) -> Vec<String> {
    let mut entries: Vec<(bool, String)> = (std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten())
    .filter_map(|entry| Some((!entry.path().is_dir(), entry.file_name().into_string().ok()?)))
    .filter(|(_, name)| !name.starts_with('.'))
    .collect();
    entries.push((false, "..".to_owned()));
    entries.sort();
    entries.truncate(MOST_ENTRIES);
    let spell = |(is_file, name): (bool, String)| {
        if is_file { name } else { format!("{name}{MAIN_SEPARATOR}") }
    };
    entries.into_iter().map(spell).collect()
}
