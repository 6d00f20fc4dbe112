//! The open scenario, with its file and its undo history. It is always valid, or else blank.

use std::collections::VecDeque;
use std::mem::{Discriminant, discriminant};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::edit::Edit;
use super::origin::Origin;
use super::stamp::Stamp;
use crate::app::platform::files;
use crate::scenario::generate::{Recipe, Shape};
use crate::scenario::{self, Overrides, Scenario};
use crate::words::slug;

/// Undo forgets its oldest steps once they hold this many nodes in all.
const MOST_NODES_REMEMBERED: usize = 3_000_000;

#[derive(Clone)]
struct Version {
    scenario: Arc<Scenario>,
    /// What its description was written for.
    described: Arc<Scenario>,
    /// A generated network is a new piece of work, to which the old one's file does not belong.
    work: u32,
    /// How often its file had been read again. Undo can go back to before an outside change.
    reloads: u32,
    /// When it stopped being the present one.
    left: Stamp,
}

pub struct Document {
    present: Version,
    /// As it was when opened or last saved.
    saved: Option<Version>,
    origin: Option<Origin>,
    past: VecDeque<Version>,
    future: Vec<Version>,
    /// During a lesson's task, the `past` from before it, which Undo must not reach.
    before_task: Option<VecDeque<Version>>,
    works_begun: u32,
    /// The kind of edit that a held pointer is making; the whole drag is one step of undo.
    gesture: Option<Discriminant<Edit>>,
    /// What the generator was last asked for.
    pub recipe: Recipe,
}

impl Document {
    pub fn new(scenario: Scenario, origin: Option<Origin>) -> Self {
        let scenario: Arc<Scenario> = Arc::new(scenario);
        let described: Arc<Scenario> = Arc::clone(&scenario);
        let present = Version { scenario, described, work: 0, reloads: 0, left: Stamp::default() };
        Self {
            saved: Some(present.clone()),
            present,
            origin,
            past: VecDeque::new(),
            future: Vec::new(),
            before_task: None,
            works_begun: 0,
            gesture: None,
            recipe: Recipe { shape: Shape::Uniform, nodes: 40, seed: 1, rumours: 3 },
        }
    }

    pub fn scenario(&self) -> &Scenario {
        &self.present.scenario
    }

    pub fn shared(&self) -> &Arc<Scenario> {
        &self.present.scenario
    }

    /// With no nodes there is no run, and nothing to save.
    pub fn is_blank(&self) -> bool {
        self.scenario().is_blank()
    }

    fn is_saved_work(&self) -> bool {
        self.saved.as_ref().is_some_and(|saved| saved.work == self.present.work)
    }

    pub fn origin(&self) -> Option<&Origin> {
        self.origin.as_ref().filter(|_| self.is_saved_work())
    }

    pub fn origin_mut(&mut self) -> Option<&mut Origin> {
        if self.is_saved_work() { self.origin.as_mut() } else { None }
    }

    /// Whether saving would undo what another program has done to the file.
    pub fn is_behind_its_file(&self) -> bool {
        self.origin().is_some_and(Origin::is_outdated)
            || self.saved.as_ref().is_some_and(|saved| self.present.reloads < saved.reloads)
    }

    pub fn file(&self) -> Option<&Path> {
        self.origin().map(Origin::path)
    }

    /// For work that is in no file yet.
    pub fn mark_unsaved(&mut self) {
        self.saved = None;
    }

    pub fn title(&self) -> &str {
        let stem = self.file().and_then(Path::file_stem).and_then(|stem| stem.to_str());
        let stand_in = stem.filter(|_| self.scenario().title.trim().is_empty());
        stand_in.unwrap_or(self.scenario().title_or_untitled())
    }

    /// Empty once the scenario is no longer set as it was when that was written.
    pub fn description(&self) -> &str {
        let own: &Scenario = self.scenario();
        match own.fitting_description() {
            "" => "",
            _ if !own.is_set_like(&self.present.described) => "",
            fitting => fitting,
        }
    }

    /// Trying another protocol on an example or an imported table is no work to lose, and a
    /// task's solution is kept elsewhere.
    pub fn is_unsaved(&self) -> bool {
        let is_as = |saved: &Version| {
            Arc::ptr_eq(&saved.scenario, self.shared())
                || (saved.scenario.equals_but_for_protocol(self.scenario())
                    && (saved.scenario.protocol == self.scenario().protocol
                        || self.own_file().is_none()))
        };
        !self.is_blank()
            && !self.is_in_task()
            && (!self.saved.as_ref().is_some_and(is_as)
                || self.origin().is_some_and(Origin::is_gone))
    }

    /// Takes `edited`, which `edit` has made of the present scenario and which has been checked.
    pub fn take_edit(&mut self, edit: &Edit, edited: Arc<Scenario>) {
        if self.gesture.replace(discriminant(edit)) != Some(discriminant(edit)) {
            self.remember();
        }
        if edited.description != self.scenario().description {
            self.present.described = Arc::clone(&edited);
        }
        self.present.scenario = edited;
        if matches!(edit, Edit::ReplaceNetwork(_) | Edit::ReplaceAll(_)) {
            self.works_begun += 1;
            self.present.work = self.works_begun;
        }
        self.future.clear();
    }

    fn remember(&mut self) {
        self.past.push_back(Version { left: Stamp::now(), ..self.present.clone() });
        while self.past.iter().map(|old| old.scenario.stations.len()).sum::<usize>()
            > MOST_NODES_REMEMBERED
        {
            self.past.pop_front();
        }
    }

    /// Takes a scenario that needs no saving: a lesson's, or what the file now holds. Undo brings
    /// back any unsaved work.
    pub fn take_over(&mut self, scenario: Scenario, origin: Option<Origin>) {
        if self.is_unsaved() || (origin.is_some() && scenario != *self.scenario()) {
            self.remember();
        }
        if let Some(past) = self.before_task.take() {
            self.past = past;
        }
        self.present.scenario = Arc::new(scenario);
        self.present.described = Arc::clone(self.shared());
        self.present.reloads =
            self.saved.as_ref().map_or(0, |saved| saved.reloads) + u32::from(origin.is_some());
        (self.saved, self.origin, self.gesture) = (Some(self.present.clone()), origin, None);
        self.future.clear();
    }

    /// Takes another piece of work altogether. Undo brings back any unsaved work, without its file.
    pub fn follow_with(&mut self, scenario: Scenario, origin: Option<Origin>) {
        self.take_over(scenario, None);
        self.works_begun += 1;
        self.present.work = self.works_begun;
        (self.saved, self.origin) = (Some(self.present.clone()), origin);
    }

    /// For a network that is safe in a lesson, and has no file of its own to be saved to.
    pub fn mark_saved(&mut self) {
        self.saved = Some(self.present.clone());
    }

    /// Until the next scenario is taken over, Undo reaches only the task's `earlier` networks.
    pub fn begin_task(&mut self, earlier: Vec<Arc<Scenario>>) {
        let version = |scenario| Version { scenario, left: Stamp::now(), ..self.present.clone() };
        let past: VecDeque<Version> = earlier.into_iter().map(version).collect();
        self.before_task = Some(std::mem::replace(&mut self.past, past));
    }

    /// What Undo can bring back, the oldest first.
    pub fn past(&self) -> Vec<Arc<Scenario>> {
        self.past.iter().map(|version| Arc::clone(&version.scenario)).collect()
    }

    pub fn is_in_task(&self) -> bool {
        self.before_task.is_some()
    }

    pub fn end_gesture(&mut self) {
        self.gesture = None;
    }

    /// If a drag is under way, the scenario that it began with.
    pub fn before_gesture(&self) -> Option<&Arc<Scenario>> {
        self.neighbours()[0].filter(|_| self.gesture.is_some())
    }

    /// Takes back the drag that is under way.
    pub fn cancel_gesture(&mut self) {
        if let Some(earlier) = self.gesture.take().and_then(|_| self.past.pop_back()) {
            self.present = earlier;
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    /// What Undo and Redo would bring back.
    pub fn neighbours(&self) -> [Option<&Arc<Scenario>>; 2] {
        [self.past.back(), self.future.last()].map(|version| Some(&version?.scenario))
    }

    /// Of what Undo and Redo would bring back.
    pub fn stamps(&self) -> [Option<Stamp>; 2] {
        [self.past.back(), self.future.last()].map(|version| Some(version?.left))
    }

    pub fn undo(&mut self) {
        self.end_gesture();
        let Some(earlier) = self.past.pop_back() else { return };
        self.present.left = Stamp::now();
        self.future.push(std::mem::replace(&mut self.present, earlier));
    }

    pub fn redo(&mut self) {
        self.end_gesture();
        let Some(later) = self.future.pop() else { return };
        self.present.left = Stamp::now();
        self.past.push_back(std::mem::replace(&mut self.present, later));
    }

    /// The file that Save may write: never an imported one.
    pub fn own_file(&self) -> Option<&Path> {
        self.file().filter(|path| scenario::has_ending(path, "ron"))
    }

    pub fn folder(&self) -> PathBuf {
        files::folder_of(self.origin.as_ref().map(Origin::path))
    }

    /// For a file made from it, without an ending.
    pub fn suggested_name(&self) -> String {
        match self.file() {
            Some(file) => {
                let has_ending = scenario::ending_of(file).is_some();
                let stem = if has_ending { file.file_stem() } else { file.file_name() };
                stem.unwrap_or_default().to_string_lossy().into_owned()
            }
            None => slug(self.title()).unwrap_or_else(|| "untitled".to_owned()),
        }
    }

    /// The file whose comments are kept when it is saved to `path`.
    pub fn original_for(&self, path: &Path) -> Option<PathBuf> {
        // Recovered work has forgotten its file, which is most likely the one that it replaces.
        let original: Option<&Path> = if self.saved.is_none() { Some(path) } else { self.file() };
        original.filter(|file| files::locate(file).is_some()).map(Path::to_owned)
    }

    pub fn note_saving(&mut self, path: PathBuf) {
        self.saved = Some(self.present.clone());
        self.origin = Some(Origin::new(path, Overrides::default()));
    }
}
