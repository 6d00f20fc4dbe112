//! Giving a lesson: each step sets up the window, and the run decides its questions.

use std::sync::Arc;

use super::State;
use super::layout::{Chart, Layout, Pane};
use super::origin::Origin;
use super::player::Way;
use crate::lesson::{Lesson, LessonStep, Place, Scene, Value, View};
use crate::scene::{Layer, Layers};
use crate::words::capitalised;

pub struct Course {
    pub lesson: Arc<Lesson>,
    pub origin: Option<Origin>,
    pub index: usize,
    pub answer: Option<Answer>,
    /// Comes back when the lesson ends.
    pub layout_before: Layout,
}

pub struct Answer {
    /// None if the answer was shown without a guess.
    pub guess: Option<Value>,
    pub truth: Value,
}

impl Course {
    pub fn step(&self) -> &LessonStep {
        &self.lesson.steps[self.index]
    }

    pub fn awaits_answer(&self) -> bool {
        self.step().question.is_some() && self.answer.is_none()
    }

    pub fn is_at_last(&self) -> bool {
        self.index + 1 == self.lesson.steps.len()
    }
}

impl State {
    pub fn begin_lesson(&mut self, lesson: Lesson, origin: Option<Origin>) {
        self.start_document(lesson.steps[0].scenario.clone(), None);
        self.course = Some(Course {
            origin: origin.map(|origin| origin.naming(&lesson.files)),
            lesson: Arc::new(lesson),
            index: 0,
            answer: None,
            layout_before: self.layout,
        });
        self.go_to_step(0);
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
        let is_same_view = after.scenario == *self.document.scenario()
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
    }

    /// Forward first reveals an open question's answer. Returns false if there is no lesson.
    pub fn turn_page(&mut self, way: Way) -> bool {
        let Some(course) = &self.course else { return false };
        match way {
            Way::Forward if course.awaits_answer() && !self.document.is_blank() => {
                self.answer(None)
            }
            Way::Forward if course.is_at_last() => {}
            Way::Forward => self.go_to_step(course.index + 1),
            Way::Back => self.go_to_step(course.index.saturating_sub(1)),
        }
        true
    }

    fn go_to_step(&mut self, index: usize) {
        let Some(course) = &mut self.course else { return };
        (course.index, course.answer) = (index, None);
        let lesson = Arc::clone(&course.lesson);
        let step = &lesson.steps[index];
        self.document.take_over(step.scenario.clone(), None);
        if let Ok(setup) = step.scenario.setup() {
            self.player.start_over(&setup);
        }
        self.canvas.hold_still();
        self.canvas.fit();
        let layers =
            step.hide.iter().fold(Layers::default(), |layers, &layer| layers.with(layer, false));
        self.layout = step.show.iter().fold(Layout { layers, ..Layout::default() }, with_view);
        self.show_scene(&step.scene);
    }

    /// The answer comes from the network as it is now, even if the student has changed it.
    pub fn answer(&mut self, guess: Option<Value>) {
        let Some((lesson, index)) =
            self.course.as_ref().map(|course| (Arc::clone(&course.lesson), course.index))
        else {
            return;
        };
        let Some(question) = &lesson.steps[index].question else { return };
        let snapshot = question.reveal.place.snapshot(self.player.now().setup());
        match snapshot.and_then(|snapshot| question.fact.value(&snapshot)) {
            Ok(truth) => {
                // What was hidden so as not to give the answer away.
                for layer in [Layer::Transmissions, Layer::Failures] {
                    self.layout.layers = self.layout.layers.with(layer, true);
                }
                self.show_scene(&question.reveal);
                if let Some(course) = &mut self.course {
                    course.answer = Some(Answer { guess, truth });
                }
            }
            Err(cause) => {
                self.error = Some(format!("{}. Undo your changes to go on.", capitalised(&cause)))
            }
        }
    }

    fn show_scene(&mut self, scene: &Scene) {
        self.error = None;
        match &scene.place {
            Place::Sandbox(transmitters) => self.set_sandbox(Some(transmitters.clone())),
            Place::Run(when) => {
                self.set_sandbox(None);
                self.player.seek(when.round(self.player.now().setup()).unwrap_or(0));
            }
        }
        self.canvas.marks.selected = scene.highlight.iter().copied().collect();
        if let Some((sender, listener)) = scene.why {
            self.ask_why(sender, listener);
        }
    }
}

fn with_view(layout: Layout, view: &View) -> Layout {
    match view {
        View::Node => Layout { pane: Some(Pane::Node), ..layout },
        View::Code => Layout { pane: Some(Pane::Code), ..layout },
        View::Rumours => Layout { pane: Some(Pane::Rumours), ..layout },
        View::Events => Layout { chart: Chart::Events, ..layout },
        View::Schedule => Layout { chart: Chart::Schedule, ..layout },
        View::Lifelines => Layout { chart: Chart::Lifelines, ..layout },
        View::Radio => Layout { chart: Chart::Radio, ..layout },
        View::Zones => Layout { layers: layout.layers.with(Layer::Zones, true), ..layout },
        View::NodesEye => Layout { nodes_eye: true, ..layout },
    }
}
