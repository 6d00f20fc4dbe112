//! The window. Views read the [`App`] and emit [`Command`]s, which are carried out after the frame.

mod canvas;
mod command;
mod dialogs;
mod document;
mod edit;
mod effects;
mod files;
mod icons;
mod launch;
mod live_run;
mod paint;
mod panels;
mod player;
mod style;
#[cfg(test)]
mod tests;
mod timescale;
mod widgets;

use std::path::PathBuf;

use egui::{Ui, ViewportCommand};

use self::canvas::Canvas;
use self::command::{Command, Commands};
use self::dialogs::Dialog;
use self::document::Document;
pub use self::launch::open;
use self::player::Player;
use crate::scenario::Loaded;
use crate::scene::{Layers, Theme};

pub struct App {
    document: Document,
    player: Player,
    canvas: Canvas,
    layers: Layers,
    theme: &'static Theme,
    shows_setup: bool,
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
    fn new(loaded: Loaded, file: Option<PathBuf>) -> Self {
        Self {
            player: Player::new(&loaded.setup),
            notices: loaded.notices,
            error: None,
            document: Document::new(loaded.scenario, file),
            canvas: Canvas::default(),
            layers: Layers::default(),
            theme: &Theme::LIGHT,
            shows_setup: true,
            dialog: None,
            system_dialogs: false,
            may_close: false,
            window_title: String::new(),
        }
    }

    fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.theme = style::theme_of(context.theme());
        let mut commands = Commands::default();
        if self.dialog.is_none() {
            command::read_keys(&context, &mut commands);
        }
        self.watch_window(&context, &mut commands);
        self.player.tick(&context);

        panels::show(self, ui, &mut commands);
        canvas::show(self, ui, &mut commands);
        dialogs::show(self, &context, &mut commands);

        for command in commands {
            self.carry_out(command, &context);
            context.request_repaint();
        }
        if !context.input(|input| input.pointer.any_down()) {
            self.document.end_gesture();
        }
    }

    fn watch_window(&mut self, context: &egui::Context, commands: &mut Commands) {
        let dropped = context
            .input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        commands.extend(dropped.map(Command::OpenPath));
        if context.input(|input| input.viewport().close_requested())
            && !self.may_close
            && self.document.is_unsaved()
        {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            commands.push(Command::Quit);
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
}
