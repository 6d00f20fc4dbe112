//! Giving a step of the manuscript a question or a task.

use super::State;
use super::drafting::{self, View};
use super::manuscript::Revision;
use crate::explain::events::Kind;
use crate::lesson::{Fact, LessonStep, Place, Scene, When};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exercise {
    Nothing,
    Question,
    Choices,
    Task,
}

impl Exercise {
    pub const ALL: [Self; 4] = [Self::Nothing, Self::Question, Self::Choices, Self::Task];

    pub fn of(step: &LessonStep) -> Self {
        match &step.question {
            Some(question) if question.fact.is_some() => Self::Question,
            Some(_) => Self::Choices,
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
        }
    }
}

/// Where a question is answered, or a task is judged.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Moment {
    Same,
    NextMessage,
    NextDeath,
    End,
    OnShow,
}

impl Moment {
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

impl State {
    pub fn set_exercise(&mut self, exercise: Exercise) {
        let had = self.editor().map(|manuscript| Exercise::of(manuscript.step()));
        let Some(had) = had.filter(|&had| had != exercise) else { return self.show_when_judged() };
        if self
            .redraft(|step, view| Ok((drafting::with_exercise(step, exercise, &view)?, ())))
            .is_some()
        {
            if had != Exercise::Nothing {
                self.news =
                    Some("What the step asked before is gone. Undo brings it back.".to_owned());
            }
            self.show_when_judged();
        }
    }

    pub fn ask_about(&mut self, fact: Fact) {
        let asked = self.editor().and_then(|manuscript| manuscript.step().question.as_ref()?.fact);
        if asked.is_some_and(|asked| asked != fact) {
            self.redraft(|old, _| {
                let new = drafting::question(&old, deciding_scene(&old).clone(), fact)?;
                let question = Some(drafting::with_typed_words(new, &old)?);
                Ok((LessonStep { question, ..old }, ()))
            });
        }
    }

    pub fn set_moment(&mut self, moment: Moment) {
        let present = self.editor().map(|manuscript| Moment::of(manuscript.step()));
        if present == Some(moment) && moment != Moment::OnShow {
            return;
        }
        let draft = move |old: LessonStep, view: View| {
            let step: LessonStep = match old.task {
                Some(_) => drafting::judged_at(old, moment, &view)?,
                None => drafting::with_moment(old.clone(), &old, Some(moment), &view)?,
            };
            Ok((step, ()))
        };
        if self.redraft(draft).is_some() {
            self.show_when_judged();
        }
    }

    /// Unless the window has gone on to another network, which would then be set aside.
    fn show_when_judged(&mut self) {
        let step: Option<&LessonStep> = self.editor().map(|manuscript| manuscript.step());
        if step.is_some_and(|step| step.task.is_some() && step.scenario == *self.document.shared())
        {
            self.show_step(None);
        }
    }

    /// Replaces the present step by what `draft` makes of it, and returns what else that found.
    pub(super) fn redraft<T>(
        &mut self,
        draft: impl FnOnce(LessonStep, View) -> Result<(LessonStep, T), String>,
    ) -> Option<T> {
        let (old, view) = (self.editor()?.step().clone(), self.view());

        let replaced = draft(old, view).and_then(|(step, found)| {
            let mut step: LessonStep = drafting::keeping_its_answer(step)?;
            step.play()?;
            self.replace_step(step).map(|()| found)
        });
        replaced.map_err(|cause| self.refuse(&cause)).ok()
    }

    fn replace_step(&mut self, step: LessonStep) -> Result<(), String> {
        let Some(manuscript) = &mut self.manuscript else { return Ok(()) };
        let asked = |step: &LessonStep| {
            step.question.as_ref().and_then(|question| question.fact.zip(question.answer.clone()))
        };
        let (before, after) = (asked(manuscript.step()), asked(&step));
        manuscript.revise(Revision::Replace(Box::new(step)), None)?;
        if let Some((before, after)) = before.zip(after).filter(|(a, b)| a.0 == b.0 && a != b) {
            self.news =
                Some(format!("The run's answer was “{}”, and is now “{}”.", before.1, after.1));
        }
        Ok(())
    }
}
