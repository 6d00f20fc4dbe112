//! Lessons: guided steps through real runs, with claims, questions and tasks that the runs decide.

pub mod built_in;
mod fact_words;
mod facts;
mod format;
mod limits;
pub mod notation;
mod question;
mod rounds;
mod task;
#[cfg(test)]
mod task_tests;
#[cfg(test)]
mod tests;
mod version_one;
mod when;
mod writing;
#[cfg(test)]
mod writing_tests;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;

pub use self::fact_words::Form;
pub use self::facts::{Fact, Value};
pub use self::format::recognises;
pub use self::limits::{Change, Limits, MOST_IN_A_TASK};
pub use self::question::{Choice, Question, askable};
pub use self::rounds::Rounds;
pub use self::task::{Goal, Progress, Task, Wanted};
pub use self::when::{MOST_WORK, When};
use crate::explain::snapshot::Snapshot;
use crate::scenario::{Contents, InputError, Loaded, Overrides, Scenario};
use crate::scene::Layer;
use crate::sim::node::rumours::Rumour;
use crate::sim::run::setup::Setup;
use crate::sim::{Label, Round};
use crate::words::{self, grouped};

pub const MOST_STEPS: usize = 200;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lesson {
    pub title: String,
    /// Never empty.
    pub steps: Vec<LessonStep>,
    /// Its answers are handed in, and never shown.
    pub is_homework: bool,
    /// A homework without what would give its answers away.
    pub is_students_copy: bool,
    /// Those that its file names.
    pub networks: Vec<NamedNetwork>,
    /// The file's, but for those of steps and networks.
    pub comments: Vec<String>,
    /// The file as it was read, unless the lesson is being edited.
    pub source: Option<String>,
    /// The other files that its steps read.
    pub files: Vec<PathBuf>,
    pub rounds: Rounds,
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
    /// Those in its file, above it or within it.
    pub comments: Vec<String>,
}

/// A moment, and what to point at in it.
#[derive(Clone, Debug, PartialEq)]
pub struct Scene {
    pub place: Place,
    pub highlight: Vec<Label>,
    /// A sender and a listener, whose reception is explained.
    pub why: Option<(Label, Label)>,
    /// The rumour whose holders are pointed out.
    pub follow: Option<Rumour>,
    /// The nodes that fill the picture. With none, all do.
    pub frame: Vec<Label>,
    /// They hold in the lesson's own scenario.
    pub claims: Vec<(Fact, Value)>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Place {
    Run(When),
    /// These nodes transmit, with no protocol.
    Sandbox(Vec<Label>),
}

/// The parts of the window that a step can open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum View {
    Why,
    Node,
    Code,
    Rumours,
    Events,
    Schedule,
    Lifelines,
    Radio,
    Pipeline,
    Standings,
    Zones,
    TurnNumbers,
    Disagreements,
    WhatIf,
    NodesEye,
}

/// Whatever a file turned out to hold.
pub enum Opened {
    Scenario(Loaded),
    Lesson(Lesson),
}

/// A lesson sets its own scenarios, so `overrides` do not touch one.
pub fn open(path: &Path, overrides: &Overrides) -> Result<Opened, InputError> {
    open_contents(&Contents::of(path)?, path, overrides)
}

/// As if they were those of a file at `path`.
pub fn open_contents(
    contents: &Contents,
    path: &Path,
    overrides: &Overrides,
) -> Result<Opened, InputError> {
    if recognises(&contents.text) {
        let lesson = format::read(&contents.text, path.parent().unwrap_or(path));
        lesson.map(Opened::Lesson).map_err(|error| error.within(path.display()))
    } else {
        contents.load(path, overrides).map(Opened::Scenario)
    }
}

#[cfg(test)]
pub fn read(text: &str, folder: &Path) -> Result<Lesson, InputError> {
    format::read(text, folder)
}

pub fn is_in(path: &Path) -> bool {
    Contents::of(path).is_ok_and(|contents| recognises(&contents.text))
}

impl Lesson {
    pub fn title_or_untitled(&self) -> &str {
        if self.title.trim().is_empty() { "Untitled lesson" } else { &self.title }
    }

    /// With the networks that it names by their files.
    pub fn text_on_its_own(&self) -> Result<String, String> {
        Ok(match self.files.is_empty() {
            true => self.text(),
            false => self.for_editing()?.text(),
        })
    }

    /// As a file has it.
    pub fn text(&self) -> String {
        match &self.source {
            Some(source) => source.clone(),
            None => writing::write(self),
        }
    }

    /// Before it goes to students.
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

    /// A homework that still has its answers.
    pub fn is_teachers_copy(&self) -> bool {
        self.is_homework && !self.is_students_copy
    }

    /// The same homework, without its reasons, right choices, claims and comments.
    pub fn students_copy(&self) -> Self {
        let mut steps = self.steps.clone();
        for step in &mut steps {
            (step.comments, step.scene.claims) = (Vec::new(), Vec::new());
            if let Some(question) = &mut step.question {
                let asked = if question.fact.is_some() { &question.reveal } else { &step.scene };
                question.reveal = Scene::at(asked.place.clone());
                question.because.clear();
                question.answer.take_if(|_| question.fact.is_none());
            }
        }
        let (title, rounds) = (self.title.clone(), self.rounds.clone());
        Self { title, steps, rounds, is_homework: true, is_students_copy: true, ..Self::default() }
    }

    /// The same lesson, free of its files and of all that only version 1 can mean.
    pub fn for_editing(&self) -> Result<Self, String> {
        let mut lesson = Self { source: None, files: Vec::new(), ..self.clone() };
        lesson.steps.iter_mut().try_for_each(version_one::restate)?;
        Ok(lesson)
    }
}

impl LessonStep {
    pub fn is_exercise(&self) -> bool {
        self.question.is_some() || self.task.is_some()
    }

    pub fn setup(&self) -> Result<Arc<Setup>, String> {
        self.scenario.setup().map_err(|fault| fault.to_string())
    }

    /// All that can be checked without playing it.
    pub fn check(&self) -> Result<(), String> {
        match (&self.question, &self.task) {
            (Some(_), Some(_)) => Err("a step has `ask` or `task`, but not both".to_owned()),
            (Some(question), _) => question.check(),
            (_, Some(task)) => task.check(&self.scenario),
            _ => Ok(()),
        }
    }
}

impl Scene {
    pub fn at(place: Place) -> Self {
        let (highlight, frame) = (Vec::new(), Vec::new());
        Self { place, highlight, why: None, follow: None, frame, claims: Vec::new() }
    }

    /// The node through whose eyes it is seen, with these views open.
    pub fn viewer(&self, shown: &[View]) -> Option<Label> {
        let listener: Option<Label> = self.why.map(|(_, listener)| listener);
        let first: Option<Label> = listener.or_else(|| self.highlight.iter().copied().min());
        first.filter(|_| shown.contains(&View::NodesEye) && matches!(self.place, Place::Run(_)))
    }

    /// Plays to the scene, and checks all that it names and claims.
    pub fn play(&self, setup: &Arc<Setup>) -> Result<Snapshot, String> {
        let transmitters: &[Label] =
            if let Place::Sandbox(labels) = &self.place { labels } else { &[] };
        let mut named = self.highlight.iter().chain(&self.frame).chain(transmitters);
        if let Some(label) = named.find(|&&label| setup.network.index_of(label).is_none()) {
            return Err(format!("there is no node {label}"));
        }
        let rumours = setup.network.rumour_count();
        if let Some(rumour) = self.follow.filter(|&rumour| rumour as usize >= rumours) {
            return Err(format!("there is no rumour {rumour}"));
        }
        let snapshot = self.place.snapshot(setup)?;
        if let Some((sender, listener)) = self.why {
            Fact::Hears(sender, listener).value(&snapshot)?;
        }
        for (fact, claimed) in &self.claims {
            let actual = fact.value(&snapshot)?;
            if actual != *claimed {
                let fact = fact.as_written();
                return Err(format!(
                    "it claims that {fact:?} is “{claimed}”, but the run gives “{actual}”"
                ));
            }
        }
        Ok(snapshot)
    }
}

impl Place {
    /// Those of the sandbox, if it is that.
    pub fn transmitters(&self) -> Option<Vec<Label>> {
        if let Self::Sandbox(transmitters) = self { Some(transmitters.clone()) } else { None }
    }

    pub fn snapshot(&self, setup: &Arc<Setup>) -> Result<Snapshot, String> {
        Ok(match self {
            Self::Run(when) => {
                let round: Round = when.round(setup)?;
                Snapshot::reach(setup.start(), round)
            }
            Self::Sandbox(transmitters) => Snapshot::of_sandbox(setup, transmitters),
        })
    }

    /// As in "at the end of the run".
    pub fn in_words(&self) -> String {
        match self {
            Self::Sandbox(labels) if labels.is_empty() => "while nobody transmits".to_owned(),
            Self::Sandbox(labels) => {
                let transmit = words::agreeing("transmit[s|]", labels.len());
                format!("while {} {transmit}", words::nodes(labels))
            }
            Self::Run(When::Round(round)) => format!("in round {}", grouped(round)),
            Self::Run(when) => when.in_words(),
        }
    }
}
