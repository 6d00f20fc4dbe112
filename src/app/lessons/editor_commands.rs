//! The lesson editor's commands.

use egui::{Context, Id, Key, Modifiers};

use super::draft::Revision;
use super::exercise_kind::{DecidedAt, Exercise};
use super::state::Lessons;
use crate::app::canvas::Tool;
use crate::app::document::Workspace;
use crate::app::widgets::{Action, CTRL, Command};
use crate::lesson::Fact;

/// Those that name no step are for the present one.
#[derive(Clone, Debug, PartialEq)]
pub enum WriteCommand {
    AddStep,
    /// Opens the editor on the lesson that is being given.
    Edit,
    Try,
    ShowStep(usize),
    ShowView,
    RetakeView,
    /// With the field that it comes from, if it is typed or dragged.
    Revise(Revision, Option<Id>),
    SetExercise(Exercise),
    AskAbout(Fact),
    SetMoment(DecidedAt),
}

impl Action for WriteCommand {
    const KEYS: &[(Modifiers, Key, Self)] = &[(CTRL, Key::K, Self::AddStep)];

    fn label(&self) -> String {
        String::from(match self {
            Self::AddStep => "Add this view as a step",
            Self::Edit => "Edit the lesson",
            Self::Try => "Try it",
            Self::ShowStep(_) | Self::ShowView => "Go to its view",
            Self::RetakeView => "Replace its view",
            Self::Revise(Revision::Delete, _) => "Delete the step",
            Self::Revise(Revision::MoveEarlier, _) => "Move the step up",
            Self::Revise(Revision::MoveLater, _) => "Move the step down",
            Self::Revise(..) | Self::AskAbout(_) => "Apply",
            Self::SetExercise(exercise) => exercise.words().0,
            Self::SetMoment(moment) => moment.title(),
        })
    }
}

impl From<Revision> for Command {
    fn from(revision: Revision) -> Self {
        WriteCommand::Revise(revision, None).into()
    }
}

impl WriteCommand {
    pub fn apply(self, lessons: &mut Lessons, workspace: &mut Workspace, context: &Context) {
        if lessons.presenting.is_some() {
            lessons.toggle_presentation(workspace, context);
        }
        workspace.messages.error = None;
        match self {
            Self::AddStep => {
                workspace.canvas.tool = Tool::Move;
                lessons.add_step(workspace);
            }
            Self::Edit => {
                lessons.open_editor(workspace);
                lessons.show_step(workspace, None);
            }
            Self::Try => lessons.try_lesson(workspace),
            Self::ShowStep(index) => lessons.show_step(workspace, Some(index)),
            Self::ShowView => lessons.show_step(workspace, None),
            Self::RetakeView => lessons.retake_view(workspace),
            Self::Revise(revision, field) => {
                let Some(draft) = &mut lessons.draft else { return };
                if revision == Revision::Delete {
                    workspace
                        .messages
                        .tell(format!("Deleted step {}. Undo brings it back.", draft.index() + 1));
                }
                if let Err(cause) = draft.revise(revision, field, &mut workspace.document.undo) {
                    workspace.messages.refuse(&cause);
                }
            }
            Self::SetExercise(exercise) => lessons.set_exercise(workspace, exercise),
            Self::AskAbout(fact) => lessons.ask_about(workspace, fact),
            Self::SetMoment(moment) => lessons.set_moment(workspace, moment),
        }
    }
}
