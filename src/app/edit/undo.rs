//! The one undo stack, for the network, the lesson that is being written and the sandbox.

use std::mem::Discriminant;
use std::sync::Arc;

use super::change::Edit;
use crate::app::settings::Direction;
use crate::lesson::Lesson;
use crate::scenario::Scenario;
use crate::sim::Label;

/// The oldest entries are forgotten beyond either of these.
const MOST_ENTRIES: usize = 1_000;
const MOST_NODES: usize = 3_000_000;

#[derive(Clone)]
pub struct NetworkVersion {
    pub scenario: Arc<Scenario>,
    /// What its description was written for.
    pub described: Arc<Scenario>,
    /// A generated network is a new piece of work, to which the old one's file does not belong.
    pub work: u32,
    /// How often its file had been read again. Undo can go back to before an outside change.
    pub reloads: u32,
}

#[derive(Clone)]
pub struct LessonVersion {
    pub lesson: Arc<Lesson>,
    /// The step that the editor shows.
    pub index: usize,
    pub reloads: u32,
}

/// What Undo or Redo brings back.
pub enum UndoEntry {
    Network(NetworkVersion),
    Lesson(LessonVersion),
    Transmitters(Vec<Label>),
}

/// All the changes that one gesture makes are undone together.
#[derive(Clone, Copy, PartialEq)]
pub enum Gesture {
    /// The pointer is held, and makes edits of this kind.
    Drag(Discriminant<Edit>),
    /// The script, or this field of the lesson editor, is being typed in.
    Typing(egui::Id),
}

/// The networks that a lesson's task has been through, kept while other steps are on show.
pub struct TaskHistory {
    pub past: Vec<Arc<Scenario>>,
    pub present: Arc<Scenario>,
    pub future: Vec<Arc<Scenario>>,
}

#[derive(Default)]
pub struct UndoStack {
    past: Vec<UndoEntry>,
    future: Vec<UndoEntry>,
    /// During a lesson's task, the `past` from before it, which Undo must not reach.
    before_task: Option<Vec<UndoEntry>>,
    pub gesture: Option<Gesture>,
}

impl UndoStack {
    /// Takes what a change is about to replace.
    pub fn record(&mut self, old: UndoEntry, gesture: Option<Gesture>) {
        if std::mem::replace(&mut self.gesture, gesture) != gesture || gesture.is_none() {
            self.past.push(old);
        }
        self.future.clear();
        let nodes = |entry: &UndoEntry| match entry {
            UndoEntry::Network(version) => version.scenario.stations.len(),
            _ => 0,
        };
        while self.past.len() > MOST_ENTRIES
            || self.past.iter().map(nodes).sum::<usize>() > MOST_NODES
        {
            self.past.remove(0);
        }
    }

    /// A lesson's entries are passed over unless the editor `is_open`.
    fn next(&self, way: Direction, is_open: bool) -> Option<usize> {
        let stack = if way == Direction::Back { &self.past } else { &self.future };
        stack.iter().rposition(|entry| is_open || !matches!(entry, UndoEntry::Lesson(_)))
    }

    pub fn can_go(&self, way: Direction, is_editor_open: bool) -> bool {
        self.next(way, is_editor_open).is_some()
    }

    /// Takes out what Undo or Redo brings back. What that replaces goes to `leave`.
    pub fn take(&mut self, way: Direction, is_editor_open: bool) -> Option<UndoEntry> {
        let (index, _) = (self.next(way, is_editor_open)?, self.gesture.take());
        Some(if way == Direction::Back { &mut self.past } else { &mut self.future }.remove(index))
    }

    pub fn leave(&mut self, way: Direction, left: UndoEntry) {
        if way == Direction::Back { &mut self.future } else { &mut self.past }.push(left);
    }

    pub fn forget(&mut self, is_outdated: fn(&UndoEntry) -> bool) {
        self.past.retain(|entry| !is_outdated(entry));
        self.forget_future(is_outdated);
    }

    pub fn forget_future(&mut self, is_outdated: fn(&UndoEntry) -> bool) {
        self.future.retain(|entry| !is_outdated(entry));
    }

    pub fn begin_task(&mut self, past: Vec<UndoEntry>, future: Vec<UndoEntry>) {
        self.before_task = Some(std::mem::replace(&mut self.past, past));
        self.future.extend(future);
    }

    pub fn history(&self, present: &Arc<Scenario>) -> TaskHistory {
        let network = |entry: &UndoEntry| match entry {
            UndoEntry::Network(version) => Some(Arc::clone(&version.scenario)),
            _ => None,
        };
        let [past, future] =
            [&self.past, &self.future].map(|stack| stack.iter().filter_map(network).collect());
        TaskHistory { past, present: Arc::clone(present), future }
    }

    pub fn end_task(&mut self) {
        if let Some(past) = self.before_task.take() {
            self.past = past;
        }
    }
}
