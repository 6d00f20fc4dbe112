//! One frame of the window: input, tasks, views, and then the commands that the views gave.

use std::path::PathBuf;
use std::time::Duration;

use egui::{Context, Event, RawInput, ThemePreference, Ui, ViewportCommand};

use super::state::State;
use super::switches::Switches;
use super::typeahead::Typeahead;
use super::window::Window;
use super::{arrangement, keys, reload, routing};
use crate::app::document::{FileCommand, Origin, Workspace};
use crate::app::edit::{Edit, Gesture};
use crate::app::lessons::{HomeworkCommand, LessonSession, Revision, WriteCommand};
use crate::app::platform::shell;
use crate::app::settings::ThemeChoice;
use crate::app::widgets::{Command, Commands, UiCommand, style};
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
        routing::carry_out(&mut self.state, &command, context);
    }

    pub fn show(&mut self, ui: &mut Ui) {
        let context = ui.ctx().clone();
        self.apply_theme(&context);
        style::warm_up(&context);
        if context.input(|input| !input.events.is_empty()) {
            self.state.lessons.refresh_answer(&mut self.state.workspace);
        }
        self.window.update(&mut self.state, &context);
        self.state.poll_tasks(&context, Duration::ZERO);
        if !self.state.workspace.document.is_blank() {
            self.state.workspace.playback.player.tick(&context, &self.state.workspace.preferences);
        }
        self.state.lessons.advance_transition(&mut self.state.workspace, &context);
        self.state.workspace.playback.player.hide_future(
            self.state.lessons.session.as_ref().is_some_and(LessonSession::is_question_open),
        );
        let Workspace { canvas, playback, layout, charts, .. } = &mut self.state.workspace;
        canvas.update_marks(playback, layout);
        charts.keep_pace(playback.player.round());
        canvas.follow_action(playback.snapshot());

        let is_marking: bool = self.state.lessons.marking.is_some();
        let dropped: Vec<PathBuf> = shell::take_files(&context, is_marking);
        let mut commands = Commands::new(Switches::of(&self.state));
        if !self.state.has_dialog() {
            keys::read(&context, self.was_typing, &mut commands);
        }
        self.heed_the_system(&context, dropped, &mut commands);

        arrangement::show(ui, &mut self.state, &mut commands);

        let had_dialog: bool = self.state.has_dialog();
        self.carry_out_after_typing(commands, &context);
        if had_dialog && !self.state.has_dialog() {
            // Else its field, though gone, would swallow the keys of two more frames.
            context.memory_mut(egui::Memory::stop_text_input);
        }
        let is_held = context.input(|input| input.pointer.any_down());
        self.state.workspace.document.undo.gesture.take_if(|gesture| match gesture {
            Gesture::Drag(_) => !is_held || self.was_typing,
            Gesture::Typing(_) => !is_held && !context.text_edit_focused(),
        });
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
        if self.waiting.is_empty()
            && context.text_edit_focused()
            && !commands.given.iter().all(is_typed)
        {
            context.memory_mut(egui::Memory::stop_text_input);
            self.waiting.extend(commands.given);
            return context.request_repaint();
        }
        let mut given: Vec<Command> = commands.given;
        // A tap can leave a field and click a button that is drawn before it, all in one frame.
        given.sort_by_key(|command| self.was_typing && !is_typed(command));
        let mut queue = given.into_iter().chain(std::mem::take(&mut self.waiting));
        while let Some(command) = queue.next() {
            let is_typed = is_typed(&command);
            let is_complaint = matches!(command.get(), Some(UiCommand::Complain(_)));
            self.carry_out(command, context);
            context.request_repaint();
            if is_complaint || (is_typed && self.state.workspace.messages.error.is_some()) {
                self.is_press_void = is_held && self.was_typing;
                let saves = queue.any(|dropped| {
                    matches!(dropped.get(), Some(FileCommand::Save | FileCommand::SaveAs))
                });
                if let (true, Some(error)) = (saves, &mut self.state.workspace.messages.error) {
                    *error += " Nothing was saved.";
                }
                break;
            }
        }
    }

    fn apply_theme(&mut self, context: &Context) {
        context.set_theme(match self.state.workspace.preferences.theme {
            ThemeChoice::Light => ThemePreference::Light,
            ThemeChoice::Dark => ThemePreference::Dark,
            ThemeChoice::System => ThemePreference::System,
        });
    }

    fn heed_the_system(
        &mut self,
        context: &Context,
        dropped: Vec<PathBuf>,
        commands: &mut Commands,
    ) {
        match dropped.first() {
            Some(_) if self.state.lessons.would_mark(&self.state.workspace.messages, &dropped) => {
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
            || self.state.has_dialog()
            || context.input(|input| input.pointer.any_down());
        if !is_busy && reload::has_file_changed(&mut self.state, context) {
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
    fn clear_color(&self, visuals: &egui::Visuals) -> [f32; 4] {
        style::theme_of(egui::Theme::from_dark_mode(visuals.dark_mode))
            .border
            .to_normalized_gamma_f32()
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}

/// Whether it is of a kind that a field gives when the typing is done.
fn is_typed(command: &Command) -> bool {
    command.get::<Edit>().is_some()
        || matches!(command.get(), Some(UiCommand::Complain(_)))
        || matches!(
            command.get(),
            Some(WriteCommand::Revise(Revision::Replace(_) | Revision::Retitle(_), _))
        )
}
