//! What each command does.

use egui::{Context, ViewportCommand};

use super::App;
use super::canvas::Tool;
use super::command::Command;
use super::dialogs::Dialog;
use super::edit::Edit;
use crate::sim::Label;
use crate::sim::setup::Setup;
use crate::words::capitalised;

const ZOOM_STEP: f32 = 1.3;

impl App {
    pub(super) fn carry_out(&mut self, command: Command, context: &Context) {
        let replaces_document =
            matches!(command, Command::OpenPath(_) | Command::OpenExample(_) | Command::Quit);
        if replaces_document && self.document.is_unsaved() {
            self.dialog = Some(Dialog::Unsaved { next: command });
        } else {
            self.carry_out_unasked(command, context);
        }
    }

    fn carry_out_unasked(&mut self, command: Command, context: &Context) {
        match command {
            Command::Open => self.ask_what_to_open(context),
            Command::OpenPath(path) => self.open_path(path),
            Command::OpenExample(example) => self.open_example(example),
            Command::Save => self.save(None, context),
            Command::SaveAs => self.ask_where_to_save(None, context),
            Command::SaveTo(path) => self.save_to(path, context),
            Command::Quit => {
                self.may_close = true;
                context.send_viewport_cmd(ViewportCommand::Close);
            }
            Command::Discarding(next) => {
                self.dialog = None;
                self.carry_out_unasked(*next, context);
            }
            Command::SavingFirst(next) => self.save(Some(*next), context),

            Command::Edit(edit) => self.edit(&edit),
            Command::Undo => {
                let setup = self.document.undo();
                self.rerun(setup.as_ref());
            }
            Command::Redo => {
                let setup = self.document.redo();
                self.rerun(setup.as_ref());
            }
            Command::DeleteSelected => self.edit(&Edit::Delete(self.selected())),
            Command::GiveRumour => self.edit(&Edit::AddRumours(self.selected(), 1)),
            Command::TakeRumour => self.edit(&Edit::AddRumours(self.selected(), -1)),
            Command::Select(labels) => self.canvas.marks.selected = labels.into_iter().collect(),
            Command::Deselect => {
                self.canvas.marks.selected.clear();
                self.canvas.tool = Tool::Move;
                self.error = None;
            }
            Command::UseTool(tool) => self.canvas.tool = tool,

            Command::TogglePlay => self.player.toggle_play(),
            Command::Reset => self.player.seek(0),
            Command::ToEnd => self.player.seek_end(),
            Command::Step(way) => self.player.step(self.player.stride, way),
            Command::StepBy(stride, way) => self.player.step(stride, way),
            Command::ChooseStride(stride) => self.player.stride = stride,
            Command::Seek(round) => self.player.seek(round),
            Command::Scrub { round, earliest } => self.player.scrub(round, earliest),
            Command::SetSpeed(speed) => self.player.set_speed(speed),
            Command::Faster => self.player.set_speed(self.player.speed() * 2.0),
            Command::Slower => self.player.set_speed(self.player.speed() / 2.0),

            Command::ToggleSkipPadding => self.player.skips_padding ^= true,

            Command::Fit => self.canvas.fit(),
            Command::ZoomIn => self.canvas.zoom(ZOOM_STEP),
            Command::ZoomOut => self.canvas.zoom(ZOOM_STEP.recip()),
            Command::ToggleLayer(layer) => self.layers.toggle(layer),
            Command::ToggleSetup => self.shows_setup ^= true,
            Command::SetTheme(preference) => context.set_theme(preference),
            Command::DismissError => self.error = None,
            Command::DismissNotices => self.notices.clear(),
            Command::CloseDialog => self.dialog = None,
        }
    }

    pub(super) fn is_enabled(&self, command: &Command) -> bool {
        match command {
            Command::Undo => self.document.can_undo(),
            Command::Redo => self.document.can_redo(),
            Command::DeleteSelected
            | Command::GiveRumour
            | Command::TakeRumour
            | Command::Deselect => !self.canvas.marks.selected.is_empty(),
            _ => true,
        }
    }

    /// For a command that switches something or picks among choices: whether that is on now.
    pub(super) fn is_on(&self, command: &Command, context: &Context) -> Option<bool> {
        Some(match command {
            Command::UseTool(tool) => self.canvas.tool == *tool,
            Command::ChooseStride(stride) => self.player.stride == *stride,
            Command::SetSpeed(speed) => self.player.speed() == *speed,
            Command::ToggleLayer(layer) => self.layers.shows(*layer),
            Command::ToggleSetup => self.shows_setup,
            Command::ToggleSkipPadding => self.player.skips_padding,
            Command::Edit(Edit::SetProtocol(entry)) => self.document.scenario().protocol == *entry,
            Command::SetTheme(preference) => {
                context.options(|options| options.theme_preference == *preference)
            }
            _ => return None,
        })
    }

    fn selected(&self) -> Vec<Label> {
        self.canvas.marks.selected.iter().copied().collect()
    }

    fn edit(&mut self, edit: &Edit) {
        match self.document.edit(edit) {
            Ok(setup) => {
                self.error = None;
                self.rerun(setup.as_ref());
            }
            Err(fault) => {
                self.error =
                    Some(format!("Nothing was changed. {}.", capitalised(&fault.to_string())));
            }
        }
    }

    fn rerun(&mut self, setup: Option<&std::sync::Arc<Setup>>) {
        if let Some(setup) = setup {
            self.canvas.marks.selected.retain(|&label| setup.network.index_of(label).is_some());
            self.player.rerun(setup);
        }
    }
}
