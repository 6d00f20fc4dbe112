//! Giving a step of the draft a question or a task.

use std::sync::Arc;

use super::draft::Revision;
use super::exercise_kind::{DecidedAt, Exercise, deciding_place, deciding_scene};
use super::question_candidates::Listing;
use super::state::Lessons;
use super::step_drafts::{self, View};
use crate::app::document::Workspace;
use crate::app::platform::task::Poll;
use crate::lesson::{Fact, LessonStep};
use crate::sim::Label;

impl Lessons {
    pub fn set_exercise(&mut self, workspace: &mut Workspace, exercise: Exercise) {
        let had = self.editor().map(|draft| Exercise::of(draft.step()));
        let Some(had) = had.filter(|&had| had != exercise) else {
            return self.show_when_judged(workspace);
        };
        if self
            .redraft(workspace, |step, view| {
                Ok((step_drafts::with_exercise(step, exercise, &view)?, ()))
            })
            .is_some()
        {
            if had != Exercise::Nothing {
                workspace.messages.news =
                    Some("What the step asked before is gone. Undo brings it back.".to_owned());
            }
            self.show_when_judged(workspace);
            if let (Exercise::Protocol, Some(draft)) = (exercise, &mut self.draft) {
                // Only a homework goes out without its hidden networks.
                _ = draft.revise(Revision::SetHomework(true), None, &mut workspace.document.undo);
                self.show_step(workspace, None);
            }
        }
    }

    pub fn ask_about(&mut self, workspace: &mut Workspace, fact: Fact) {
        let asked = self.editor().and_then(|draft| draft.step().question.as_ref()?.fact);
        if asked.is_some_and(|asked| asked != fact) {
            self.redraft(workspace, |old, _| {
                let new = step_drafts::question(&old, deciding_scene(&old).clone(), fact)?;
                let question = Some(step_drafts::with_typed_words(new, &old)?);
                Ok((LessonStep { question, ..old }, ()))
            });
        }
    }

    pub fn set_moment(&mut self, workspace: &mut Workspace, moment: DecidedAt) {
        let present = self.editor().map(|draft| DecidedAt::of(draft.step()));
        if present == Some(moment) && moment != DecidedAt::OnShow {
            return;
        }
        let make = move |old: LessonStep, view: View| {
            let step: LessonStep = match old.task {
                Some(_) => step_drafts::judged_at(old, moment, &view)?,
                None => step_drafts::with_moment(old.clone(), &old, Some(moment), &view)?,
            };
            Ok((step, ()))
        };
        if self.redraft(workspace, make).is_some() {
            self.show_when_judged(workspace);
        }
    }

    /// Unless the window has gone on to another network, which would then be set aside.
    fn show_when_judged(&mut self, workspace: &mut Workspace) {
        let step: Option<&LessonStep> = self.editor().map(|draft| draft.step());
        if step.is_some_and(|step| {
            step.task.is_some() && step.scenario == *workspace.document.shared()
        }) {
            self.show_step(workspace, None);
        }
    }

    /// Replaces the present step by what `make` makes of it, and returns what else that found.
    pub(super) fn redraft<T>(
        &mut self,
        workspace: &mut Workspace,
        make: impl FnOnce(LessonStep, View) -> Result<(LessonStep, T), String>,
    ) -> Option<T> {
        let (old, view) = (self.editor()?.step().clone(), self.view(workspace));

        let replaced = make(old, view).and_then(|(step, found)| {
            let mut step: LessonStep = step_drafts::keeping_its_answer(step)?;
            step.play()?;
            self.replace_step(workspace, step).map(|()| found)
        });
        replaced.map_err(|cause| workspace.messages.refuse(&cause)).ok()
    }

    fn replace_step(&mut self, workspace: &mut Workspace, step: LessonStep) -> Result<(), String> {
        let Some(draft) = &mut self.draft else { return Ok(()) };
        let asked = |step: &LessonStep| {
            step.question.as_ref().and_then(|question| question.fact.zip(question.answer.clone()))
        };
        let (before, after) = (asked(draft.step()), asked(&step));
        draft.revise(Revision::Replace(Box::new(step)), None, &mut workspace.document.undo)?;
        if let Some((before, after)) = before.zip(after).filter(|(a, b)| a.0 == b.0 && a != b) {
            workspace.messages.news =
                Some(format!("The run's answer was “{}”, and is now “{}”.", before.1, after.1));
        }
        Ok(())
    }
}

impl Lessons {
    /// Once a frame.
    pub(super) fn list_candidates(&mut self, workspace: &mut Workspace, poll: &mut Poll) {
        let Some(draft) = self.draft.as_mut().filter(|_| self.session.is_none()) else {
            return;
        };
        let step = draft.step();
        if !matches!(Exercise::of(step), Exercise::Question | Exercise::Task) {
            return draft.listing = Listing::default();
        }
        let (scenario, place) = (Arc::clone(&step.scenario), deciding_place(step).clone());
        let selected: Vec<Label> = workspace.canvas.marks.selected.iter().copied().collect();
        let listing: &mut Listing = &mut draft.listing;
        let is_same_moment: bool = (listing.moment.as_ref())
            .is_some_and(|known| Arc::ptr_eq(&known.0, &scenario) && known.1 == place);
        if !is_same_moment || listing.selected != selected {
            listing.candidates.take_if(|_| !is_same_moment);
            listing.start(scenario, place, selected);
        }
        if let Some(candidates) = listing.task.as_mut().and_then(|task| task.poll(poll).take_last())
        {
            listing.candidates = candidates;
        }
    }
}
