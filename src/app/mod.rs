//! The window. Views draw the state and emit commands, which are carried out after the frame.
//! Each of `platform`, `state`, `commands` and `views` imports only those before it.

pub mod commands;
mod launch;
pub mod platform;
pub mod state;
#[cfg(test)]
mod tests;
mod typeahead;
pub mod views;
mod window;

use std::path::PathBuf;
use std::time::Duration;

use egui::{Context, Event, RawInput, ThemePreference, Ui, ViewportCommand};

use self::commands::{Command, Commands, FileCommand, HomeworkCommand, ViewCommand, effects, keys};
pub use self::launch::open;
use self::platform::shell;
pub use self::platform::shell::IS_PAGE;
use self::state::State;
use self::state::course::Course;
use self::state::manuscript::Manuscript;
use self::state::origin::Origin;
use self::state::preferences::Shade;
use self::typeahead::Typeahead;
use self::views::style;
use self::window::Window;
use crate::scenario::Loaded;

pub struct App {
    pub state: State,
    window: Window,
    typeahead: Typeahead,
    /// Whether a field had the keyboard when the last frame ended.
    was_typing: bool,
    /// Commands that wait one frame, in which the field hands over what was typed.
    waiting: Vec<Command>,
    /// The press that is being held has left a field, and the field was refused.
    is_press_void: bool,
}

impl App {
    pub fn new(loaded: Loaded, origin: Option<Origin>) -> Self {
        let state = State::new(loaded, origin);
        Self {
            state,
            window: Window::default(),
            typeahead: Typeahead::default(),
            was_typing: false,
            waiting: Vec::new(),
            is_press_void: false,
        }
    }

    pub fn carry_out(&mut self, command: Command, context: &Context) {
        effects::carry_out(&mut self.state, command, context);
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.apply_theme(&context);
        style::warm_up(&context);
        if context.input(|input| !input.events.is_empty()) {
            self.state.refresh_answer();
        }
        self.window.update(&mut self.state, &context);
        self.state.poll_tasks(&context, Duration::ZERO);
        if !self.state.document.is_blank() {
            self.state.player.tick(&context, &self.state.preferences);
        }
        self.state.travel(&context);
        self.state
            .player
            .hide_future(self.state.course.as_ref().is_some_and(Course::is_question_open));
        self.state.update_marks();

        let is_marking: bool = self.state.marking.is_some();
        let dropped: Vec<PathBuf> = shell::take_files(&context, is_marking);
        let mut commands = Commands::new(&self.state);
        if self.state.dialog.is_none() {
            keys::read(&context, self.was_typing, &mut commands);
        }
        self.heed_the_system(&context, dropped, &mut commands);

        views::show(ui, &mut self.state, &mut commands);

        let had_dialog: bool = self.state.dialog.is_some();
        self.carry_out_after_typing(commands, &context);
        if had_dialog && self.state.dialog.is_none() {
            // Else its field, though gone, would swallow the keys of two more frames.
            context.memory_mut(egui::Memory::stop_text_input);
        }
        let is_held = context.input(|input| input.pointer.any_down());
        if !is_held || self.was_typing {
            self.state.document.end_gesture();
        }
        if !is_held && !context.text_edit_focused() {
            self.state.manuscript.iter_mut().for_each(Manuscript::end_gesture);
        }
        if !is_held {
            self.state.keep_unsaved_work(&context);
        }
        self.state.keep_preferences();
        shell::announce(|| self.state.in_words());
        self.was_typing = context.text_edit_focused();
    }

    /// A field is committed before any command, and if it is refused the command is dropped.
    fn carry_out_after_typing(&mut self, commands: Commands, context: &Context) {
        let is_held = context.input(|input| input.pointer.any_down());
        if self.is_press_void {
            self.is_press_void = is_held;
            return;
        }
        if self.waiting.is_empty() && context.text_edit_focused() && commands.any_from_elsewhere() {
            context.memory_mut(egui::Memory::stop_text_input);
            self.waiting.extend(commands);
            return context.request_repaint();
        }
        let mut given: Vec<Command> = commands.into_iter().collect();
        // A tap can leave a field and click a button that is drawn before it, all in one frame.
        given.sort_by_key(|command| self.was_typing && !command.is_typed());
        let mut queue = given.into_iter().chain(std::mem::take(&mut self.waiting));
        while let Some(command) = queue.next() {
            let is_typed = command.is_typed();
            let is_complaint = matches!(command, Command::View(ViewCommand::Complain(_)));
            self.carry_out(command, context);
            context.request_repaint();
            if is_complaint || (is_typed && self.state.error.is_some()) {
                self.is_press_void = is_held && self.was_typing;
                let saves = queue.any(|dropped| {
                    matches!(dropped, Command::File(FileCommand::Save | FileCommand::SaveAs))
                });
                if let (true, Some(error)) = (saves, &mut self.state.error) {
                    *error += " Nothing was saved.";
                }
                break;
            }
        }
    }

    fn apply_theme(&mut self, context: &Context) {
        context.set_theme(match self.state.preferences.theme {
            Shade::Light => ThemePreference::Light,
            Shade::Dark => ThemePreference::Dark,
            Shade::System => ThemePreference::System,
        });
        self.state.theme = style::theme_of(context.theme());
    }

    fn heed_the_system(
        &mut self,
        context: &Context,
        dropped: Vec<PathBuf>,
        commands: &mut Commands,
    ) {
        match dropped.first() {
            Some(_) if self.state.would_mark(&dropped) => {
                commands.push(HomeworkCommand::Mark(dropped).into())
            }
            first => commands.extend(first.map(|path| FileCommand::OpenPath(path.clone()).into())),
        }
        if context.input(|input| input.viewport().close_requested()) && !self.state.may_close {
            context.send_viewport_cmd(ViewportCommand::CancelClose);
            commands.push(FileCommand::Quit.into());
        }
        if context.input(|input| input.events.contains(&Event::WindowFocused(true))) {
            self.state.refresh_recent_files();
        }
        let is_busy = self.was_typing
            || self.state.dialog.is_some()
            || context.input(|input| input.pointer.any_down());
        if !is_busy && self.state.file_has_changed(context) {
            commands.push(FileCommand::NoteChange.into());
        }
    }
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut Ui, _frame: &mut eframe::Frame) {
        self.show(ui);
    }

    fn raw_input_hook(&mut self, context: &Context, input: &mut RawInput) {
        shell::add_pasted(input);
        self.typeahead.pace(input, self.was_typing, context);
    }

    /// At some scales a line of it shows between two panels.
    fn clear_color(&self, _visuals: &egui::Visuals) -> [f32; 4] {
        self.state.theme.border.to_normalized_gamma_f32()
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}
