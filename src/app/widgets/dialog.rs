//! Dialogs, which must be answered before anything else.

use egui::{Context, Frame, Id, Modal, Ui};

use super::command::{Command, Commands, UiCommand};
use super::controls;

pub trait Dialog: std::any::Any {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands);
}

/// Shows `contents` over the window, with any `complaint` under them.
pub fn modal(
    context: &Context,
    complaint: Option<&str>,
    commands: &mut Commands,
    contents: impl FnOnce(&mut Ui, &mut Commands),
) {
    let frame = Frame::window(&context.global_style()).inner_margin(18);
    let modal = Modal::new(Id::unique("dialog")).frame(frame).show(context, |ui| {
        contents(ui, commands);
        if let Some(complaint) = complaint {
            ui.colored_label(ui.visuals().error_fg_color, complaint);
        }
    });
    commands.extend(modal.should_close().then(|| UiCommand::CloseDialog.into()));
}

/// A short question with a button for each answer.
pub struct Confirm {
    question: &'static str,
    facts: String,
    /// Each with its label and its tooltip.
    answers: Vec<(String, &'static str, Option<Command>)>,
    /// The one that Enter gives.
    default: Option<usize>,
}

impl Confirm {
    pub fn new(question: &'static str, facts: impl Into<String>) -> Self {
        Self { question, facts: facts.into(), answers: Vec::new(), default: None }
    }

    pub fn answer(mut self, tip: &'static str, command: impl Into<Command>) -> Self {
        let command: Command = command.into();
        self.answers.push((command.label(), tip, Some(command)));
        self
    }

    /// The answer that does nothing.
    pub fn or(mut self, label: &str, tip: &'static str) -> Self {
        self.answers.push((label.to_owned(), tip, None));
        self
    }

    /// Enter gives the answer that was added last.
    pub fn by_default(self) -> Self {
        Self { default: Some(self.answers.len() - 1), ..self }
    }
}

impl Dialog for Confirm {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        set_width(ui, 410.0);
        ui.heading(self.question);
        ui.label(&self.facts);
        ui.add_space(8.0);
        ui.horizontal_wrapped(|ui| {
            for (index, (label, tip, command)) in self.answers.iter().enumerate() {
                let is_chosen = match self.default == Some(index) {
                    true => controls::confirmation(ui, label, tip),
                    false => ui.button(label).on_hover_text(*tip).clicked(),
                };
                if is_chosen {
                    commands.push(UiCommand::CloseDialog.into());
                    commands.extend(command.clone());
                }
            }
        });
    }
}

pub fn cancel(ui: &mut Ui, commands: &mut Commands, tip: &str) {
    controls::command_button(ui, commands, tip, UiCommand::CloseDialog);
}

/// As wide as that, or as the window allows.
pub fn set_width(ui: &mut Ui, width: f32) {
    ui.set_width(width.min(ui.ctx().content_rect().width() - 50.0));
}
