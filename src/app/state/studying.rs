//! A student's side of a lesson: answers that are kept, and a task that is checked as it is done.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::State;
use super::chore::{Chore, PLAYING};
use super::dialog::Dialog;
use super::edit::Edit;
use crate::app::platform::job::Job;
use crate::app::platform::shelf::Shelf;
use crate::homework::{Entry, Given, HandIn, Mark, key_of, name_of_answer};
use crate::lesson::{Lesson, LessonStep, Progress};
use crate::scenario::{InputError, Scenario};
use crate::sim::Label;
use crate::words::counted;

/// A check that ends this soon is shown in the same frame as the change.
const PATIENCE: Duration = Duration::from_millis(16);
const NAME_FILE: &str = "name.txt";
const PLACE_FILE: &str = "place.txt";

/// Those of every lesson, each under the key of its step.
#[derive(Default)]
pub struct Answers(pub Shelf);

impl Answers {
    pub fn given(&self, step: &LessonStep) -> Option<Given> {
        let kept = HandIn::read(&self.0.get(&file_of(step))?).ok()?;
        kept.entries.first()?.given(step).ok()?
    }

    pub fn give(&mut self, step: &LessonStep, given: Option<Given>) {
        self.0.put(file_of(step), given.map(|given| HandIn::of_one(step, &given).text()));
    }

    pub fn student(&self) -> String {
        self.0.get(NAME_FILE).unwrap_or_default()
    }

    /// The step at which a students' copy was left, if it is the last that was worked on.
    pub(super) fn place_in(&self, lesson: &Lesson) -> Option<usize> {
        let kept: String = self.0.get(PLACE_FILE).filter(|_| lesson.is_students_copy)?;
        (0..lesson.steps.len()).find(|&index| place(lesson, index) == kept.trim())
    }

    pub(super) fn note_place(&mut self, lesson: &Lesson, index: usize) {
        if lesson.is_students_copy {
            self.0.put(PLACE_FILE.to_owned(), Some(place(lesson, index)));
        }
    }
}

fn place(lesson: &Lesson, index: usize) -> String {
    format!("{} {index}", key_of(&lesson.steps[0]))
}

fn file_of(step: &LessonStep) -> String {
    name_of_answer(step) + ".ron"
}

/// How the network on show fares in the present task.
#[derive(Default)]
pub struct TaskCheck {
    /// The last one that was sent to be checked.
    scenario: Option<Arc<Scenario>>,
    job: Option<Job<Progress>>,
    /// While a check is under way, that of the network before.
    pub progress: Option<Progress>,
}

impl TaskCheck {
    pub fn is_under_way(&self) -> bool {
        self.job.is_some()
    }
}

pub struct HandInForm {
    pub student: String,
    /// Each exercise's index, its title, how it stands, and whether it is done.
    pub exercises: Vec<(usize, String, &'static str, bool)>,
    pub wants_focus: bool,
}

impl State {
    /// Refuses an edit that the present task does not allow. Returns another in its place if N, which
    /// has grown with the labels, must fall with them.
    pub fn within_limits(&self, edit: &Edit) -> Result<Option<Edit>, String> {
        let Some(step) = self.course.as_ref().map(|course| course.step()) else { return Ok(None) };
        let Some(task) = &step.task else { return Ok(None) };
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
    pub(super) fn check_task(&mut self, mut patience: Duration) {
        let Some(course) = self.course.as_mut().filter(|course| course.step().task.is_some())
        else {
            return;
        };
        let (scenario, check) = (self.document.shared(), &mut course.check);
        if check.job.is_none()
            && check.scenario.as_ref().is_none_or(|sent| !Arc::ptr_eq(sent, scenario))
        {
            let (lesson, index, scenario) =
                (Arc::clone(&course.lesson), course.index, Arc::clone(scenario));
            check.scenario = Some(Arc::clone(&scenario));
            check.job = Some(Job::spawn(async move |reporter| {
                let step = &lesson.steps[index];
                if let Some(task) = &step.task {
                    reporter.report(task.progress(&step.scene.place, &scenario).await);
                }
            }));
            patience = patience.max(PATIENCE);
        }
        let Some(progress) = check.job.as_mut().and_then(|job| job.collect(patience).pop()) else {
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
        (check.job, check.progress) = (None, Some(progress));
        // The network may have changed again meanwhile.
        self.check_task(patience);
    }

    /// Plays every task of the lesson first.
    pub fn show_hand_in_form(&mut self) {
        let Some(lesson) = self.lesson().cloned() else { return };
        let kept = Vec::from_iter(lesson.exercises().map(|(_, step)| self.answers.given(step)));
        let student: String = self.answers.student();
        let work = async move || {
            let (mut exercises, mut solved_as_set) = (Vec::new(), BTreeSet::new());
            for ((index, step), given) in lesson.exercises().zip(kept) {
                let untouched = Given::Network(Arc::clone(&step.scenario));
                let is_solved: bool = step.task.is_some()
                    && Mark::of(step, given.as_ref().or(Some(&untouched))).await == Mark::Right;
                solved_as_set.extend((is_solved && given.is_none()).then(|| key_of(step)));
                let (words, is_done) = match given {
                    _ if is_solved => ("Solved", true),
                    None if step.task.is_some() => ("Not begun", false),
                    None => ("Not answered", false),
                    Some(Given::Choice(_)) => ("Answered", true),
                    Some(Given::Network(_)) => ("Not solved yet", false),
                };
                exercises.push((index, step.title.clone(), words, is_done));
            }
            (HandInForm { student, exercises, wants_focus: true }, solved_as_set)
        };
        self.take_on(Chore::new(PLAYING, work, |state, (form, solved_as_set)| {
            (state.dialog, state.solved_as_set) = (Some(Dialog::HandIn(form)), solved_as_set);
        }));
    }

    fn given_at(&self, step: &LessonStep) -> Option<Given> {
        let needs_no_change: bool = self.solved_as_set.contains(&key_of(step));
        let untouched = needs_no_change.then(|| Given::Network(Arc::clone(&step.scenario)));
        self.answers.given(step).or(untouched)
    }

    pub fn note_student(&mut self, name: &str) {
        self.answers.0.put(NAME_FILE.to_owned(), Some(name.trim().to_owned()));
    }

    pub fn hand_in(&mut self, path: &Path) -> Result<(), InputError> {
        let Some(lesson) = self.lesson() else { return Ok(()) };
        HandIn::new(lesson, &self.answers.student(), |step| self.given_at(step)).save(path)?;
        self.news = Some(format!(
            "Your answers are in {}. Send that file to your teacher.",
            path.display()
        ));
        Ok(())
    }

    /// Takes a hand-in's answers back, say on another computer. Those given here stay.
    pub fn take_back(&mut self, hand_in: &HandIn) {
        let Some(course) = &self.course else { return };
        let (mut taken, mut differing, mut is_known) = (0_usize, 0_usize, false);
        let mut left: Vec<&Entry> = hand_in.entries.iter().collect();
        for (_, step) in course.lesson.exercises() {
            let key: String = key_of(step);
            let Some(at) = left.iter().position(|entry| entry.key == key) else { continue };
            is_known = true;
            match (left.remove(at).given(step), self.answers.given(step)) {
                (Err(cause), _) => {
                    return self.error = Some(format!(
                        "The hand-in's answer to “{}” was not taken, nor any after it: {cause}.",
                        step.title
                    ));
                }
                (Ok(given @ Some(_)), None) => {
                    taken += 1;
                    self.answers.give(step, given);
                }
                (Ok(given), own) => differing += usize::from(given.is_some() && given != own),
            }
        }
        if !is_known {
            return self.refuse("this hand-in is for another homework");
        }
        self.go_to_step(course.index, None);
        if self.answers.student().is_empty() {
            self.note_student(&hand_in.student);
        }
        let stay = (differing > 0).then(|| {
            format!(
                " At {} yours differs and stays; to take those too, clear your answers first.",
                counted(differing, "step")
            )
        });
        self.news = Some(format!(
            "Took {} from the hand-in.{}",
            counted(taken, "answer"),
            stay.unwrap_or_default()
        ));
    }

    /// Another window may have answered the present step meanwhile.
    pub fn refresh_answer(&mut self) {
        let Some(course) = self.course.as_ref().filter(|course| course.lesson.is_homework) else {
            return;
        };
        let is_stale: bool = match self.answers.given(course.step()) {
            Some(Given::Choice(guess)) => course.guess != Some(guess),
            Some(Given::Network(solution)) => {
                self.document.is_in_task() && *solution != *self.document.scenario()
            }
            None => false,
        };
        if is_stale && self.presenting.is_none() && self.chore.is_none() {
            self.go_to_step(course.index, None);
        }
    }

    pub fn clear_answers(&mut self) {
        let Some(course) = &self.course else { return };
        course.lesson.exercises().for_each(|(_, step)| self.answers.give(step, None));
        self.answers.0.put(NAME_FILE.to_owned(), None);
        self.go_to_step(course.index, None);
    }
}
