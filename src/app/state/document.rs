//! The open scenario, with its file and its undo history. It is always valid.

use std::collections::VecDeque;
use std::mem::{Discriminant, discriminant};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::edit::Edit;
use crate::app::platform::files;
use crate::scenario::generate::{Recipe, Shape};
use crate::scenario::{self, InputError, Scenario};
use crate::sim::radio::fault::Fault;
use crate::sim::run::setup::Setup;

/// Undo forgets its oldest steps once they hold this many nodes in all.
const MOST_NODES_REMEMBERED: usize = 3_000_000;

pub struct Document {
    scenario: Arc<Scenario>,
    /// As it was when opened or last saved.
    saved: Arc<Scenario>,
    file: Option<PathBuf>,
    past: VecDeque<Arc<Scenario>>,
    future: Vec<Arc<Scenario>>,
    /// The kind of edit that a held pointer is making; the whole drag is one step of undo.
    gesture: Option<Discriminant<Edit>>,
    /// What the generator was last asked for.
    pub recipe: Recipe,
}

impl Document {
    pub fn new(scenario: Scenario, file: Option<PathBuf>) -> Self {
        let scenario = Arc::new(scenario);
        Self {
            saved: Arc::clone(&scenario),
            scenario,
            file,
            past: VecDeque::new(),
            future: Vec::new(),
            gesture: None,
            recipe: Recipe { shape: Shape::Uniform, nodes: 40, seed: 1, rumours: 3 },
        }
    }

    pub fn scenario(&self) -> &Scenario {
        &self.scenario
    }

    pub fn shared(&self) -> &Arc<Scenario> {
        &self.scenario
    }

    pub fn file(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// For work that is in no file yet.
    pub fn mark_unsaved(&mut self) {
        self.saved = Arc::new(Scenario::clone(&self.scenario));
    }

    pub fn title(&self) -> &str {
        if self.scenario.title.trim().is_empty() { "Untitled" } else { &self.scenario.title }
    }

    pub fn is_unsaved(&self) -> bool {
        !Arc::ptr_eq(&self.scenario, &self.saved)
    }

    /// Returns the new setup, or `None` if the edit changes nothing.
    pub fn edit(&mut self, edit: &Edit) -> Result<Option<Arc<Setup>>, Fault> {
        let mut edited = Scenario::clone(&self.scenario);
        edit.apply(&mut edited);
        if edited == *self.scenario {
            return Ok(None);
        }
        let setup = edited.setup()?;
        let before = std::mem::replace(&mut self.scenario, Arc::new(edited));
        if self.gesture.replace(discriminant(edit)) != Some(discriminant(edit)) {
            self.past.push_back(before);
            while self.past.iter().map(|old| old.stations.len()).sum::<usize>()
                > MOST_NODES_REMEMBERED
            {
                self.past.pop_front();
            }
        }
        self.future.clear();
        Ok(Some(setup))
    }

    /// Takes a lesson's scenario, which needs no saving. Undo brings back what the student had made.
    pub fn borrow_scenario(&mut self, scenario: &Scenario) {
        let was_changed = self.is_unsaved();
        self.saved = Arc::new(scenario.clone());
        let before = std::mem::replace(&mut self.scenario, Arc::clone(&self.saved));
        self.past.extend(was_changed.then_some(before));
        (self.file, self.gesture) = (None, None);
        self.future.clear();
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn undo(&mut self) -> Option<Arc<Setup>> {
        self.end_gesture();
        let earlier = self.past.pop_back()?;
        self.future.push(std::mem::replace(&mut self.scenario, earlier));
        self.scenario.setup().ok()
    }

    pub fn redo(&mut self) -> Option<Arc<Setup>> {
        self.end_gesture();
        let later = self.future.pop()?;
        self.past.push_back(std::mem::replace(&mut self.scenario, later));
        self.scenario.setup().ok()
    }

    /// The file that Save may write: never an imported one.
    pub fn own_file(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| scenario::has_ending(path, "ron"))
    }

    pub fn folder(&self) -> PathBuf {
        files::folder_of(self.file())
    }

    pub fn suggested_name(&self, ending: &str) -> String {
        let stem = match self.file.as_ref().and_then(|file| file.file_stem()) {
            Some(stem) => stem.to_string_lossy().into_owned(),
            None => {
                let words = self.title().split(|letter: char| !letter.is_alphanumeric());
                words
                    .filter(|word| !word.is_empty())
                    .take(8)
                    .collect::<Vec<&str>>()
                    .join("-")
                    .to_lowercase()
            }
        };
        format!("{stem}.{ending}")
    }

    pub fn save(&mut self, path: PathBuf) -> Result<(), InputError> {
        scenario::save(&self.scenario, &path)?;
        self.saved = Arc::clone(&self.scenario);
        self.file = Some(path);
        Ok(())
    }
}
