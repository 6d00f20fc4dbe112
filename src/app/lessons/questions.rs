//! Guessing and revealing the answer of the present step.

use std::sync::Arc;

use super::session::Answer;
use super::state::Lessons;
use crate::app::document::Workspace;
use crate::lesson::Value;
use crate::lesson::homework::Given;

impl Lessons {
    /// A homework only keeps it.
    pub fn guess(&mut self, workspace: &mut Workspace, guess: Value) {
        self.keep_answer(Some(&Given::Choice(guess.clone())));
        let Some(session) = &mut self.session else { return };
        // In front of a class, it is the class that guesses.
        if session.lesson.is_homework || self.presenting.is_none() {
            session.guess = Some(guess.clone());
        }
        if session.can_reveal() {
            self.answer(workspace, Some(guess));
        }
    }

    /// The answer comes from the network as it is now, as long as the question makes sense there.
    pub fn answer(&mut self, workspace: &mut Workspace, guess: Option<Value>) {
        let Some(session) = &self.session else { return };
        let (lesson, index) = (Arc::clone(&session.lesson), session.index);
        let (step, scenario) = (&lesson.steps[index], Arc::clone(workspace.document.shared()));
        let Some(question) = step.question.clone() else { return };
        if scenario == step.scenario {
            return self.reveal(workspace, guess, question.answer);
        }
        let is_same_protocol: bool = scenario.protocol == step.scenario.protocol;
        let truth =
            is_same_protocol.then(|| question.truth(workspace.playback.player.setup())).flatten();
        if truth.is_none() {
            self.go_to_step(workspace, index);
            workspace.messages.news =
                Some("Your changes did not fit the question, so they are undone.".to_owned());
        }
        self.reveal(workspace, guess, truth.or(question.answer));
    }

    /// Once an edit is undone, an answer that was given for it gives way to the lesson's own.
    pub fn renew_answer(&mut self, workspace: &mut Workspace) {
        let Some(session) = &self.session else { return };
        let (step, scenario) = (session.step(), workspace.document.scenario());
        if let Some((answer, question)) = session.answer.as_ref().zip(step.question.as_ref())
            && *scenario == *step.scenario
            && *scenario != *answer.scenario
        {
            self.reveal(workspace, answer.guess.clone(), question.answer.clone());
            self.arrive(workspace);
        }
    }

    fn reveal(&mut self, workspace: &mut Workspace, guess: Option<Value>, truth: Option<Value>) {
        let scenario = Arc::clone(workspace.document.shared());
        if let Some(session) = &mut self.session {
            session.answer = truth.map(|truth| Answer { guess, truth, scenario });
        }
        self.set_out(
            workspace,
            workspace.playback.sandbox.is_none().then(|| workspace.playback.player.destination()),
        );
    }
}
