//! Giving a lesson: each step sets up the window, and the run decides its questions.

use std::sync::Arc;

use egui::Context;

use super::State;
use super::asking::deciding_scene;
use super::course::{Answer, Course};
use super::journey::Journey;
use super::layout::{Layout, Pane};
use super::origin::Origin;
use super::player::Way;
use super::sandbox::Trials;
use super::step_layout::layout_of;
use super::studying::TaskCheck;
use crate::lesson::homework::Given;
use crate::lesson::key::key_of;
use crate::lesson::{Lesson, LessonStep, Place, Scene, Value, When};
use crate::scenario::Scenario;
use crate::scene::{Layer, Layers};
use crate::sim::{Label, Round};
use crate::words::{counted, joined, on_one_line};

/// Whoever presses to skip a journey just as it ends must not skip what it led to.
const GRACE_SECONDS: f32 = 0.8;

impl State {
    pub fn begin_lesson(&mut self, lesson: Lesson, origin: Option<Origin>) {
        let origin = origin.map(|origin| origin.naming(&lesson.files));
        let remarks: Vec<String> = self.stored_work(&lesson);
        let index = self.answers.place_in(&lesson).filter(|_| !remarks.is_empty()).unwrap_or(0);
        self.start_document(Scenario::clone(&lesson.steps[0].scenario), None);
        self.begin_course(Arc::new(lesson), origin, index);
        if !remarks.is_empty() {
            self.news = Some(joined(&remarks));
        }
    }

    /// Takes up the answers that are stored for a homework, and says whose they are.
    fn stored_work(&mut self, lesson: &Lesson) -> Vec<String> {
        if !lesson.is_homework {
            return Vec::new();
        }
        let owner: String = self.answers.owner(lesson);
        let mended: Vec<String> = self.answers.store_again(lesson, &owner);
        let answers = lesson.exercises().filter_map(|(_, step)| self.answers.given(lesson, step));
        let (count, name) = (answers.count(), on_one_line(&owner, 32));
        let whose: String = if name.is_empty() { "Earlier".into() } else { name + "'s" };
        let steps: String = counted(count, "step");
        let kept =
            format!("{whose} work on {steps} is here. If it is not yours, choose Start afresh.");
        (count > 0).then_some(kept).into_iter().chain(mended).collect()
    }

    pub(super) fn begin_course(
        &mut self,
        lesson: Arc<Lesson>,
        origin: Option<Origin>,
        index: usize,
    ) {
        self.course = Some(Course {
            owner: self.answers.owner(&lesson),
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
        let scene: &Scene = deciding_scene(last);
        matches!(scene.place, Place::Run(_)).then_some(scene.round)
    }

    pub fn go_to_step(&mut self, index: usize) {
        self.turn_to(index, None);
    }

    /// Plays there from round `from`.
    fn turn_to(&mut self, index: usize, from: Option<Round>) {
        let Some(course) = &mut self.course else { return };
        course.student = None;
        let lesson: Arc<Lesson> = Arc::clone(&course.lesson);
        let step = Some(&lesson.steps[index]).filter(|step| step.is_exercise());
        let own = step.filter(|_| self.shows_own_answers());
        self.enter_step(index, own.and_then(|step| self.answers.given(&lesson, step)), from);
    }

    /// Shows a student's solution of the task at `index`.
    pub fn show_solution(&mut self, index: usize, network: Arc<Scenario>, student: String) {
        if let Some(course) = &mut self.course {
            course.student = Some(student);
        }
        self.enter_step(index, Some(Given::Network(network)), None);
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
        course.guess = guess;
        let (step, lesson) = (course.step().clone(), Arc::clone(&course.lesson));
        self.answers.note_place(&lesson, index);
        self.take_up_network(Scenario::clone(&scenario));
        if step.task.is_some() {
            let earlier =
                self.answers.undo.get(&key_of(&step)).filter(|_| self.shows_own_answers());
            self.document.begin_task(earlier.cloned().unwrap_or_default());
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
        self.keep_answer(Some(&Given::Choice(guess.clone())));
        let Some(course) = &mut self.course else { return };
        // In front of a class, it is the class that guesses.
        if course.lesson.is_homework || self.presenting.is_none() {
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
        let round: Round = if is_solution { 0 } else { self.round_of(step, course.scene()) };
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

    /// The round of one of the step's scenes in the run on show.
    fn round_of(&self, step: &LessonStep, scene: &Scene) -> Round {
        match &scene.place {
            Place::Run(when) if *self.document.scenario() != *step.scenario => {
                when.round(self.player.setup()).unwrap_or(0)
            }
            _ => scene.round,
        }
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
