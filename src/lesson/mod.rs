//! Lessons: guided steps through real runs, with claims and questions that the runs decide.

pub mod built_in;
mod facts;
mod format;
#[cfg(test)]
mod tests;
mod version_one;
mod when;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;

pub use self::facts::{Fact, Value};
use self::format::read;
pub use self::when::When;
use crate::explain::snapshot::Snapshot;
use crate::scenario::{Contents, InputError, Loaded, Overrides, Scenario};
use crate::scene::Layer;
use crate::sim::Label;
use crate::sim::run::sandbox::Sandbox;
use crate::sim::run::setup::Setup;

#[derive(Debug, PartialEq)]
pub struct Lesson {
    pub title: String,
    /// Never empty.
    pub steps: Vec<LessonStep>,
    /// The file, for a teacher to copy.
    pub text: String,
    /// The other files that its steps read.
    pub files: Vec<PathBuf>,
}

#[derive(Debug, PartialEq)]
pub struct LessonStep {
    pub title: String,
    pub text: String,
    pub scenario: Scenario,
    pub scene: Scene,
    pub show: Vec<View>,
    pub hide: Vec<Layer>,
    pub question: Option<Question>,
}

/// A moment, and what to point at in it.
#[derive(Debug, PartialEq)]
pub struct Scene {
    pub place: Place,
    pub highlight: Vec<Label>,
    /// A sender and a listener, whose reception is explained.
    pub why: Option<(Label, Label)>,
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

#[derive(Debug, PartialEq)]
pub struct Question {
    pub text: String,
    /// The answer is this fact's value in `reveal`.
    pub fact: Fact,
    pub choices: Vec<Value>,
    pub reveal: Scene,
    pub because: String,
}

/// The parts of the window that a step can open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum View {
    Node,
    Code,
    Rumours,
    Events,
    Schedule,
    Lifelines,
    Radio,
    Pipeline,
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
    let contents = Contents::of(path)?;
    if format::recognises(&contents.text) {
        let lesson = read(&contents.text, path.parent().unwrap_or(path));
        lesson.map(Opened::Lesson).map_err(|error| error.within(path.display()))
    } else {
        contents.load(path, overrides).map(Opened::Scenario)
    }
}

impl Place {
    pub fn snapshot(&self, setup: &Arc<Setup>) -> Result<Snapshot, String> {
        Ok(match self {
            Self::Run(when) => Snapshot::reach(setup.start(), when.round(setup)?),
            Self::Sandbox(transmitters) => {
                Snapshot::of(Box::new(Sandbox::new(setup, transmitters)))
            }
        })
    }
}
