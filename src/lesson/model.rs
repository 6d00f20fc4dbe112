//! A lesson and its steps.

use std::path::PathBuf;
use std::sync::Arc;

use super::{ProtocolTask, Question, Scene, Task, View};
use crate::scenario::{InputError, Scenario};
use crate::scene::Layer;
use crate::sim::run::setup::Setup;

pub const MAX_STEPS: usize = 200;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    /// Never empty.
    pub steps: Vec<LessonStep>,
    /// Its answers are handed in, and never shown.
    pub is_homework: bool,
    /// A homework without what would give its answers away.
    pub is_students_copy: bool,
    /// The networks that its file has under `networks`.
    pub networks: Vec<NamedNetwork>,
    /// The file's comments that belong to no step or network.
    pub comments: Vec<String>,
    /// The file as it was read, unless the lesson is being edited.
    pub source: Option<String>,
    /// The other files that its steps read.
    pub files: Vec<PathBuf>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct NamedNetwork {
    pub name: String,
    pub scenario: Arc<Scenario>,
    /// As its author wrote it.
    pub source: String,
    /// No step named it, so it stays when the lesson is saved.
    pub is_spare: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LessonStep {
    pub title: String,
    /// Marked up.
    pub text: String,
    pub scenario: Arc<Scenario>,
    pub scene: Scene,
    pub show: Vec<View>,
    pub hide: Vec<Layer>,
    /// A step has at most one of these two.
    pub question: Option<Question>,
    pub task: Option<Task>,
    /// The file's comments above the step or within it.
    pub comments: Vec<String>,
    /// Set if converting the step from version 1 has changed its key.
    pub original_key: Option<OriginalKey>,
    /// Its δ stands for the `safe` of a lesson before version 5, and its key still says so.
    pub dilution_was_safe: bool,
}

/// The names under which students' files hold the answers to a step of version 1.
#[derive(Clone, Debug, PartialEq)]
pub struct OriginalKey {
    pub key: String,
    pub answer_name: String,
}

impl Lesson {
    pub fn title_or_untitled(&self) -> &str {
        if self.title.trim().is_empty() { "Untitled lesson" } else { &self.title }
    }

    /// A lesson that goes to students must have no blank question.
    pub fn check_questions(&self) -> Result<(), InputError> {
        let is_blank = |step: &LessonStep| step.question.as_ref().is_some_and(Question::is_blank);
        if let Some(index) = self.steps.iter().position(is_blank) {
            return Err(InputError::new("its question, or one of its choices, has no words yet")
                .within(format!("step {}", index + 1)));
        }
        Ok(())
    }

    /// The steps that a student answers, each with its index.
    pub fn exercises(&self) -> impl Iterator<Item = (usize, &LessonStep)> {
        self.steps.iter().enumerate().filter(|(_, step)| step.is_exercise())
    }

    /// Only a homework goes out without its hidden networks, so a lesson that has any must be one.
    pub fn keep_networks_hidden(&mut self) {
        let mut tasks = self.steps.iter().filter_map(LessonStep::protocol_task);
        self.is_homework |= tasks.any(|task| !task.hidden.is_empty());
    }

    /// A homework that still has its answers.
    pub fn is_teachers_copy(&self) -> bool {
        self.is_homework && !self.is_students_copy
    }

    /// The same homework, without its reasons, right choices, claims, comments and hidden networks.
    pub fn students_copy(&self) -> Self {
        let mut steps = self.steps.clone();
        for step in &mut steps {
            (step.comments, step.scene.claims) = (Vec::new(), Vec::new());
            if let Some(task) = step.task.as_mut().and_then(|task| task.protocol.as_mut()) {
                task.hidden.clear();
                task.samples.iter_mut().for_each(|sample| *sample = ProtocolTask::bare(sample));
            }
            if !step.scenario.runs_script() {
                // A script that only lies in the network may be the teacher's solution.
                Arc::make_mut(&mut step.scenario).script = Arc::default();
            }
            if let Some(question) = &mut step.question {
                let asked = if question.fact.is_some() { &question.reveal } else { &step.scene };
                question.reveal = Scene { round: asked.round, ..Scene::at(asked.place.clone()) };
                question.because.clear();
                question.answer.take_if(|_| question.fact.is_none());
            }
        }
        let title: String = self.title.clone();
        Self { title, steps, is_homework: true, is_students_copy: true, ..Self::default() }
    }

    /// The same lesson, as it will be once it is saved as one file.
    pub fn for_editing(&self) -> Self {
        let mut lesson = Self { source: None, files: Vec::new(), ..self.clone() };
        for step in &mut lesson.steps {
            step.original_key = None;
            let worded = step.question.as_mut().filter(|question| question.fact.is_none());
            worded.into_iter().for_each(Question::renumber);
        }
        lesson
    }
}

impl LessonStep {
    pub fn is_exercise(&self) -> bool {
        self.question.is_some() || self.task.is_some()
    }

    pub fn protocol_task(&self) -> Option<&ProtocolTask> {
        self.task.as_ref()?.protocol.as_ref()
    }

    pub fn setup(&self) -> Result<Arc<Setup>, String> {
        self.scenario.setup().map_err(|fault| fault.to_string())
    }

    /// Checks its claims, and finds its rounds and the run's answer to its question.
    pub fn play(&mut self) -> Result<(), String> {
        let setup: Arc<Setup> = self.setup()?;
        self.scene.locate(&setup)?;
        if let Some(question) = &mut self.question {
            let snapshot = question.reveal.locate(&setup)?;
            if let Some(fact) = question.fact {
                question.answer = Some(fact.value(&snapshot)?);
            }
        }
        Ok(())
    }

    /// Checks all that needs no run.
    pub fn check(&self) -> Result<(), String> {
        match (&self.question, &self.task) {
            (Some(_), Some(_)) => Err("a step has `ask` or `task`, but not both".to_owned()),
            (Some(question), _) => question.check(),
            (_, Some(task)) => task.check(&self.scenario),
            _ => Ok(()),
        }
    }
}
