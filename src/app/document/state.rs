//! The open scenario, with its file and its undo history. It is always valid, or else blank.

use std::mem::discriminant;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::origin::Origin;
use super::table::Table;
use crate::app::edit::{Edit, Gesture, NetworkVersion, TaskHistory, UndoEntry, UndoStack};
use crate::app::platform::files;
use crate::explain::scenario_hint::ScenarioHint;
use crate::lesson::Limits;
use crate::scenario::generate::{Recipe, Shape};
use crate::scenario::{self, Overrides, Scenario};
use crate::sim::Label;
use crate::words::slug;

pub struct Document {
    present: NetworkVersion,
    /// As it was when opened or last saved.
    saved: Option<NetworkVersion>,
    origin: Option<Origin>,
    pub undo: UndoStack,
    /// While it is a lesson's task: what may be changed, and the network as it was set.
    task: Option<(Limits, Arc<Scenario>)>,
    works_begun: u32,
    /// What was assumed when the scenario was read.
    pub notices: Vec<String>,
    /// The table that it was read from, in case the columns were misread.
    pub table: Option<Table>,
    /// Shown from opening a file or choosing a protocol until the run moves or the network changes.
    pub scenario_hint: Option<ScenarioHint>,
    /// The network from before one that breaks the script took its place.
    pub before_finds: Option<Arc<Scenario>>,
    /// What the generator was last asked for.
    pub recipe: Recipe,
}

impl Document {
    pub fn new(scenario: Scenario, origin: Option<Origin>) -> Self {
        let scenario: Arc<Scenario> = Arc::new(scenario);
        let described: Arc<Scenario> = Arc::clone(&scenario);
        let present = NetworkVersion { scenario, described, work: 0, reloads: 0 };
        Self {
            saved: Some(present.clone()),
            present,
            origin,
            undo: UndoStack::default(),
            task: None,
            works_begun: 0,
            notices: Vec::new(),
            table: None,
            scenario_hint: None,
            before_finds: None,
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

    /// Whether it is the work that was opened or saved, changed or not.
    pub fn is_saved_work(&self) -> bool {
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
        let is_as = |saved: &NetworkVersion| {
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
        let gesture: Gesture = match edit {
            Edit::SetScript(_) => Gesture::Typing(egui::Id::NULL),
            _ => Gesture::Drag(discriminant(edit)),
        };
        self.undo.record(UndoEntry::Network(self.present.clone()), Some(gesture));
        if edited.description != self.scenario().description {
            self.present.described = Arc::clone(&edited);
        }
        self.present.scenario = edited;
        if matches!(edit, Edit::ReplaceNetwork(_) | Edit::ReplaceAll(_)) {
            self.works_begun += 1;
            self.present.work = self.works_begun;
            (self.notices, self.table, self.before_finds) = (Vec::new(), None, None);
        }
    }

    /// Takes a scenario that needs no saving: a lesson's, or what the file now holds. Undo brings
    /// back any unsaved work.
    pub fn take_over(&mut self, scenario: Scenario, origin: Option<Origin>) {
        if self.is_unsaved() || (origin.is_some() && scenario != *self.scenario()) {
            self.undo.record(UndoEntry::Network(self.present.clone()), None);
        }
        self.undo.end_task();
        self.undo.forget_future(|entry| matches!(entry, UndoEntry::Network(_)));
        self.present.scenario = Arc::new(scenario);
        self.present.described = Arc::clone(self.shared());
        self.present.reloads =
            self.saved.as_ref().map_or(0, |saved| saved.reloads) + u32::from(origin.is_some());
        (self.saved, self.origin) = (Some(self.present.clone()), origin);
        (self.task, self.undo.gesture, self.scenario_hint) = (None, None, None);
        (self.notices, self.table, self.before_finds) = (Vec::new(), None, None);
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

    /// Until the next scenario is taken over, edits must keep to the `limits` on the network as it
    /// was `set`, and Undo reaches only the task's `earlier` networks.
    /// Returns whether what was last on show has been set aside.
    pub fn begin_task(
        &mut self,
        limits: Limits,
        set: Arc<Scenario>,
        earlier: Option<&TaskHistory>,
    ) -> bool {
        let entry = |scenario: &Arc<Scenario>| {
            UndoEntry::Network(NetworkVersion {
                scenario: Arc::clone(scenario),
                ..self.present.clone()
            })
        };
        // What was last on show may not be the answer, after a presentation or another window.
        let replaced = earlier.map(|it| &it.present).filter(|&left| left != self.shared());
        let past = earlier.iter().flat_map(|it| &it.past).chain(replaced).map(entry).collect();
        let future = earlier.iter().flat_map(|it| &it.future).map(entry).collect();
        let has_set_aside: bool = replaced.is_some();
        self.undo.begin_task(past, future);
        self.task = Some((limits, set));
        has_set_aside
    }

    /// The scenario after `edit`, and what that did unasked. A task's limits may refuse it.
    pub fn edited(&self, edit: &Edit) -> Result<(Scenario, Vec<String>), String> {
        self.task.iter().try_for_each(|(limits, _)| limits.check_size(edit.nodes_brought()))?;
        let mut edited = self.scenario().clone();
        let remarks = edit.apply(&mut edited);
        if let Some((limits, set)) = &self.task {
            // N has grown with the labels, and must fall with them.
            if matches!(edit, Edit::Delete(_) | Edit::Relabel { .. }) {
                let labels = edited.stations.iter().map(|station| station.label);
                let needed = set.constants.max_label.map(|own| labels.fold(own, Label::max));
                edited.constants.max_label = edited.constants.max_label.min(needed);
            }
            if let Edit::SetModel(model) = edit {
                edited.constants.dilution = limits.dilution_under(self.scenario(), model);
            }
            limits.check(set, &edited)?;
        }
        Ok((edited, remarks))
    }

    /// For Undo and Redo. Returns the version that it replaces.
    pub fn swap(&mut self, version: NetworkVersion) -> NetworkVersion {
        std::mem::replace(&mut self.present, version)
    }

    /// As the task set it.
    pub fn task_network(&self) -> Option<&Scenario> {
        self.task.as_ref().map(|task| &*task.1)
    }

    pub fn is_in_task(&self) -> bool {
        self.task.is_some()
    }

    /// The file that Save may write: never an imported one.
    pub fn own_file(&self) -> Option<&Path> {
        self.file().filter(|path| scenario::has_extension(path, "ron"))
    }

    pub fn folder(&self) -> PathBuf {
        files::folder_of(self.origin.as_ref().map(Origin::path))
    }

    /// For a file made from it, without an ending.
    pub fn suggested_name(&self) -> String {
        match self.file() {
            Some(file) => {
                let has_extension = scenario::extension_of(file).is_some();
                let stem = if has_extension { file.file_stem() } else { file.file_name() };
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
        (self.saved, self.table) = (Some(self.present.clone()), None);
        self.origin = Some(Origin::new(path, Overrides::default()));
    }
}
