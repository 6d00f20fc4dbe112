//! The window. Views draw the state and emit commands, which are carried out after the frame.
//! Each of `platform`, `state`, `commands` and `views` imports only those before it.

pub mod commands;
mod launch;
mod platform;
pub mod state;
#[cfg(test)]
mod tests;
pub mod views;

use std::path::PathBuf;
use std::time::Duration;

use egui::{Context, ThemePreference, Ui, ViewportCommand};

use self::commands::{Command, Commands, FileCommand, effects, keys};
pub use self::launch::open;
use self::state::State;
use self::state::preferences::Shade;
use self::views::style;
use crate::scenario::Loaded;

/// A presentation is laid out this many points high, whatever the screen, which makes the type large.
const PRESENTATION_HEIGHT: f32 = 620.0;

pub struct App {
    pub state: State,
    window_title: String,
}

impl App {
    pub fn new(loaded: Loaded, file: Option<PathBuf>) -> Self {
        Self { state: State::new(loaded, file), window_title: String::new() }
    }

    pub fn carry_out(&mut self, command: Command, context: &Context) {
        effects::carry_out(&mut self.state, command, context);
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.apply_preferences(&context);
        self.state.player.tick(&context, &self.state.preferences);
        self.state.look_in_on_jobs(&context, Duration::ZERO);
        self.state.update_marks();

        let mut commands = Commands::new(&self.state);
        if self.state.dialog.is_none() {
            keys::read(&context, &mut commands);
        }
        self.watch_window(&context, &mut commands);

        views::show(ui, &mut self.state, &mut commands);

        for command in commands {
            self.carry_out(command, &context);
            context.request_repaint();
        }
        if !context.input(|input| input.pointer.any_down()) {
            self.state.document.end_gesture();
            self.state.keep_unsaved_work();
        }
        self.state.keep_preferences();
    }

    fn apply_preferences(&mut self, context: &Context) {
        context.set_theme(match self.state.preferences.theme {
            Shade::Light => ThemePreference::Light,
            Shade::Dark => ThemePreference::Dark,
            Shade::System => ThemePreference::System,
        });
        self.state.theme = style::theme_of(context.theme());
        let chosen = f32::from(self.state.preferences.scale) / 100.0;
        let for_slides =
            context.content_rect().height() * context.zoom_factor() / PRESENTATION_HEIGHT;
        let zoom = if self.state.presenting.is_some() { chosen.max(for_slides) } else { chosen };
        if (zoom - context.zoom_factor()).abs() > 0.02
            || (zoom == chosen && zoom != context.zoom_factor())
        {
            context.set_zoom_factor(zoom);
        }
    }

    fn watch_window(&mut self, context: &Context, commands: &mut Commands) {
        let dropped = context
            .input(|input| input.raw.dropped_files.first().map(|file| file.path().to_owned()));
        commands.extend(dropped.map(|path| FileCommand::OpenPath(path).into()));
        if context.input(|input| input.viewport().close_requested())
            && !self.state.may_close
            && self.state.document.is_unsaved()
        {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            commands.push(FileCommand::Quit.into());
        }
        let mark = if self.state.document.is_unsaved() { "*" } else { "" };
        let title = format!("{}{mark} - sinrlab", self.state.document.title());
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
