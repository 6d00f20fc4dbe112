//! Which commands can be given now, and which are switched on.

use std::sync::Arc;

use super::{
    Command, EditCommand, FileCommand, HomeworkCommand, LabCommand, RunCommand, TeachCommand,
    ViewCommand, WriteCommand,
};
use crate::app::platform::shell::IS_PAGE;
use crate::app::state::State;
use crate::app::state::canvas::Tool;
use crate::app::state::edit::Edit;
use crate::app::state::event_log::Topic;
use crate::app::state::lab::Experiment;
use crate::app::state::layout::Layout;
use crate::app::state::preferences::Preferences;
use crate::lesson::{Lesson, Place};
use crate::sim::protocols::Entry;
use crate::sim::radio::model::Hearing;

/// The facts that decide it, copied out so that a view can ask while the canvas or a dialog changes.
pub struct Switches {
    can_undo: bool,
    can_redo: bool,
    is_blank: bool,
    has_selection: bool,
    has_table: bool,
    in_sandbox: bool,
    in_lesson: bool,
    in_sandbox_task: bool,
    /// That is being given or written.
    lesson: Option<Arc<Lesson>>,
    is_exporting: bool,
    protocol: &'static Entry,
    hearing: Hearing,
    tool: Tool,
    peeks_at_legend: bool,
    layout: Layout,
    preferences: Preferences,
    logged_topics: Vec<Topic>,
    logs_selected_only: bool,
}

impl Switches {
    pub fn of(state: &State) -> Self {
        let of_lesson = state.editor().map(|manuscript| manuscript.stamps()).unwrap_or_default();
        let stamps = [state.document.stamps(), state.trials.stamps(), of_lesson];
        let can = |way: usize| stamps.iter().any(|stamps| stamps[way].is_some());
        Self {
            can_undo: can(0),
            can_redo: can(1),
            lesson: state.lesson().cloned(),
            is_blank: state.document.is_blank(),
            has_selection: !state.canvas.marks.selected.is_empty(),
            has_table: state.table.is_some(),
            in_sandbox: state.sandbox.is_some(),
            in_sandbox_task: state.course.as_ref().map(|course| course.step()).is_some_and(
                |step| step.task.is_some() && matches!(step.scene.place, Place::Sandbox(_)),
            ),
            in_lesson: state.course.is_some(),
            is_exporting: state.exporting.is_some(),
            protocol: state.document.scenario().protocol,
            hearing: state.document.scenario().model.hearing,
            tool: state.canvas.tool,
            peeks_at_legend: state.canvas.peeks_at_legend,
            layout: state.layout,
            preferences: state.preferences.clone(),
            logged_topics: state.log.topics.clone(),
            logs_selected_only: state.log.selected_only,
        }
    }

    /// Whether a selection is all that it lacks.
    pub fn lacks_selection(self, command: &Command) -> bool {
        !self.is_enabled(command) && Self { has_selection: true, ..self }.is_enabled(command)
    }

    pub fn is_enabled(&self, command: &Command) -> bool {
        use EditCommand::{Copy, Cut, DeleteSelected, GiveRumour, Redo, TakeRumour, Undo};
        let lesson_is = |holds: fn(&Lesson) -> bool| self.lesson.as_deref().is_some_and(holds);
        let has_exercises = lesson_is(|lesson| lesson.exercises().next().is_some());
        match command {
            Command::Write(_) if lesson_is(|lesson| lesson.is_students_copy) => false,
            Command::Write(WriteCommand::AddStep | WriteCommand::RetakeView) => !self.is_blank,
            Command::Write(WriteCommand::Edit) => self.in_lesson,
            Command::Homework(HomeworkCommand::ShowHandIn | HomeworkCommand::OfferToClear) => {
                self.in_lesson && has_exercises
            }
            Command::Homework(HomeworkCommand::SaveStudentsCopy) => {
                has_exercises && lesson_is(|lesson| !lesson.is_students_copy)
            }
            Command::File(FileCommand::Quit) => !IS_PAGE,
            Command::File(FileCommand::CopyLink) => !self.is_blank,
            Command::File(FileCommand::SavePage) => !self.is_blank || self.lesson.is_some(),
            Command::File(FileCommand::CopyLesson) => self.lesson.is_some(),
            Command::File(FileCommand::ExportSlides(_)) => {
                self.lesson.is_some() && !self.is_exporting
            }
            Command::Change(Undo) => self.can_undo,
            Command::Change(Redo) => self.can_redo,
            Command::Change(Cut | Copy | DeleteSelected | GiveRumour | TakeRumour) => {
                self.has_selection
            }
            Command::Change(EditCommand::Crash | EditCommand::TurnRadioOff) => {
                self.has_selection && !self.in_sandbox
            }
            Command::Run(_)
            | Command::Lab(LabCommand::Show(
                Experiment::Compare | Experiment::SideBySide | Experiment::Calibrate,
            ))
            | Command::File(FileCommand::ShowExport)
            | Command::Teach(TeachCommand::AnswerAgain)
            | Command::View(ViewCommand::ShowFinder)
                if self.is_blank =>
            {
                false
            }
            // Who transmits is part of what a task sets.
            Command::Run(_) if self.in_sandbox_task => false,
            Command::Run(RunCommand::ToggleSandbox) => true,
            Command::Run(RunCommand::SilenceAll | RunCommand::ToggleTransmitter(_)) => {
                self.in_sandbox
            }
            Command::Run(RunCommand::Until(until)) if until.needs_node() => {
                self.has_selection && !self.in_sandbox
            }
            Command::Run(_) => !self.in_sandbox,
            Command::File(FileCommand::ChooseColumns) => self.has_table,
            Command::File(FileCommand::ShowExport) => !self.is_exporting,
            Command::View(ViewCommand::ToggleNodesEye) => {
                self.has_selection || self.layout.nodes_eye
            }
            Command::Teach(TeachCommand::EndLesson | TeachCommand::RestoreStep) => self.in_lesson,
            _ => true,
        }
    }

    /// Only a command that switches something, or picks among choices, is ever on.
    pub fn is_on(&self, command: &Command) -> bool {
        let (layout, preferences) = (&self.layout, &self.preferences);
        match command {
            Command::Change(EditCommand::Apply(Edit::SetProtocol(entry))) => {
                self.protocol == *entry
            }
            Command::Change(EditCommand::UseTool(tool)) => self.tool == *tool,
            Command::Change(EditCommand::ToggleGraphModel) => self.hearing == Hearing::Graph,
            Command::Change(EditCommand::ToggleSnap) => preferences.snaps,
            Command::Run(RunCommand::ChooseStride(stride)) => preferences.stride == *stride,
            Command::Run(RunCommand::SetSpeed(speed)) => preferences.speed == *speed,
            Command::Run(RunCommand::ToggleSkipPadding) => preferences.skips_padding,
            Command::Run(RunCommand::ToggleSandbox) => self.in_sandbox,
            Command::View(ViewCommand::ToggleLayer(layer)) => layout.layers.shows(*layer),
            Command::View(ViewCommand::PeekAtLegend) => self.peeks_at_legend,
            Command::View(ViewCommand::ToggleSetup) => layout.shows_setup,
            Command::View(ViewCommand::TogglePane(pane)) => layout.pane == Some(*pane),
            Command::View(ViewCommand::ToggleChart(chart)) => layout.chart == *chart,
            Command::View(ViewCommand::ToggleNodesEye) => layout.nodes_eye,
            Command::View(ViewCommand::ToggleTopic(topic)) => self.logged_topics.contains(topic),
            Command::View(ViewCommand::ToggleLogOfSelected) => self.logs_selected_only,
            Command::View(ViewCommand::SetTheme(shade)) => preferences.theme == *shade,
            Command::View(ViewCommand::SetScale(scale)) => preferences.scale == *scale,
            Command::View(ViewCommand::ToggleAnimation) => preferences.animates,
            _ => false,
        }
    }
}
