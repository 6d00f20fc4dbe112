//! A student's side of a lesson: giving answers, and a task that is checked as it is done.

use std::sync::Arc;

use super::state::Lessons;
use crate::app::document::Workspace;
use crate::app::edit::{Edit, TaskHistory};
use crate::app::platform::task::{A_MOMENT, Poll, Task};
use crate::custom::script::TEMPLATES;
use crate::lesson::homework::Given;
use crate::lesson::key::key_of;
use crate::scenario::Scenario;

impl Lessons {
    /// Whether the answers on show are the user's own. A class is not shown the lecturer's.
    pub(super) fn shows_own_answers(&self) -> bool {
        self.session.as_ref().is_some_and(|session| {
            session.student.is_none()
                && (self.presenting.is_none() || session.lesson.is_students_copy)
        })
    }

    /// Stores the present step's answer, unless the window shows something other than that answer.
    pub(super) fn keep_answer(&mut self, given: Option<&Given>) {
        if let Some(session) = self.session.as_ref().filter(|_| self.shows_own_answers()) {
            self.answers.give(&session.lesson, session.step(), &session.owner, given);
        }
    }

    /// After each change to the network.
    pub fn keep_solution(&mut self, workspace: &mut Workspace) {
        let Some(session) = &self.session else { return };
        if workspace.document.is_in_task() && self.shows_own_answers() {
            self.answers.undo.insert(
                key_of(session.step()),
                workspace.document.undo.history(workspace.document.shared()),
            );
            let is_changed: bool = *workspace.document.scenario() != *session.step().scenario;
            let solution = Given::Network(Arc::clone(workspace.document.shared()));
            self.keep_answer(is_changed.then_some(&solution));
        } else if workspace.document.is_in_task() && session.student.is_none() {
            // What is done before a class is no answer, but Undo is to reach it afterwards.
            let present = Arc::clone(workspace.document.shared());
            self.answers.in_class.insert(key_of(session.step()), Arc::clone(&present));
            let new = || TaskHistory {
                past: Vec::new(),
                present: Arc::clone(&present),
                future: Vec::new(),
            };
            self.answers.undo.entry(key_of(session.step())).or_insert_with(new).present =
                Arc::clone(&present);
        }
    }

    /// Once a frame. One check runs at a time, so a drag never piles them up.
    pub(super) fn check_task(&mut self, workspace: &mut Workspace, poll: &mut Poll) {
        let Some(session) = self.session.as_mut().filter(|session| session.step().task.is_some())
        else {
            return;
        };
        let (scenario, check) = (workspace.document.shared(), &mut session.check);
        let is_for_script: bool = session.lesson.steps[session.index].protocol_task().is_some();
        let is_due = |sent: &Arc<Scenario>| match is_for_script {
            // Such a check yields, so a new one can take its place.
            true => sent.script != scenario.script,
            false => !check.is_under_way() && !Arc::ptr_eq(sent, scenario),
        };
        if check.scenario.as_ref().is_none_or(is_due) {
            let (lesson, index, scenario) =
                (Arc::clone(&session.lesson), session.index, Arc::clone(scenario));
            check.scenario = Some(Arc::clone(&scenario));
            check.task = Some(
                Task::spawn(async move |reporter| {
                    let step = &lesson.steps[index];
                    if let Some(task) = &step.task {
                        reporter.report(task.judge(step, &scenario).await);
                    }
                })
                .wait(A_MOMENT),
            );
        }
        let Some(progress) = check.task.as_mut().and_then(|task| task.poll(poll).take_last())
        else {
            return;
        };
        // The picture stays on the step's moment, wherever the change has moved that.
        if workspace.playback.player.destination() == session.round
            && !workspace.playback.player.is_playing()
            && progress.failure().is_none()
            && !is_for_script
        {
            workspace.playback.player.seek(progress.round);
        }
        session.round = if progress.failure().is_none() { progress.round } else { session.round };
        (check.task, check.progress) = (None, Some(progress));
        // The network may have changed again meanwhile.
        self.check_task(workspace, poll);
    }

    /// Whether the script on show is one that the user has written.
    pub(super) fn has_own_script(&self, workspace: &Workspace) -> bool {
        let script: &str = &workspace.document.scenario().script;
        let of_step = self.session.as_ref().map(|session| &*session.step().scenario.script);
        !["", TEMPLATES[0].1].into_iter().chain(of_step).any(|given| given == script)
    }

    /// The script on show, if it is an answer to the present step.
    pub(super) fn written_script(&self, workspace: &Workspace) -> Option<Arc<str>> {
        let (step, script) = (self.session.as_ref()?.step(), &workspace.document.scenario().script);
        let is_answer: bool = step.protocol_task().is_some() && *script != step.scenario.script;
        (is_answer && self.shows_own_answers()).then(|| Arc::clone(script))
    }

    /// A task that is not begun goes on from the student's script for the step before, if both
    /// start from the same.
    pub(super) fn go_on_with(&self, workspace: &Workspace, script: Arc<str>) -> Option<Edit> {
        let session = self.session.as_ref()?;
        let (step, before) = (session.step(), &session.lesson.steps[session.index.checked_sub(1)?]);
        let is_next: bool =
            step.protocol_task().is_some() && step.scenario.script == before.scenario.script;
        (is_next && *workspace.document.scenario() == *step.scenario)
            .then_some(Edit::SetScript(script))
    }

    pub fn note_student(&mut self, name: &str) {
        if let Some(session) = &mut self.session {
            name.trim().clone_into(&mut session.owner);
            self.answers.store_again(&session.lesson, &session.owner);
        }
    }

    /// Another window may have answered the present step meanwhile.
    pub fn refresh_answer(&mut self, workspace: &mut Workspace) {
        let Some(session) = self.session.as_ref().filter(|session| session.lesson.is_homework)
        else {
            return;
        };
        if self.answers.has_another_window_answered() && self.shows_own_answers() {
            self.go_to_step(workspace, session.index);
            workspace.messages.news =
                Some("Your answer here was changed in another window.".to_owned());
        }
    }

    pub fn clear_answers(&mut self, workspace: &mut Workspace) {
        let Some(session) = &mut self.session else { return };
        self.answers.clear(&session.lesson);
        session.owner.clear();
        let index: usize = session.index;
        self.go_to_step(workspace, index);
    }
}
