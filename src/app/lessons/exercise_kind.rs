//! What a step asks of the student, and when in the run that is decided.

use crate::explain::events::Kind;
use crate::lesson::{LessonStep, Place, Scene, When};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exercise {
    Nothing,
    Question,
    Choices,
    Task,
    Protocol,
}

impl Exercise {
    pub const ALL: [Self; 5] =
        [Self::Nothing, Self::Question, Self::Choices, Self::Task, Self::Protocol];

    pub fn of(step: &LessonStep) -> Self {
        match &step.question {
            Some(question) if question.fact.is_some() => Self::Question,
            Some(_) => Self::Choices,
            None if step.protocol_task().is_some() => Self::Protocol,
            None if step.task.is_some() => Self::Task,
            None => Self::Nothing,
        }
    }

    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Nothing => ("Nothing", "The step only shows and tells"),
            Self::Question => ("Question", "A question that the run answers"),
            Self::Choices => (
                "Choices",
                "A question with choices in your own words, of which you say which is right",
            ),
            Self::Task => ("Task", "The student changes the network until your conditions hold"),
            Self::Protocol => {
                ("Protocol", "The student writes a protocol as a script, and the class is ranked")
            }
        }
    }
}

/// Where a question is answered, or a task is judged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecidedAt {
    Same,
    NextMessage,
    NextDeath,
    End,
    OnShow,
}

impl DecidedAt {
    pub const ALL: [Self; 5] =
        [Self::Same, Self::NextMessage, Self::NextDeath, Self::End, Self::OnShow];

    pub fn of(step: &LessonStep) -> Self {
        match deciding_place(step) {
            place if step.question.is_some() && *place == step.scene.place => Self::Same,
            Place::Run(When::Next(when)) if Place::Run(When::clone(when)) == step.scene.place => {
                Self::NextMessage
            }
            Place::Run(When::Event { kind: Kind::TokenDies, node: None, .. }) => Self::NextDeath,
            Place::Run(When::End) => Self::End,
            _ => Self::OnShow,
        }
    }

    pub fn title(self) -> &'static str {
        match self {
            Self::Same => "In the step's own round",
            Self::NextMessage => "At the next transmission",
            Self::NextDeath => "When a token next dies",
            Self::End => "At the end of the run",
            Self::OnShow => "In the view now on show",
        }
    }
}

pub fn deciding_scene(step: &LessonStep) -> &Scene {
    step.question.as_ref().map_or(&step.scene, |question| &question.reveal)
}

pub fn deciding_place(step: &LessonStep) -> &Place {
    &deciding_scene(step).place
}
