//! A student's side of a lesson: giving answers, and a task that is checked as it is done.

use crate::app::platform::task::{A_MOMENT, Poll, Task};
use std::sync::Arc;

use super::State;
use super::edit::Edit;
use crate::lesson::Progress;
use crate::lesson::homework::Given;
use crate::lesson::key::key_of;
use crate::scenario::Scenario;
use crate::sim::Label;

/// How the network on show fares in the present task.
#[derive(Default)]
pub struct TaskCheck {
    /// The last one that was sent to be checked.
    scenario: Option<Arc<Scenario>>,
    task: Option<Task<Progress>>,
    /// While a check is under way, that of the network before.
    pub progress: Option<Progress>,
}

impl TaskCheck {
    pub fn is_under_way(&self) -> bool {
        self.task.as_ref().is_some_and(Task::is_running)
    }
}

impl State {
    /// Refuses an edit that the present task does not allow. Returns another in its place if N, which
    /// has grown with the labels, must fall with them.
    pub fn within_limits(&self, edit: &Edit) -> Result<Option<Edit>, String> {
        let Some(step) = self.course.as_ref().map(|course| course.step()) else { return Ok(None) };
        let Some(task) = &step.task else { return Ok(None) };
        task.limits.check_size(edit.nodes_brought())?;
        let mut changed = self.document.scenario().clone();
        edit.apply(&mut changed);
        let labels = changed.stations.iter().map(|station| station.label);
        let needed = step.scenario.constants.max_label.map(|own| labels.fold(own, Label::max));
        let falls: bool = matches!(edit, Edit::Delete(_) | Edit::Relabel { .. })
            && changed.constants.max_label > needed;
        if falls {
            changed.constants.max_label = needed;
        }
        task.limits.check(&step.scenario, &changed)?;
        Ok(falls.then(|| Edit::Rework(Box::new(changed))))
    }

    /// Whether the answers on show are the user's own. A class is not shown the lecturer's.
    pub(super) fn shows_own_answers(&self) -> bool {
        self.course.as_ref().is_some_and(|course| {
            course.student.is_none()
                && (self.presenting.is_none() || course.lesson.is_students_copy)
        })
    }

    /// Stores the present step's answer, unless the window shows something other than that answer.
    pub(super) fn keep_answer(&mut self, given: Option<&Given>) {
        if let Some(course) = self.course.as_ref().filter(|_| self.shows_own_answers()) {
            self.answers.give(&course.lesson, course.step(), &course.owner, given);
        }
    }

    /// After each change to the network.
    pub(super) fn keep_solution(&mut self) {
        let Some(course) = &self.course else { return };
        if self.document.is_in_task() && self.shows_own_answers() {
            self.answers.undo.insert(key_of(course.step()), self.document.past());
            let is_changed: bool = *self.document.scenario() != *course.step().scenario;
            let solution = Given::Network(Arc::clone(self.document.shared()));
            self.keep_answer(is_changed.then_some(&solution));
        } else if course.lesson.is_homework
            && self.manuscript.is_none()
            && self.document.own_file().is_none()
        {
            // A try on the way to an answer is no work to be saved, or restored over the homework.
            self.document.mark_saved();
        }
    }

    /// Once a frame. One check runs at a time, so a drag never piles them up.
    pub(super) fn check_task(&mut self, poll: &mut Poll) {
        let Some(course) = self.course.as_mut().filter(|course| course.step().task.is_some())
        else {
            return;
        };
        let (scenario, check) = (self.document.shared(), &mut course.check);
        if !check.is_under_way()
            && check.scenario.as_ref().is_none_or(|sent| !Arc::ptr_eq(sent, scenario))
        {
            let (lesson, index, scenario) =
                (Arc::clone(&course.lesson), course.index, Arc::clone(scenario));
            check.scenario = Some(Arc::clone(&scenario));
            check.task = Some(
                Task::spawn(async move |reporter| {
                    let step = &lesson.steps[index];
                    if let Some(task) = &step.task {
                        reporter.report(task.progress(&step.scene.place, &scenario));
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
        if self.player.destination() == course.round
            && !self.player.is_playing()
            && progress.failure().is_none()
        {
            self.player.seek(progress.round);
        }
        course.round = if progress.failure().is_none() { progress.round } else { course.round };
        (check.task, check.progress) = (None, Some(progress));
        // The network may have changed again meanwhile.
        self.check_task(poll);
    }

    pub fn note_student(&mut self, name: &str) {
        if let Some(course) = &mut self.course {
            name.trim().clone_into(&mut course.owner);
            self.answers.store_again(&course.lesson, &course.owner);
        }
    }

    /// Another window may have answered the present step meanwhile.
    pub fn refresh_answer(&mut self) {
        let Some(course) = self.course.as_ref().filter(|course| course.lesson.is_homework) else {
            return;
        };
        if self.answers.has_another_window_answered() && self.shows_own_answers() {
            self.go_to_step(course.index);
            self.news = Some("Your answer here was changed in another window.".to_owned());
        }
    }

    pub fn clear_answers(&mut self) {
        let Some(course) = &mut self.course else { return };
        self.answers.clear(&course.lesson);
        course.owner.clear();
        let index: usize = course.index;
        self.go_to_step(index);
    }
}
