//! All that the window knows. Nothing here draws, or has heard of a command.

mod animation;
mod answers;
pub mod askable;
pub mod asking;
mod authoring;
mod background;
pub mod canvas;
pub mod course;
pub mod dialog;
pub mod document;
pub mod drafting;
pub mod edit;
pub mod event_log;
pub mod exporting;
pub mod file_prompt;
pub mod finder;
pub mod handing_in;
mod inspection;
pub mod journey;
pub mod lab;
pub mod layout;
pub mod manuscript;
pub mod marking;
pub mod memory;
mod moves;
mod narrating;
pub mod origin;
mod paste;
pub mod player;
pub mod preferences;
mod presenting;
pub mod recall;
pub mod recording;
pub mod run_charts;
mod sandbox;
pub mod search;
pub mod shown;
mod stamp;
mod step_layout;
pub mod studying;
mod teaching;

use crate::app::platform::task::Task;
use crate::app::state::run_charts::RunCharts;
use crate::sim::run::setup::Setup;

use std::sync::Arc;

use self::answers::Answers;
use self::canvas::Canvas;
use self::course::Course;
use self::dialog::{ColumnPrompt, Dialog};
use self::document::Document;
use self::event_log::EventLog;
use self::exporting::Exporting;
use self::inspection::SenderChoice;
use self::lab::Lab;
use self::layout::Layout;
use self::manuscript::Manuscript;
use self::marking::Marking;
use self::memory::Copies;
use self::origin::Origin;
use self::player::Player;
use self::preferences::Preferences;
use self::sandbox::Trials;
use self::search::{Found, NOT_FOUND, Until};
use crate::app::platform::store::Store;
use crate::app::platform::watch::Watch;
use crate::explain::aptness::{HiddenIdea, hidden_idea};
use crate::explain::snapshot::Snapshot;
use crate::scenario::{Loaded, Scenario};
use crate::scene::Theme;
use crate::words::capitalised;

pub struct State {
    pub document: Document,
    /// While the document is blank it holds the last run there was, which nothing shows.
    pub player: Player,
    /// Shown in place of the run while there is one.
    pub sandbox: Option<Snapshot>,
    pub trials: Trials,
    pub course: Option<Course>,
    /// While there is one, Save and the file that is watched are the lesson's.
    pub manuscript: Option<Manuscript>,
    pub answers: Answers,

    pub marking: Option<Marking>,
    pub canvas: Canvas,
    pub layout: Layout,
    /// During a presentation, the layout to go back to.
    pub presenting: Option<Layout>,
    pub chosen_sender: Option<SenderChoice>,
    pub log: EventLog,
    pub charts: RunCharts,
    pub search: Option<(Until, Task<Found>)>,
    pub preferences: Preferences,
    pub store: Store<Preferences>,
    pub copies: Copies,
    watch: Option<Watch>,
    pub exporting: Option<Exporting>,
    pub lab: Lab,
    /// The table that the scenario was read from, in case its columns were misread.
    pub table: Option<ColumnPrompt>,
    /// Good news, shown above the canvas like an error.
    pub news: Option<String>,
    pub theme: &'static Theme,
    /// What was assumed when the scenario was read.
    pub notices: Vec<String>,
    /// Shown from opening a file or choosing a protocol until the run moves or the network changes.
    pub hidden_idea: Option<HiddenIdea>,
    /// Shown above the canvas until it is dismissed or outdated.
    pub error: Option<String>,
    /// Why a field of the open dialog did not take what was typed.
    pub complaint: Option<String>,
    pub dialog: Option<Dialog>,
    /// Whether to try the system's file dialogs before our own.
    pub system_dialogs: bool,
    pub may_close: bool,
}

impl State {
    pub fn new(loaded: Loaded, origin: Option<Origin>) -> Self {
        let table = ColumnPrompt::of(origin.as_ref().map(Origin::path), loaded.preview);
        let hidden_idea = hidden_idea(&loaded.setup);
        Self {
            player: Player::new(Arc::clone(&loaded.setup)),
            document: Document::new(loaded.scenario, origin),
            sandbox: None,
            trials: Trials::default(),
            course: None,
            manuscript: None,
            answers: Answers::default(),

            marking: None,
            canvas: Canvas::default(),
            layout: Layout::default(),
            presenting: None,
            chosen_sender: None,
            log: EventLog::default(),
            charts: RunCharts::default(),
            search: None,
            preferences: Preferences::default(),
            store: Store::default(),
            copies: Copies::default(),
            watch: None,
            exporting: None,
            lab: Lab::default(),
            table,
            news: None,
            theme: &Theme::LIGHT,
            notices: loaded.notices,
            hidden_idea,
            error: None,
            complaint: None,
            dialog: None,
            system_dialogs: false,
            may_close: false,
        }
    }

    /// Forgets all that belonged to the old document, but for its run.
    pub fn start_document(&mut self, scenario: Scenario, origin: Option<Origin>) {
        if self.sandbox.is_some() {
            self.toggle_sandbox();
        }
        self.end_lesson();
        self.copies.release_download();
        if self.manuscript.is_some() {
            self.set_network_aside();
            self.document.follow_with(scenario, origin);
        } else {
            self.document = Document::new(scenario, origin);
        }
        (self.canvas, self.hidden_idea) = (Canvas::default(), None);
        (self.notices, self.error, self.search, self.table) = (Vec::new(), None, None, None);
    }

    pub fn refuse(&mut self, cause: &str) {
        self.error = Some(format!("Nothing was changed. {}.", capitalised(cause)));
    }

    /// Of the lesson that is being written, or else of the scenario.
    pub fn is_unsaved(&self) -> bool {
        self.manuscript.as_ref().map_or_else(|| self.document.is_unsaved(), Manuscript::is_unsaved)
    }

    pub fn title(&self) -> &str {
        let written =
            self.manuscript.as_ref().map(|manuscript| manuscript.lesson().title_or_untitled());
        written.unwrap_or(self.document.title())
    }

    /// Runs the changed document, keeping the place.
    pub fn show_edit(&mut self) {
        self.show_edit_of(self.document.scenario().setup().ok());
    }

    /// A blank document has no `setup`.
    pub fn show_edit_of(&mut self, setup: Option<Arc<Setup>>) {
        self.canvas.keep_selected(setup.as_ref().map_or(&[], |it| it.network.stations()));
        self.canvas.hold_still();
        self.keep_solution();
        (self.search, self.hidden_idea) = (None, None);
        self.error.take_if(|error| error.ends_with(NOT_FOUND));
        let Some(setup) = setup else {
            if self.sandbox.is_some() {
                self.toggle_sandbox();
            }
            return self.player.retire();
        };
        self.player.rerun(setup);
        if let Some(transmitters) = self.shown().sandbox_transmitters() {
            self.show_sandbox(Some(&transmitters));
        }
    }
}
