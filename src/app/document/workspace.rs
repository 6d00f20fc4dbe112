//! The open network with all that shows it. An edit goes through here, so that all of that follows.

use std::path::PathBuf;
use std::sync::Arc;

use super::copies::Copies;
use super::origin::Origin;
use super::state::Document;
use super::table::Table;
use crate::app::canvas::{Canvas, Tool};
use crate::app::edit::{Edit, Gesture, LessonVersion, UndoEntry};
use crate::app::inspect::{EventLog, RunCharts};
use crate::app::platform::files;
use crate::app::platform::task::{Poll, Task};
use crate::app::playback::{Playback, Shown};
use crate::app::settings::{Direction, Layout, Preferences};
use crate::app::widgets::Messages;
use crate::explain::scenario_hint::scenario_hint;
use crate::explain::snapshot::Snapshot;
use crate::scenario::{InputError, Loaded};
use crate::scene::charts::Chart;
use crate::sim::run::setup::Setup;
use crate::words::{capitalised, joined};

pub struct Workspace {
    pub document: Document,
    pub playback: Playback,
    pub canvas: Canvas,
    pub log: EventLog,
    pub charts: RunCharts,
    pub layout: Layout,
    pub preferences: Preferences,
    pub messages: Messages,
    pub copies: Copies,
    pub exporting: Option<Exporting>,
    /// Whether the user has changed the network since this was last cleared.
    pub was_edited: bool,
}

pub struct Exporting {
    pub path: PathBuf,
    /// It ends with any notices.
    pub task: Task<Result<Vec<String>, InputError>>,
    /// Whether the user has tried to quit meanwhile.
    pub holds_up_quit: bool,
}

impl Exporting {
    pub fn new(path: PathBuf, task: Task<Result<Vec<String>, InputError>>) -> Self {
        Self { path, task, holds_up_quit: false }
    }

    pub fn in_words(&self) -> String {
        let (path, seconds) = (self.path.display(), self.task.seconds());
        let then: &str =
            if self.holds_up_quit { " Let it end, or cancel it, before you quit." } else { "" };
        format!("Exporting {path}, for {seconds} s now; × cancels.{then}")
    }
}

impl Workspace {
    pub fn new(loaded: Loaded, origin: Option<Origin>) -> Self {
        let mut workspace = Self {
            document: Document::new(loaded.scenario.clone(), origin),
            playback: Playback::new(Arc::clone(&loaded.setup)),
            canvas: Canvas::default(),
            log: EventLog::default(),
            charts: RunCharts::default(),
            layout: Layout::default(),
            preferences: Preferences::default(),
            messages: Messages::default(),
            copies: Copies::default(),
            exporting: None,
            was_edited: false,
        };
        workspace.note_reading(loaded);
        workspace
    }

    /// Keeps what the reader has to say of the document.
    pub fn note_reading(&mut self, loaded: Loaded) {
        let document = &mut self.document;
        document.table = Table::of(document.file(), loaded.preview);
        (document.notices, document.scenario_hint) = (loaded.notices, scenario_hint(&loaded.setup));
    }

    pub fn shown(&self) -> Shown<'_> {
        self.playback.shown(self.canvas.marks.viewer)
    }

    pub fn snapshot(&self) -> &Snapshot {
        self.playback.snapshot()
    }

    /// An edit whose result could not run is refused, with the cause.
    pub fn edit(&mut self, edit: &Edit) -> Result<(), String> {
        let (edited, remarks) = self.document.edited(edit)?;
        let old_count = self.document.scenario().stations.len();
        self.messages.error = None;
        if let Edit::SetProtocol(_) = edit {
            self.playback.set_sandbox_open(false, &mut self.layout);
        }
        if edited == *self.document.scenario() {
            return Ok(());
        }
        let setup = edited
            .model
            .check()
            .and_then(|()| (!edited.is_blank()).then(|| edited.setup()).transpose());
        let setup = setup.map_err(|fault| fault.to_string())?;
        self.document.take_edit(edit, Arc::new(edited));
        self.follow_edit(edit, old_count);
        let idea = setup
            .as_deref()
            .filter(|_| matches!(edit, Edit::SetProtocol(_)))
            .and_then(scenario_hint);
        self.rerun(setup);
        self.document.scenario_hint = idea;
        let news = joined(self.messages.news.iter().chain(&remarks));
        self.messages.news = (!news.is_empty()).then_some(news);
        Ok(())
    }

    /// Moves the selection, the camera and the playhead. There were `old_count` nodes before.
    fn follow_edit(&mut self, edit: &Edit, old_count: usize) {
        let new = self.document.scenario().stations.get(old_count..).unwrap_or_default();
        let (canvas, labels) = (&mut self.canvas, new.iter().map(|station| station.label));
        match *edit {
            Edit::Relabel { to, .. } => canvas.marks.selected = [to].into(),
            // So that G gives it a rumour.
            Edit::Add(_) if canvas.tool == Tool::Add => canvas.marks.selected = labels.collect(),
            Edit::Paste(_) => {
                canvas.marks.selected = labels.collect();
                if old_count == 0 || !canvas.shows_all(new) {
                    canvas.fit();
                }
            }
            Edit::ReplaceNetwork(_) | Edit::ReplaceAll(_) => {
                canvas.marks.selected.clear();
                canvas.fit();
            }
            // If the run was at its end, the playhead would follow the new end away from the incident.
            Edit::AddIncidents(_) => self.playback.player.hold_round(),
            _ => {}
        }
    }

    /// Runs the changed document, keeping the place. A blank one has no `setup`.
    pub fn rerun(&mut self, setup: Option<Arc<Setup>>) {
        self.canvas.keep_selected(setup.as_ref().map_or(&[], |setup| setup.network.stations()));
        self.canvas.hold_still();
        (self.playback.search, self.document.scenario_hint, self.was_edited) = (None, None, true);
        let Some(setup) = setup else {
            self.playback.set_sandbox_open(false, &mut self.layout);
            return self.playback.player.retire();
        };
        self.playback.player.rerun(setup);
        if let Some(transmitters) = self.playback.sandbox_transmitters() {
            self.playback.show_sandbox(Some(&transmitters));
        }
    }

    /// Undoes or redoes. `lesson` is that of the editor, if it is open.
    pub fn undo(&mut self, way: Direction, lesson: Option<&mut LessonVersion>) {
        let left = match (self.document.undo.take(way, lesson.is_some()), lesson) {
            (Some(UndoEntry::Network(version)), _) => {
                let left = self.document.swap(version);
                self.rerun(self.document.scenario().setup().ok());
                self.canvas.keep_in_view(&self.playback.player.setup().network);
                UndoEntry::Network(left)
            }
            (Some(UndoEntry::Transmitters(labels)), _) => {
                let left = self.playback.sandbox_transmitters().unwrap_or_default();
                self.playback.show_sandbox(Some(&labels));
                UndoEntry::Transmitters(left)
            }
            (Some(UndoEntry::Lesson(version)), Some(lesson)) => {
                UndoEntry::Lesson(std::mem::replace(lesson, version))
            }
            _ => return,
        };
        self.document.undo.leave(way, left);
    }

    /// Takes back the drag that is under way. Returns false if there is none.
    pub fn cancel_drag(&mut self) -> bool {
        let is_dragging = matches!(self.document.undo.gesture, Some(Gesture::Drag(_)));
        if is_dragging {
            self.undo(Direction::Back, None);
            self.document.undo.forget_future(|_| true);
        }
        is_dragging
    }

    /// Keeps a recovery copy of the scenario on show, which is about to be replaced.
    pub fn keep_aside(&mut self) {
        let kept = self.copies.set_aside(self.document.shared());
        self.messages.error = kept.err().map(|error| format!("{error}."));
    }

    pub fn poll(&mut self, poll: &mut Poll) {
        // The round's story may well be about something else than the reception that was looked for.
        if let Some(miss) = self.playback.poll(poll, &mut self.layout, &mut self.messages) {
            self.canvas.ask_why(miss, &self.playback, &mut self.layout);
        }
        let player = &self.playback.player;
        match self.layout.chart == Chart::Events && !player.is_starting() {
            true => {
                self.log.poll(player.history(), self.canvas.marks.selected.first().copied(), poll)
            }
            false => self.log.close(),
        }
        self.charts.poll(&self.layout, player.setup(), poll);
        if let Some(Exporting { path, mut task, .. }) =
            self.exporting.take_if(|it| !it.task.poll(poll).is_running())
        {
            match task.take_last() {
                Some(Ok(notices)) => {
                    let remarks: String =
                        notices.iter().map(|notice| format!(" {}.", capitalised(notice))).collect();
                    self.messages.tell(format!("{}{remarks}", files::written(&path)));
                }
                Some(Err(error)) => self.messages.error = Some(format!("{error}.")),
                None => {}
            }
        }
    }
}
