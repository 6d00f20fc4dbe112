//! Giving a lesson: each step sets up the window, and the run decides its questions.

use std::sync::Arc;

use egui::Context;

use super::State;
use super::asking::deciding_place;
use super::course::{Answer, Course};
use super::journey::Journey;
use super::layout::{Layout, Pane};
use super::origin::Origin;
use super::player::Way;
use super::sandbox::Trials;
use super::step_layout::layout_of;
use super::studying::TaskCheck;
use crate::homework::Given;
use crate::lesson::{Lesson, LessonStep, Place, Scene, Value, When};
use crate::scenario::Scenario;
use crate::scene::{Layer, Layers};
use crate::sim::{Label, Round};
use crate::words::counted;

/// Whoever presses to skip a journey just as it ends must not skip what it led to.
const GRACE_SECONDS: f32 = 0.8;

impl State {
    pub fn begin_lesson(&mut self, lesson: Lesson, origin: Option<Origin>) {
        let origin = origin.map(|origin| origin.naming(&lesson.files));
        let is_answered = |(_, step): &(usize, &LessonStep)| self.answers.given(step).is_some();
        let kept: usize =
            lesson.exercises().filter(|_| lesson.is_homework).filter(is_answered).count();
        let index: usize = self.answers.place_in(&lesson).filter(|_| kept > 0).unwrap_or(0);
        self.start_document(Scenario::clone(&lesson.steps[0].scenario), None);
        self.begin_course(Arc::new(lesson), origin, index);
        if kept > 0 {
            let work: String = counted(kept, "step");
            self.news = Some(format!("Your work on {work} of this homework has been kept."));
        }
    }

    pub(super) fn begin_course(
        &mut self,
        lesson: Arc<Lesson>,
        origin: Option<Origin>,
        index: usize,
    ) {
        self.course = Some(Course {
            lesson,
            origin,
            index,
            answer: None,
            guess: None,
            check: TaskCheck::default(),
            student: None,
            journey: None,
            grace: 0.0,
            round: 0,
            layout_before: self.layout,
        });
        self.go_to_step(index);
    }

    /// Takes up a new edition at the same step, and at the same round if only its words differ.
    pub fn revise_lesson(&mut self, lesson: Lesson, origin: Origin) {
        let Some(course) = &mut self.course else { return };
        let (old, was_at) = (Arc::clone(&course.lesson), course.index);
        let before = &old.steps[was_at];
        let namesakes =
            (0..lesson.steps.len()).filter(|&at| lesson.steps[at].title == before.title);
        let index = namesakes.min_by_key(|at| at.abs_diff(was_at));
        course.index = index.unwrap_or(was_at.min(lesson.steps.len() - 1));
        course.origin = Some(origin.naming(&lesson.files));
        course.lesson = Arc::new(lesson);
        let (after, index) = (course.step(), course.index);
        let is_same_view = after.task == before.task
            && *after.scenario == *self.document.scenario()
            && (&after.scene, &after.show, &after.hide, &after.question)
                == (&before.scene, &before.show, &before.hide, &before.question);
        self.error = None;
        if !is_same_view {
            self.go_to_step(index);
        }
    }

    pub fn end_lesson(&mut self) {
        if let Some(course) = self.course.take() {
            self.layout = course.layout_before;
            self.canvas.marks.selected.clear();
        }
        if self.document.is_in_task() {
            self.document.take_over(self.document.scenario().clone(), None);
        }
    }

    /// Forward ends a journey, or reveals an answer, or else goes on. Returns false with no lesson.
    pub fn turn_page(&mut self, way: Way) -> bool {
        let Some(course) = &self.course else { return false };
        match way {
            Way::Forward if course.journey.is_some() => self.arrive(),
            Way::Forward if course.grace > 0.0 => {}
            Way::Forward if course.can_reveal() && !self.document.is_blank() => self.answer(None),
            Way::Forward if course.is_at_last() && course.is_handed_in() => {
                self.show_hand_in_form()
            }
            Way::Forward if course.is_at_last() => {
                self.news = Some("That was the lesson's last step.".to_owned())
            }
            Way::Forward => self.turn_to(course.index + 1, self.departure(course)),
            // From an answer, back is its question.
            Way::Back if course.answer.is_some() => self.go_to_step(course.index),
            Way::Back => self.go_to_step(course.index.saturating_sub(1)),
        }
        true
    }

    /// Puts the step back as the lesson has it. An answer that has been shown stays shown.
    pub fn restore_step(&mut self) {
        let Some(course) = &self.course else { return };
        let guess: Option<Option<Value>> =
            course.answer.as_ref().map(|answer| answer.guess.clone());
        self.go_to_step(course.index);
        if let Some(guess) = guess {
            self.answer(guess);
            self.arrive();
        }
    }

    /// The round from which the next step's run plays: where its network was last seen.
    fn departure(&self, course: &Course) -> Option<Round> {
        let (seen, ahead) = course.lesson.steps.split_at(course.index + 1);
        let scenario = &ahead[0].scenario;
        if *self.document.scenario() == **scenario && self.sandbox.is_none() {
            return Some(self.player.destination());
        }
        let last = seen.iter().rfind(|step| step.scenario == *scenario)?;
        course.lesson.rounds.find(scenario, deciding_place(last))
    }

    pub fn go_to_step(&mut self, index: usize) {
        self.turn_to(index, None);
    }

    /// The same from round `from`.
    fn turn_to(&mut self, index: usize, from: Option<Round>) {
        let Some(course) = &self.course else { return };
        self.enter_step(index, self.given_at_step(&course.lesson, index), from);
    }

    /// Shows a student's solution of the task at `index`.
    pub fn show_solution(&mut self, index: usize, network: Arc<Scenario>, student: String) {
        self.enter_step(index, Some(Given::Network(network)), None);
        if let Some(course) = &mut self.course {
            course.student = Some(student);
        }
    }

    fn given_at_step(&self, lesson: &Lesson, index: usize) -> Option<Given> {
        // A class is not shown what the lecturer once answered.
        let is_private: bool = self.presenting.is_none() || lesson.is_students_copy;
        let step = Some(&lesson.steps[index]).filter(|step| step.is_exercise() && is_private);
        self.answers.given(step?)
    }

    fn enter_step(&mut self, index: usize, given: Option<Given>, from: Option<Round>) {
        let Some(course) = &mut self.course else { return };
        let own: Arc<Scenario> = Arc::clone(&course.lesson.steps[index].scenario);
        let (guess, scenario) = match given {
            Some(Given::Choice(guess)) => (Some(guess), own),
            Some(Given::Network(solution)) => (None, solution),
            None => (None, own),
        };
        (course.index, course.answer, course.check) = (index, None, TaskCheck::default());
        (course.guess, course.student) = (guess, None);
        let (step, lesson) = (course.step().clone(), Arc::clone(&course.lesson));
        self.answers.note_place(&lesson, index);
        self.take_up_network(Scenario::clone(&scenario));
        if step.task.is_some() {
            self.document.begin_task();
            // Undo does not reach out of a task.
            self.news = None;
        }
        // On its way, the run might answer a homework's question.
        self.set_out(from.filter(|_| !lesson.is_homework && step.task.is_none()));
    }

    pub(super) fn take_up_network(&mut self, scenario: Scenario) {
        // A solution that cannot run is still the student's to see.
        if let Ok(setup) = scenario.setup() {
            self.show_sandbox(None);
            self.player.start_over(setup);
        }
        if scenario.stations != self.document.scenario().stations {
            self.canvas.refit();
        }
        self.set_network_aside();
        self.document.take_over(scenario, None);
        (self.notices, self.hidden_idea, self.search) = (Vec::new(), None, None);
        self.canvas.hold_still();
    }

    pub fn set_network_aside_for_editor(&mut self) {
        self.copies.release_download();
        if self.manuscript.is_some() {
            self.set_network_aside();
        }
    }

    /// Before another network takes its place.
    pub(super) fn set_network_aside(&mut self) {
        if self.is_network_in_lesson() {
            self.document.mark_saved();
        } else if self.document.is_unsaved() && self.presenting.is_none() {
            self.news = Some("Your changes are set aside. Undo brings them back.".to_owned());
            if self.manuscript.is_some() {
                self.error = self
                    .copies
                    .set_aside(self.document.shared())
                    .err()
                    .map(|error| format!("{error}."));
            }
        }
    }

    /// A homework only keeps it.
    pub fn guess(&mut self, guess: Value) {
        let Some(course) = &mut self.course else { return };
        // In front of a class, it is the class that guesses.
        if course.lesson.is_homework || self.presenting.is_none() {
            self.answers.give(course.step(), Some(Given::Choice(guess.clone())));
            course.guess = Some(guess.clone());
        }
        if course.can_reveal() {
            self.answer(Some(guess));
        }
    }

    /// The answer comes from the network as it is now, as long as the question makes sense there.
    pub fn answer(&mut self, guess: Option<Value>) {
        let Some(course) = &self.course else { return };
        let (lesson, index) = (Arc::clone(&course.lesson), course.index);
        let (step, scenario) = (&lesson.steps[index], Arc::clone(self.document.shared()));
        let Some(question) = step.question.clone() else { return };
        if scenario == step.scenario {
            return self.reveal(guess, question.answer);
        }
        let is_same_protocol: bool = scenario.protocol == step.scenario.protocol;
        let truth = is_same_protocol.then(|| question.truth(self.player.setup())).flatten();
        if truth.is_none() {
            self.go_to_step(index);
            self.news =
                Some("Your changes did not fit the question, so they are undone.".to_owned());
        }
        self.reveal(guess, truth.or(question.answer));
    }

    /// Once an edit is undone, an answer that was given for it gives way to the lesson's own.
    pub fn renew_answer(&mut self) {
        let Some(course) = &self.course else { return };
        let (step, scenario) = (course.step(), self.document.scenario());
        if let Some((answer, question)) = course.answer.as_ref().zip(step.question.as_ref())
            && *scenario == *step.scenario
            && *scenario != *answer.scenario
        {
            self.reveal(answer.guess.clone(), question.answer.clone());
            self.arrive();
        }
    }

    fn reveal(&mut self, guess: Option<Value>, truth: Option<Value>) {
        let scenario = Arc::clone(self.document.shared());
        if let Some(course) = &mut self.course {
            course.answer = truth.map(|truth| Answer { guess, truth, scenario });
        }
        self.set_out(self.sandbox.is_none().then(|| self.player.destination()));
    }

    /// Plays the run to the present scene if that lies after `from`, and otherwise cuts to it.
    pub fn set_out(&mut self, from: Option<Round>) {
        let Some(course) = &self.course else { return };
        // The check of a task finds its moment in the student's network, and goes there.
        let step: &LessonStep = course.step();
        let is_solution: bool = step.task.is_some() && *self.document.scenario() != *step.scenario;
        let round: Round =
            if is_solution { 0 } else { self.round_of(&course.lesson, course.scene()) };
        let Some(course) = &mut self.course else { return };
        course.round = round;
        let from = from.filter(|&from| from < course.round && self.preferences.animates);
        course.journey =
            from.and_then(|from| Journey::plan(self.player.history(), from, course.round));
        let Some(beat) = course.journey.as_ref().and_then(Journey::beat) else {
            return self.arrive();
        };
        // On the way, all that happens is to be seen.
        let Layout { layers, pane, chart, .. } = layout_of(course.step());
        let pane = pane.filter(|&pane| pane == Pane::Code || pane == Pane::Rumours);
        self.layout = Layout { layers: with_radio(layers), pane, chart, ..Layout::default() };
        self.canvas.marks.selected.clear();
        // Between two views of one part, what happens on the way is there too.
        if self.canvas.framed != course.scene().frame {
            self.canvas.fit();
        }
        self.show_sandbox(None);
        self.player.seek(beat.round);
    }

    /// Once a frame.
    pub fn travel(&mut self, context: &Context) {
        let Some(course) = &mut self.course else { return };
        // The first frame after a pause reports the whole pause.
        let seconds: f32 = context.input(|input| input.stable_dt).min(0.25);
        if let Some(journey) = &mut course.journey {
            journey.go_on(seconds);
            match journey.beat() {
                Some(beat) => self.player.seek(beat.round),
                None => {
                    course.grace = GRACE_SECONDS;
                    self.arrive();
                }
            }
        } else if course.grace > 0.0 {
            course.grace -= seconds;
        } else {
            return;
        }
        context.request_repaint();
    }

    pub fn is_travelling(&self) -> bool {
        self.course.as_ref().is_some_and(|course| course.journey.is_some())
    }

    /// Shows the present scene.
    pub fn arrive(&mut self) {
        let Some(mut course) = self.course.take() else { return };
        (course.journey, self.error) = (None, None);
        self.stage(course.step(), course.scene(), course.round);
        if course.answer.is_some() {
            // What was hidden so as not to give the answer away.
            self.layout.layers = with_radio(self.layout.layers);
        }
        self.course = Some(course);
    }

    /// In the run on show.
    pub(super) fn round_of(&self, lesson: &Lesson, scene: &Scene) -> Round {
        lesson.rounds.find(self.document.shared(), &scene.place).unwrap_or(0)
    }

    /// Sets the window as `step` says, at one of its scenes.
    pub(super) fn stage(&mut self, step: &LessonStep, scene: &Scene, round: Round) {
        (self.layout, self.trials) = (layout_of(step), Trials::default());
        self.canvas.frame(scene.frame.clone());
        let is_there = |label: &Label| self.snapshot().network().index_of(*label).is_some();
        self.canvas.marks.selected = scene.highlight.iter().copied().filter(is_there).collect();
        self.canvas.marks.rumour = scene.follow;
        // A changed run may end some rounds after the reception.
        let is_past: bool =
            scene.place == Place::Run(When::End) && *self.document.scenario() != *step.scenario;
        self.show_sandbox(scene.place.transmitters().as_deref());
        if self.sandbox.is_none() {
            self.player.seek(round);
        }
        if let Some((sender, listener)) = scene.why.filter(|_| !is_past) {
            self.ask_why(sender, listener);
        }
    }
}

fn with_radio(layers: Layers) -> Layers {
    layers.with(Layer::Transmissions, true).with(Layer::Failures, true)
}
