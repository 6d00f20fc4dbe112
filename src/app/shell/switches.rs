//! Which commands can be given now, and which are switched on.

use std::sync::Arc;

use super::commands::ShellCommand;
use super::state::State;
use crate::app::canvas::{CanvasCommand, EditCommand, Tool};
use crate::app::document::FileCommand;
use crate::app::edit::Edit;
use crate::app::inspect::LogCommand;
use crate::app::lab::{Experiment, LabCommand};
use crate::app::lessons::{HomeworkCommand, TeachCommand, WriteCommand};
use crate::app::platform::shell::IS_PAGE;
use crate::app::playback::RunCommand;
use crate::app::script::ScriptCommand;
use crate::app::settings::{Direction, Layout, Preferences, ViewCommand};
use crate::app::widgets::{Availability, Command};
use crate::custom::script::SCRIPT;
use crate::explain::log::Topic;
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
    is_starting: bool,
    protocol: &'static Entry,
    hearing: Hearing,
    tool: Tool,
    peeks_at_legend: bool,
    follows_action: bool,
    layout: Layout,
    preferences: Preferences,
    logged_topics: Vec<Topic>,
    logs_selected_only: bool,
}

impl Switches {
    pub fn of(state: &State) -> Self {
        let can_go = |way: Direction| {
            state.workspace.document.undo.can_go(way, state.lessons.editor().is_some())
        };
        Self {
            can_undo: can_go(Direction::Back),
            can_redo: can_go(Direction::Forward),
            lesson: state.lessons.lesson().cloned(),
            is_blank: state.workspace.document.is_blank(),
            has_selection: !state.workspace.canvas.marks.selected.is_empty(),
            has_table: state.workspace.document.table.is_some(),
            in_sandbox: state.workspace.playback.sandbox.is_some(),
            in_sandbox_task: state
                .lessons
                .session
                .as_ref()
                .map(|session| session.step())
                .is_some_and(|step| {
                    step.task.is_some() && matches!(step.scene.place, Place::Sandbox(_))
                }),
            in_lesson: state.lessons.session.is_some(),
            is_starting: state.workspace.playback.player.is_starting(),
            is_exporting: state.workspace.exporting.is_some(),
            protocol: state.workspace.document.scenario().protocol,
            hearing: state.workspace.document.scenario().model.hearing,
            tool: state.workspace.canvas.tool,
            follows_action: state.workspace.canvas.followed.is_some(),
            peeks_at_legend: state.workspace.canvas.peeks_at_legend,
            layout: state.workspace.layout,
            preferences: state.workspace.preferences.clone(),
            logged_topics: state.workspace.log.topics.clone(),
            logs_selected_only: state.workspace.log.selected_only,
        }
    }

    /// Whether a selection is all that it lacks.
    pub fn lacks_selection(self, command: &Command) -> bool {
        !self.is_enabled(command) && Self { has_selection: true, ..self }.is_enabled(command)
    }
}

impl Availability for Switches {
    fn is_enabled(&self, command: &Command) -> bool {
        let lesson_is = |holds: fn(&Lesson) -> bool| self.lesson.as_deref().is_some_and(holds);
        let has_exercises = lesson_is(|lesson| lesson.exercises().next().is_some());
        let is_own = !lesson_is(|lesson| lesson.is_students_copy);
        if let Some(command) = command.get::<RunCommand>() {
            // Who transmits is part of what a task sets.
            return !self.is_blank
                && !self.in_sandbox_task
                && match command {
                    RunCommand::ToggleSandbox => true,
                    RunCommand::SilenceAll | RunCommand::ToggleTransmitter(_) => self.in_sandbox,
                    RunCommand::Until(until) if until.needs_node() && !self.has_selection => false,
                    _ => !self.in_sandbox,
                };
        }
        match () {
            () if let Some(command) = command.get() => match command {
                FileCommand::Quit => !IS_PAGE,
                FileCommand::CopyLink => !self.is_blank,
                FileCommand::SavePage => !self.is_blank || self.lesson.is_some(),
                FileCommand::ChooseColumns => self.has_table,
                FileCommand::ShowExport => {
                    !self.is_blank && !self.is_exporting && !self.is_starting
                }
                _ => true,
            },
            () if let Some(command) = command.get() => match command {
                EditCommand::Crash | EditCommand::TurnRadioOff => {
                    self.has_selection && !self.in_sandbox
                }
                EditCommand::Cut
                | EditCommand::Copy
                | EditCommand::DeleteSelected
                | EditCommand::Nudge(..)
                | EditCommand::GiveRumour
                | EditCommand::TakeRumour => self.has_selection,
                _ => true,
            },
            () if let Some(command) = command.get() => {
                is_own
                    && match command {
                        WriteCommand::AddStep | WriteCommand::RetakeView => !self.is_blank,
                        WriteCommand::Edit => self.in_lesson,
                        _ => true,
                    }
            }
            () if let Some(command) = command.get() => match command {
                HomeworkCommand::ShowHandIn | HomeworkCommand::OfferToClear => {
                    self.in_lesson && has_exercises
                }
                HomeworkCommand::SaveStudentsCopy(_) => has_exercises && is_own,
                HomeworkCommand::CopyLesson(_) => self.lesson.is_some(),
                HomeworkCommand::ExportSlides(..) => self.lesson.is_some() && !self.is_exporting,
                _ => true,
            },
            () if let Some(command) = command.get() => match command {
                TeachCommand::AnswerAgain => !self.is_blank,
                TeachCommand::EndLesson | TeachCommand::RestoreStep => self.in_lesson,
                _ => true,
            },
            () if let Some(LabCommand::Show(experiment)) = command.get() => {
                !self.is_blank || matches!(experiment, Experiment::Sweep | Experiment::Hunt)
            }
            () if let Some(ScriptCommand::Write) = command.get() => !self.is_blank,
            () if let Some(ShellCommand::Undo) = command.get() => self.can_undo,
            () if let Some(ShellCommand::Redo) = command.get() => self.can_redo,
            () if let Some(CanvasCommand::ShowFinder) = command.get() => !self.is_blank,
            () if let Some(ViewCommand::ToggleNodesEye) = command.get() => {
                self.has_selection || self.layout.nodes_eye
            }
            () => true,
        }
    }

    /// Only a command that switches something, or picks among choices, is ever on.
    fn is_on(&self, command: &Command) -> bool {
        match () {
            () if let Some(view) = command.get::<ViewCommand>() => {
                view.is_on(&self.layout, &self.preferences)
            }
            () if let Some(command) = command.get() => match *command {
                RunCommand::ChooseStepSize(stride) => self.preferences.stride == stride,
                RunCommand::SetSpeed(speed) => self.preferences.speed == speed,
                RunCommand::ToggleSkipPadding => self.preferences.skips_padding,
                RunCommand::ToggleSandbox => self.in_sandbox,
                _ => false,
            },
            () if let Some(Edit::SetProtocol(entry)) = command.get() => self.protocol == *entry,
            () if let Some(ScriptCommand::Write) = command.get() => *self.protocol == SCRIPT,
            () if let Some(EditCommand::ToggleGraphModel) = command.get() => {
                self.hearing == Hearing::Graph
            }
            () if let Some(CanvasCommand::UseTool(tool)) = command.get() => self.tool == *tool,
            () if let Some(CanvasCommand::FollowAction) = command.get() => self.follows_action,
            () if let Some(CanvasCommand::PeekAtLegend) = command.get() => self.peeks_at_legend,
            () if let Some(LogCommand::ToggleTopic(topic)) = command.get() => {
                self.logged_topics.contains(topic)
            }
            () if let Some(LogCommand::ToggleLogOfSelected) = command.get() => {
                self.logs_selected_only
            }
            () => false,
        }
    }
}
