//! What each command does, and when it can be given.

use std::sync::Arc;
use std::time::Duration;

use egui::{Context, ViewportCommand};

use super::App;
use super::canvas::Tool;
use super::command::{Command, EditCommand, FileCommand, RunCommand, TeachCommand, ViewCommand};
use super::dialogs::Dialog;
use super::edit::Edit;
use super::layout::{Chart, Layout};
use super::player::SPEEDS;
use crate::scenario::Overrides;
use crate::sim::Label;
use crate::sim::run::setup::Setup;
use crate::words::capitalised;

const ZOOM_STEP: f32 = 1.3;
/// A search that ends this soon lands in the very next frame.
const SEARCH_PATIENCE: Duration = Duration::from_millis(20);

impl App {
    pub fn carry_out(&mut self, command: Command, context: &Context) {
        if !self.is_enabled(&command) {
            return;
        }
        self.news = None;
        match command {
            Command::File(command) => self.file_command(command, context),
            Command::Change(command) => self.edit_command(command),
            Command::Run(command) => self.run_command(command, context),
            Command::View(command) => self.view_command(command, context),
            Command::Teach(command) => self.teach_command(command, context),
            Command::Lab(command) => self.lab_command(command, context),
        }
    }

    fn edit_command(&mut self, command: EditCommand) {
        let selected: Vec<Label> = self.canvas.marks.selected.iter().copied().collect();
        match command {
            EditCommand::Apply(edit) => self.edit(&edit),
            EditCommand::Undo | EditCommand::Redo => {
                let setup = if command == EditCommand::Undo {
                    self.document.undo()
                } else {
                    self.document.redo()
                };
                self.rerun(setup);
                self.canvas.keep_in_view(self.player.snapshot().network());
            }
            EditCommand::DeleteSelected => self.edit(&Edit::Delete(selected)),
            EditCommand::GiveRumour => self.edit(&Edit::AddRumours(selected, 1)),
            EditCommand::TakeRumour => self.edit(&Edit::AddRumours(selected, -1)),
            EditCommand::ShowGenerator => {
                self.dialog = Some(Dialog::Generator(self.document.recipe))
            }
            EditCommand::Generate(recipe) => {
                (self.dialog, self.document.recipe) = (None, recipe);
                match recipe.generate(&Overrides::default()) {
                    Ok(loaded) => self.edit(&Edit::ReplaceNetwork(Box::new(loaded.scenario))),
                    Err(error) => self.refuse(&error.to_string()),
                }
                self.canvas.marks.selected.clear();
                self.canvas.fit();
            }
            EditCommand::Select(labels) => {
                self.canvas.marks.selected = labels.into_iter().collect()
            }
            EditCommand::SelectAll => {
                self.canvas.marks.selected =
                    self.document.scenario().stations.iter().map(|station| station.label).collect();
            }
            EditCommand::UseTool(tool) => self.canvas.tool = tool,
            EditCommand::ToggleSnap => self.preferences.snaps ^= true,
        }
    }

    fn run_command(&mut self, command: RunCommand, context: &Context) {
        let set_speed = |speed: f32| speed.clamp(SPEEDS[0], SPEEDS[SPEEDS.len() - 1]);
        let preferences = &mut self.preferences;
        if self.search.take().is_some() && command == RunCommand::TogglePlay {
            return;
        }
        match command {
            RunCommand::TogglePlay => self.player.toggle_play(),
            RunCommand::Reset => self.player.seek(0),
            RunCommand::ToEnd => self.player.seek_end(),
            RunCommand::Step(way) => self.player.step(preferences.stride, way),
            RunCommand::StepBy(stride, way) => self.player.step(stride, way),
            RunCommand::ChooseStride(stride) => preferences.stride = stride,
            RunCommand::Until(until) => {
                self.player.pause();
                let selected = self.canvas.marks.selected.first().copied();
                self.search = Some((
                    until,
                    until.search(self.player.history(), self.player.round(), selected),
                ));
                self.error = None;
                self.look_in_on_jobs(context, SEARCH_PATIENCE);
            }
            RunCommand::Seek(round) => self.player.seek(round),
            RunCommand::Scrub { round, earliest } => self.player.scrub(round, earliest),
            RunCommand::SetSpeed(speed) => preferences.speed = set_speed(speed),
            RunCommand::Faster => preferences.speed = set_speed(preferences.speed * 2.0),
            RunCommand::Slower => preferences.speed = set_speed(preferences.speed / 2.0),
            RunCommand::ToggleSkipPadding => preferences.skips_padding ^= true,
            RunCommand::ToggleSandbox => self.toggle_sandbox(),
            RunCommand::ToggleTransmitter(label) => self.toggle_transmitter(label),
            RunCommand::SilenceAll => self.set_sandbox(Some(Vec::new())),
        }
    }

    fn view_command(&mut self, command: ViewCommand, context: &Context) {
        let (layout, marks) = (&mut self.layout, &mut self.canvas.marks);
        match command {
            ViewCommand::Fit => self.canvas.fit(),
            ViewCommand::ZoomIn => self.canvas.zoom(ZOOM_STEP),
            ViewCommand::ZoomOut => self.canvas.zoom(ZOOM_STEP.recip()),
            ViewCommand::ToggleLayer(layer) => {
                layout.layers = layout.layers.with(layer, !layout.layers.shows(layer))
            }
            ViewCommand::ToggleSetup => layout.shows_setup ^= true,
            ViewCommand::TogglePane(pane) => {
                layout.pane = (layout.pane != Some(pane)).then_some(pane)
            }
            ViewCommand::ToggleChart(chart) => {
                layout.chart = if layout.chart == chart { Chart::default() } else { chart }
            }
            ViewCommand::ToggleNodesEye => layout.nodes_eye ^= true,
            ViewCommand::Inspect(label) => self.inspect(label),
            ViewCommand::AskWhy { sender, listener } => self.ask_why(sender, listener),
            ViewCommand::FollowRumour(rumour) => {
                marks.rumour = (marks.rumour != Some(rumour)).then_some(rumour)
            }
            ViewCommand::ToggleTopic(topic) => self.log.toggle(topic),
            ViewCommand::ToggleLogOfSelected => self.log.selected_only ^= true,
            ViewCommand::LogFrom(round) => self.log.from = round,
            ViewCommand::SetTheme(shade) => self.preferences.theme = shade,
            ViewCommand::SetScale(scale) => self.preferences.scale = scale,
            ViewCommand::ToggleAnimation => self.preferences.animates ^= true,
            ViewCommand::ShowKeys => self.dialog = Some(Dialog::Keys),
            ViewCommand::Escape if self.error.is_some() || self.search.is_some() => {
                (self.error, self.search) = (None, None)
            }
            ViewCommand::Escape if self.presenting.is_some() => {
                self.teach_command(TeachCommand::TogglePresentation, context)
            }
            ViewCommand::Escape => {
                marks.selected.clear();
                (layout.pane, layout.nodes_eye, self.canvas.tool) = (None, false, Tool::Move);
            }
            ViewCommand::DismissError => self.error = None,
            ViewCommand::DismissNotices => self.notices.clear(),
            ViewCommand::CloseDialog => self.dialog = None,
        }
    }

    fn teach_command(&mut self, command: TeachCommand, context: &Context) {
        match command {
            TeachCommand::TogglePresentation => {
                context.send_viewport_cmd(ViewportCommand::Fullscreen(self.presenting.is_none()));
                let before = self.presenting.take();
                self.presenting = before.is_none().then_some(self.layout);
                // A lesson's step keeps the views that its text speaks of.
                if self.course.is_none() {
                    let layers = self.layout.layers;
                    self.layout = Layout { layers, ..before.unwrap_or_default() };
                }
                self.canvas.fit();
            }
            TeachCommand::TurnPage(way) => {
                if !self.turn_page(way) {
                    self.carry_out(RunCommand::Step(way).into(), context);
                }
            }
            TeachCommand::Answer(guess) => self.answer(Some(guess)),
            TeachCommand::EndLesson => self.end_lesson(),
        }
    }

    pub(super) fn is_enabled(&self, command: &Command) -> bool {
        use EditCommand::{DeleteSelected, GiveRumour, Redo, TakeRumour, Undo};
        let has_selection = !self.canvas.marks.selected.is_empty();
        match command {
            Command::Change(Undo) => self.document.can_undo(),
            Command::Change(Redo) => self.document.can_redo(),
            Command::Change(DeleteSelected | GiveRumour | TakeRumour) => has_selection,
            Command::Run(RunCommand::ToggleSandbox) => true,
            Command::Run(RunCommand::SilenceAll | RunCommand::ToggleTransmitter(_)) => {
                self.sandbox.is_some()
            }
            Command::Run(RunCommand::Until(until)) if until.needs_node() => {
                has_selection && self.sandbox.is_none()
            }
            Command::Run(_) => self.sandbox.is_none(),
            Command::File(FileCommand::ChooseColumns) => self.table.is_some(),
            Command::File(FileCommand::ShowExport) => self.exporting.is_none(),
            Command::View(ViewCommand::ToggleNodesEye) => has_selection || self.layout.nodes_eye,
            Command::File(FileCommand::CopyLesson) | Command::Teach(TeachCommand::EndLesson) => {
                self.course.is_some()
            }
            _ => true,
        }
    }

    /// For a command that switches something or picks among choices: whether that is on now.
    pub(super) fn is_on(&self, command: &Command) -> Option<bool> {
        let (layout, preferences) = (&self.layout, &self.preferences);
        Some(match command {
            Command::Change(EditCommand::Apply(Edit::SetProtocol(entry))) => {
                self.document.scenario().protocol == *entry
            }
            Command::Change(EditCommand::UseTool(tool)) => self.canvas.tool == *tool,
            Command::Change(EditCommand::ToggleSnap) => preferences.snaps,
            Command::Run(RunCommand::ChooseStride(stride)) => preferences.stride == *stride,
            Command::Run(RunCommand::SetSpeed(speed)) => preferences.speed == *speed,
            Command::Run(RunCommand::ToggleSkipPadding) => preferences.skips_padding,
            Command::Run(RunCommand::ToggleSandbox) => self.sandbox.is_some(),
            Command::View(ViewCommand::ToggleLayer(layer)) => layout.layers.shows(*layer),
            Command::View(ViewCommand::ToggleSetup) => layout.shows_setup,
            Command::View(ViewCommand::TogglePane(pane)) => layout.pane == Some(*pane),
            Command::View(ViewCommand::ToggleChart(chart)) => layout.chart == *chart,
            Command::View(ViewCommand::ToggleNodesEye) => layout.nodes_eye,
            Command::View(ViewCommand::ToggleTopic(topic)) => self.log.topics.contains(topic),
            Command::View(ViewCommand::ToggleLogOfSelected) => self.log.selected_only,
            Command::View(ViewCommand::SetTheme(shade)) => preferences.theme == *shade,
            Command::View(ViewCommand::SetScale(scale)) => preferences.scale == *scale,
            Command::View(ViewCommand::ToggleAnimation) => preferences.animates,
            _ => return None,
        })
    }

    fn edit(&mut self, edit: &Edit) {
        match self.document.edit(edit) {
            Ok(setup) => {
                self.error = None;
                match *edit {
                    Edit::Relabel { to, .. } => self.canvas.marks.selected = [to].into(),
                    Edit::SetProtocol(_) if self.sandbox.is_some() => self.toggle_sandbox(),
                    _ => {}
                }
                self.rerun(setup);
            }
            Err(fault) => self.refuse(&fault.to_string()),
        }
    }

    fn refuse(&mut self, cause: &str) {
        self.error = Some(format!("Nothing was changed. {}.", capitalised(cause)));
    }

    fn rerun(&mut self, setup: Option<Arc<Setup>>) {
        let Some(setup) = setup else { return };
        self.canvas.marks.selected.retain(|&label| setup.network.index_of(label).is_some());
        self.canvas.hold_still();
        self.player.rerun(&setup);
        self.search = None;
        if let Some(transmitters) = self.sandbox_transmitters() {
            self.set_sandbox(Some(transmitters));
        }
    }
}
