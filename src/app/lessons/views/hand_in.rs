//! What a student has done so far, and their name.

use egui::{Grid, Label, RichText, ScrollArea, TextEdit, Ui};

use crate::app::lessons::handing_in::HandInForm;
use crate::app::lessons::homework_commands::HomeworkCommand;
use crate::app::widgets::{self, Commands, Dialog, UiCommand, dialog, field, style};
use crate::lesson::homework::MAX_NAME_LETTERS;
use crate::words::on_one_line;

impl Dialog for HandInForm {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        dialog::set_width(ui, 440.0);
        ui.heading("Hand in");
        let theme = style::theme(ui);
        let height = (ui.ctx().content_rect().height() - 260.0).max(60.0);
        ScrollArea::vertical().max_height(height).show(ui, |ui| {
            Grid::new("exercises").min_col_width(16.0).spacing([12.0, 2.0]).show(ui, |ui| {
                for (index, title, status, is_done) in &self.exercises {
                    ui.weak((index + 1).to_string());
                    let link = ui.link(on_one_line(title, 42)).on_hover_text("Go to this step");
                    commands
                        .extend(link.clicked().then(|| HomeworkCommand::GoToStep(*index).into()));
                    ui.add(Label::new(RichText::new(*status).color(if *is_done {
                        theme.rumour
                    } else {
                        theme.failure
                    })));
                    ui.end_row();
                }
            });
        });
        ui.add_space(4.0);
        let label = ui.label("Your name");
        let name = TextEdit::singleline(&mut self.student).char_limit(MAX_NAME_LETTERS);
        let name = ui.add(name.desired_width(f32::INFINITY)).labelled_by(label.id);
        if std::mem::take(&mut self.wants_focus) {
            field::focus_and_select(&name, &self.student);
        }
        widgets::aside(
            ui,
            "This saves one small file, which you send to your teacher. It is also the safe copy of your answers: open it here to get them back.",
        );
        ui.horizontal(|ui| {
            widgets::main_button(
                ui,
                commands,
                "Choose where to write it",
                HomeworkCommand::HandIn(self.student.clone()),
            );
            widgets::command_button(ui, commands, "Go on working", UiCommand::CloseDialog);
        });
    }
}
