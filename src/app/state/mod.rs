//! All that the window knows. Nothing here draws, or has heard of a command.

mod animation;
mod background;
pub mod canvas;
pub mod course;
pub mod dialog;
pub mod document;
pub mod edit;
pub mod event_log;
pub mod exporting;
pub mod file_prompt;
mod inspection;
pub mod lab;
pub mod layout;
mod memory;
pub mod playback;
pub mod player;
pub mod preferences;
pub mod search;
pub mod shown;

use std::path::PathBuf;

use self::canvas::Canvas;
use self::course::Course;
use self::dialog::{ColumnPrompt, Dialog};
use self::document::Document;
use self::event_log::EventLog;
use self::exporting::Exporting;
use self::inspection::SenderChoice;
use self::lab::Lab;
use self::layout::Layout;
use self::player::Player;
use self::preferences::Preferences;
use self::search::Until;
use crate::app::platform::job::Job;
use crate::app::platform::recovery::Recovery;
use crate::app::platform::store::Store;
use crate::explain::snapshot::Snapshot;
use crate::scenario::{Loaded, Scenario};
use crate::scene::Theme;
use crate::sim::Round;

pub struct State {
    pub document: Document,
    pub player: Player,
    /// Shown in place of the run while there is one.
    pub sandbox: Option<Snapshot>,
    pub course: Option<Course>,
    pub canvas: Canvas,
    pub layout: Layout,
    /// During a presentation, the layout to go back to.
    pub presenting: Option<Layout>,
    pub chosen_sender: Option<SenderChoice>,
    pub log: EventLog,
    pub search: Option<(Until, Job<Round>)>,
    pub preferences: Preferences,
    pub store: Store<Preferences>,
    pub recovery: Recovery,
    pub exporting: Option<Exporting>,
    pub lab: Lab,
    /// The table that the scenario was read from, in case its columns were misread.
    pub table: Option<ColumnPrompt>,
    /// Good news, shown above the canvas like an error.
    pub news: Option<String>,
    pub theme: &'static Theme,
    /// What was assumed when the scenario was read.
    pub notices: Vec<String>,
    /// Shown above the canvas until it is dismissed or outdated.
    pub error: Option<String>,
    pub dialog: Option<Dialog>,
    /// Whether to try the system's file dialogs before our own.
    pub system_dialogs: bool,
    pub may_close: bool,
}

impl State {
    pub fn new(loaded: Loaded, file: Option<PathBuf>) -> Self {
        let table = ColumnPrompt::of(file.as_deref(), loaded.preview);
        Self {
            player: Player::new(&loaded.setup),
            document: Document::new(loaded.scenario, file),
            sandbox: None,
            course: None,
            canvas: Canvas::default(),
            layout: Layout::default(),
            presenting: None,
            chosen_sender: None,
            log: EventLog::default(),
            search: None,
            preferences: Preferences::default(),
            store: Store::default(),
            recovery: Recovery::default(),
            exporting: None,
            lab: Lab::default(),
            table,
            news: None,
            theme: &Theme::LIGHT,
            notices: loaded.notices,
            error: None,
            dialog: None,
            system_dialogs: false,
            may_close: false,
        }
    }

    /// Forgets all that belonged to the old document, but for its run.
    pub fn start_document(&mut self, scenario: Scenario, file: Option<PathBuf>) {
        if self.sandbox.is_some() {
            self.toggle_sandbox();
        }
        self.end_lesson();
        self.document = Document::new(scenario, file);
        self.canvas = Canvas::default();
        (self.notices, self.error, self.search, self.table) = (Vec::new(), None, None, None);
    }
}
