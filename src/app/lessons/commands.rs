//! Giving a lesson, and presenting.

use egui::{Context, Key, Modifiers};

use super::editor_commands::WriteCommand;
use super::state::Lessons;
use crate::app::document::{FileCommand, Workspace};
use crate::app::edit::Edit;
use crate::app::platform::shell;
use crate::app::playback::RunCommand;
use crate::app::settings::Direction;
use crate::app::widgets::{Action, Command, PLAIN};
use crate::lesson::Value;
use crate::scenario::Scenario;

#[derive(Clone, Debug, PartialEq)]
pub enum TeachCommand {
    TogglePresentation,
    /// A remote's buttons: the lesson's steps, or with no lesson the run's.
    TurnPage(Direction),
    Answer(Value),
    /// For the network as it is now.
    AnswerAgain,
    RestoreStep,
    StartTaskAgain,
    EndLesson,
}

impl Action for TeachCommand {
    const KEYS: &[(Modifiers, Key, Self)] = &[
        (PLAIN, Key::F5, Self::TogglePresentation),
        (PLAIN, Key::PageDown, Self::TurnPage(Direction::Forward)),
        (PLAIN, Key::PageUp, Self::TurnPage(Direction::Back)),
        (PLAIN, Key::L, Self::RestoreStep),
    ];

    fn label(&self) -> String {
        match self {
            Self::TogglePresentation => "Present".to_owned(),
            Self::TurnPage(Direction::Forward) => "Next".to_owned(),
            Self::TurnPage(Direction::Back) => "Back".to_owned(),
            Self::Answer(value) => value.to_string(),
            Self::StartTaskAgain => "Start again".to_owned(),
            Self::AnswerAgain => "And now?".to_owned(),
            Self::RestoreStep => "Restore the step".to_owned(),
            Self::EndLesson => "End the lesson".to_owned(),
        }
    }
}

impl TeachCommand {
    /// Returns a command that is to follow.
    pub fn apply(
        self,
        lessons: &mut Lessons,
        workspace: &mut Workspace,
        context: &Context,
    ) -> Option<Command> {
        match self {
            Self::TogglePresentation => lessons.toggle_presentation(workspace, context),
            Self::TurnPage(way) if let Some(draft) = lessons.editor() => {
                let index = if way == Direction::Back {
                    draft.index().saturating_sub(1)
                } else {
                    draft.index() + 1
                };
                lessons.show_step(workspace, Some(index));
            }
            Self::TurnPage(Direction::Forward) if let Some(next) = lessons.next_in_the_course() => {
                return Some(FileCommand::OpenLesson(next).into());
            }
            Self::TurnPage(way) => {
                let script =
                    lessons.written_script(workspace).filter(|_| way == Direction::Forward);
                if !lessons.turn_page(workspace, way) {
                    return Some(RunCommand::Step(way).into());
                }
                return lessons.go_on_with(workspace, script?).map(Command::from);
            }
            Self::Answer(guess) => lessons.guess(workspace, guess),
            Self::AnswerAgain => lessons.answer(workspace, None),
            // The network is the student's answer, so only the view goes back.
            Self::RestoreStep if workspace.document.is_in_task() => {
                lessons.set_out(workspace, None)
            }
            Self::RestoreStep => lessons.restore_step(workspace),
            Self::StartTaskAgain => {
                let set = Scenario::clone(&lessons.session.as_ref()?.step().scenario);
                if lessons.has_own_script(workspace) {
                    workspace.keep_aside();
                }
                workspace.edit(&Edit::Rework(Box::new(set))).ok()?;
                lessons.set_out(workspace, None);
                workspace.messages.tell("The task is as it began. Undo brings your work back.");
            }
            Self::EndLesson if lessons.draft.is_some() => return Some(WriteCommand::Edit.into()),
            Self::EndLesson => {
                let is_handed_out =
                    lessons.session.as_ref()?.origin.is_none() && shell::parcel().is_some();
                lessons.end_lesson(workspace);
                if is_handed_out {
                    workspace.messages.tell("To go back to what this page opened with, use the browser's reload button.");
                }
            }
        }
        None
    }
}
