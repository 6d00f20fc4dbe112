//! The window. Views read the [`App`] and emit commands, which are carried out after the frame.

mod animation;
mod canvas;
pub mod command;
mod course;
mod dialogs;
mod document;
pub mod edit;
mod effects;
mod exporting;
mod files;
mod icons;
mod inspection;
mod job;
mod keys;
mod lab;
mod launch;
mod layout;
mod live_run;
mod menus;
mod paint;
mod panels;
mod playback;
mod player;
mod preferences;
mod recovery;
mod search;
pub mod style;
#[cfg(test)]
mod tests;
mod timescale;
mod widgets;

use std::path::PathBuf;
use std::time::Duration;

use egui::{Context, ThemePreference, Ui, ViewportCommand};

use self::canvas::Canvas;
use self::command::{Commands, FileCommand};
use self::course::Course;
use self::dialogs::{ColumnPrompt, Dialog};
use self::document::Document;
use self::exporting::Exporting;
use self::inspection::SenderChoice;
use self::job::Job;
use self::lab::Lab;
pub use self::launch::open;
use self::layout::{Chart, Layout};
use self::player::Player;
use self::preferences::{Preferences, Shade, Store};
use self::recovery::Recovery;
use self::search::{EventLog, Until};
use crate::explain::snapshot::Snapshot;
use crate::scenario::Loaded;
use crate::scene::{Layer, Theme};
use crate::sim::Round;
use crate::words::capitalised;

/// A presentation is laid out this many points high, whatever the screen, which makes the type large.
const PRESENTATION_HEIGHT: f32 = 620.0;

pub struct App {
    document: Document,
    pub player: Player,
    /// Shown in place of the run while there is one.
    sandbox: Option<Snapshot>,
    course: Option<Course>,
    canvas: Canvas,
    layout: Layout,
    /// During a presentation, the layout to go back to.
    presenting: Option<Layout>,
    chosen_sender: Option<SenderChoice>,
    log: EventLog,
    search: Option<(Until, Job<Round>)>,
    preferences: Preferences,
    store: Store,
    recovery: Recovery,
    exporting: Option<Exporting>,
    lab: Lab,
    /// The table that the scenario was read from, in case its columns were misread.
    table: Option<ColumnPrompt>,
    /// Good news, shown above the canvas like an error.
    news: Option<String>,
    theme: &'static Theme,
    /// What was assumed when the scenario was read.
    notices: Vec<String>,
    /// Shown above the canvas until it is dismissed or outdated.
    error: Option<String>,
    dialog: Option<Dialog>,
    /// Whether to try the system's file dialogs before our own.
    system_dialogs: bool,
    may_close: bool,
    window_title: String,
}

impl App {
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
            window_title: String::new(),
        }
    }

    /// Takes up the settings and any unsaved work in `folder`, and keeps them there from now on.
    fn remember_in(&mut self, folder: PathBuf) {
        let (recovery, orphan) = Recovery::open(&folder.join("recovery"));
        (self.recovery, self.dialog) =
            (recovery, orphan.map(|orphan| Dialog::Recover(Box::new(orphan))));
        (self.store, self.preferences, self.error) = Store::open(folder);
        if let Some(path) = self.document.file() {
            self.preferences.note_recent(path);
        }
        let saved = &self.preferences;
        self.layout.shows_setup = saved.shows_setup;
        self.layout.layers = saved
            .layers
            .iter()
            .fold(self.layout.layers, |layers, (&layer, &shown)| layers.with(layer, shown));
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.apply_preferences(&context);
        let mut commands = Commands::default();
        if self.dialog.is_none() {
            keys::read(&context, &mut commands);
        }
        self.watch_window(&context, &mut commands);
        self.player.tick(&context, &self.preferences);
        self.look_in_on_jobs(&context, Duration::ZERO);
        self.update_marks();

        panels::show(self, ui, &mut commands);
        canvas::show(self, ui, &mut commands);
        dialogs::show(self, &context, &mut commands);

        for command in commands {
            self.carry_out(command, &context);
            context.request_repaint();
        }
        if !context.input(|input| input.pointer.any_down()) {
            self.document.end_gesture();
            let unsaved =
                (self.document.is_unsaved() && !self.may_close).then(|| self.document.shared());
            if let Err(error) = self.recovery.keep(unsaved) {
                self.error = Some(format!("Unsaved work would not survive a crash. {error}."));
            }
        }
        self.keep_preferences();
    }

    fn apply_preferences(&mut self, context: &Context) {
        context.set_theme(match self.preferences.theme {
            Shade::Light => ThemePreference::Light,
            Shade::Dark => ThemePreference::Dark,
            Shade::System => ThemePreference::System,
        });
        self.theme = style::theme_of(context.theme());
        let chosen = f32::from(self.preferences.scale) / 100.0;
        let for_slides =
            context.content_rect().height() * context.zoom_factor() / PRESENTATION_HEIGHT;
        let zoom = if self.presenting.is_some() { chosen.max(for_slides) } else { chosen };
        if (zoom - context.zoom_factor()).abs() > 0.02
            || (zoom == chosen && zoom != context.zoom_factor())
        {
            context.set_zoom_factor(zoom);
        }
    }

    /// What a lesson, the sandbox or a presentation opens and hides is not the user's choice.
    fn keep_preferences(&mut self) {
        if self.course.is_none() && self.sandbox.is_none() && self.presenting.is_none() {
            let (layers, usual) = (self.layout.layers, Layout::default().layers);
            let changed =
                Layer::ALL.into_iter().filter(|&layer| layers.shows(layer) != usual.shows(layer));
            self.preferences.layers = changed.map(|layer| (layer, layers.shows(layer))).collect();
            self.preferences.shows_setup = self.layout.shows_setup;
        }
        if let Err(error) = self.store.keep(&self.preferences) {
            self.error = Some(format!("The settings will not be remembered. {error}."));
        }
    }

    fn look_in_on_jobs(&mut self, context: &Context, patience: Duration) {
        if self.layout.chart == Chart::Events {
            self.log.update(
                self.player.history(),
                self.canvas.marks.selected.first().copied(),
                patience,
            );
        } else {
            self.log.close();
        }
        if let Some((until, job)) = &mut self.search {
            if let Some(round) = job.collect(patience).pop() {
                self.player.seek(round);
                self.search = None;
            } else if job.is_done() {
                self.error = Some(format!("“{}” does not happen after this round.", until.title()));
                self.search = None;
            }
        }
        if let Some(Exporting { path, job }) = &mut self.exporting {
            match job.collect(patience).pop() {
                Some(Ok(notices)) => {
                    let remarks: String =
                        notices.iter().map(|notice| format!(" {}.", capitalised(notice))).collect();
                    self.news = Some(format!("Exported {}.{remarks}", path.display()));
                }
                Some(Err(error)) => self.error = Some(format!("{error}.")),
                None => {}
            }
            self.exporting.take_if(|exporting| exporting.job.is_done());
        }
        if self.lab.poll(patience)
            || self.log.is_listing()
            || self.search.is_some()
            || self.exporting.is_some()
        {
            context.request_repaint_after(job::REFRESH);
        }
    }

    fn watch_window(&mut self, context: &Context, commands: &mut Commands) {
        let dropped = context
            .input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        commands.extend(dropped.map(|path| FileCommand::OpenPath(path).into()));
        if context.input(|input| input.viewport().close_requested())
            && !self.may_close
            && self.document.is_unsaved()
        {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            commands.push(FileCommand::Quit.into());
        }
        let mark = if self.document.is_unsaved() { "*" } else { "" };
        let title = format!("{}{mark} - sinrlab", self.document.title());
        if title != self.window_title {
            context.send_viewport_cmd(ViewportCommand::Title(title.clone()));
            self.window_title = title;
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        self.show(ui);
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}
