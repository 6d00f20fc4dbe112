//! A student's side of a lesson: answers that are kept, and a task that is checked as it is done.

use crate::app::platform::task::{A_MOMENT, Poll, Task};
use std::sync::Arc;

use super::State;
use super::edit::Edit;
use crate::app::platform::shelf::Shelf;
use crate::homework::{Given, HandIn, name_of_answer};
use crate::lesson::{Lesson, LessonStep, Progress};
use crate::scenario::Scenario;
use crate::sim::Label;

const NAME_FILE: &str = "name.txt";

/// Those of every lesson, each under the key of its step.
#[derive(Default)]
pub struct Answers {
    pub(super) shelf: Shelf,
    /// The present exercise's file, and what that held when this window last read or wrote it.
    seen: Option<(String, Option<String>)>,
}

impl Answers {
    pub fn given(&self, step: &LessonStep) -> Option<Given> {
        let kept = HandIn::read(&self.shelf.get(&file_of(step))?).ok()?;
        kept.entries.first()?.given(step).ok()?
    }

    pub fn give(&mut self, step: &LessonStep, given: Option<Given>) {
        let (file, text) = (file_of(step), given.map(|given| HandIn::of_one(step, &given).text()));
        if let Some(seen) = self.seen.as_mut().filter(|seen| seen.0 == file) {
            seen.1.clone_from(&text);
        }
        self.shelf.put(file, text);
    }

    pub fn student(&self) -> String {
        self.shelf.get(NAME_FILE).unwrap_or_default()
    }

    /// The step at which a students' copy was left.
    pub(super) fn place_in(&self, lesson: &Lesson) -> Option<usize> {
        let index: usize = self.shelf.get(&file_of_place(lesson)?)?.trim().parse().ok()?;
        (index < lesson.steps.len()).then_some(index)
    }

    pub(super) fn note_place(&mut self, lesson: &Lesson, index: usize) {
        let step = Some(&lesson.steps[index]).filter(|step| step.is_exercise());
        self.seen = step.map(file_of).map(|file| (file.clone(), self.shelf.get(&file)));
        if let Some(name) = file_of_place(lesson) {
            self.shelf.put(name, Some(index.to_string()));
        }
    }
}

fn file_of_place(lesson: &Lesson) -> Option<String> {
    let (_, first) = lesson.exercises().next().filter(|_| lesson.is_students_copy)?;
    Some(name_of_answer(first) + ".step")
}

fn file_of(step: &LessonStep) -> String {
    name_of_answer(step) + ".ron"
}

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

    /// After each change to the network.
    pub(super) fn keep_solution(&mut self) {
        let Some(course) = self.course.as_ref().filter(|_| self.document.is_in_task()) else {
            return;
        };
        let is_changed = *self.document.scenario() != *course.step().scenario;
        let solution = is_changed.then(|| Given::Network(Arc::clone(self.document.shared())));
        self.answers.give(course.step(), solution);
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
            && progress.trouble().is_none()
        {
            self.player.seek(progress.round);
        }
        course.round = if progress.trouble().is_none() { progress.round } else { course.round };
        (check.task, check.progress) = (None, Some(progress));
        // The network may have changed again meanwhile.
        self.check_task(poll);
    }

    pub fn note_student(&mut self, name: &str) {
        self.answers.shelf.put(NAME_FILE.to_owned(), Some(name.trim().to_owned()));
    }

    /// Another window may have answered the present step meanwhile.
    pub fn refresh_answer(&mut self) {
        let Some(course) = self.course.as_ref().filter(|course| course.lesson.is_homework) else {
            return;
        };
        let Answers { shelf, seen } = &self.answers;
        let is_stale: bool = seen.as_ref().is_some_and(|(file, text)| shelf.get(file) != *text);
        if is_stale && self.presenting.is_none() {
            self.go_to_step(course.index);
            self.news = Some("Your answer here was changed in another window.".to_owned());
        }
    }

    pub fn clear_answers(&mut self) {
        let Some(course) = &self.course else { return };
        course.lesson.exercises().for_each(|(_, step)| self.answers.give(step, None));
        self.answers.shelf.put(NAME_FILE.to_owned(), None);
        self.go_to_step(course.index);
    }
}
