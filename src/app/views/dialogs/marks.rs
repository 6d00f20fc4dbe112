//! The table of marks.

use egui::{Button, Grid, RichText, ScrollArea, Ui, Vec2, vec2};

use crate::app::commands::{Command, Commands, HomeworkCommand, ViewCommand};
use crate::app::platform::files;
use crate::app::state::marking::Marking;
use crate::app::views::{style, widgets};
use crate::homework::{self, Mark, Row};
use crate::words::{capitalised, counted, on_one_line};

const LARGEST: Vec2 = vec2(980.0, 560.0);

pub fn show(ui: &mut Ui, marking: &Marking, commands: &mut Commands) {
    let size = (ui.ctx().content_rect().size() - vec2(90.0, 80.0)).min(LARGEST);
    ui.set_width(size.x);
    ui.set_height(size.y);
    ui.heading(format!("Marks for “{}”", on_one_line(marking.lesson.title_or_untitled(), 80)));
    let (rows, files) = (&marking.rows, marking.files.len());
    ui.horizontal(|ui| {
        let tip = "A folder of them. Files can also be dropped here.";
        widgets::command_button(ui, commands, tip, HomeworkCommand::ChooseHandIns);
        for command in [HomeworkCommand::SaveMarks, HomeworkCommand::ForgetMarks].map(Command::from)
        {
            let button =
                ui.add_enabled(files > 0 && !marking.is_under_way(), Button::new(command.label()));
            commands.extend(button.clicked().then_some(command));
        }
        widgets::button(ui, commands, "Close", "The table is kept", ViewCommand::CloseDialog);
    });
    widgets::note(
        ui,
        match files {
            0 => "Choose the folder with the students' files, or drop them here. Each answer is played again against this lesson.".to_owned(),
            _ if marking.is_under_way() => format!("Marking… {} of {}", rows.len(), counted(files, "file")),
            _ => format!("{} Point at a cross for its reason.", homework::summary(rows)),
        },
    );
    if rows.is_empty() {
        return;
    }
    ScrollArea::both().auto_shrink(false).max_height(ui.available_height() - 24.0).show(ui, |ui| {
        Grid::new("marks").striped(true).min_col_width(14.0).spacing([14.0, 2.0]).show(ui, |ui| {
            widgets::aside(ui, "Student");
            widgets::aside(ui, "Score");
            for (index, step) in marking.lesson.exercises() {
                widgets::aside(ui, (index + 1).to_string()).on_hover_text(&step.title);
            }
            widgets::aside(ui, "File");
            widgets::aside(ui, "Remarks");
            ui.end_row();
            rows.iter().for_each(|row| line(ui, row, marking));
        });
    });
}

fn line(ui: &mut Ui, row: &Row, marking: &Marking) {
    let (theme, exercises) = (style::theme(ui), marking.lesson.exercises().count());
    ui.label(on_one_line(&row.student, 32));
    ui.label(widgets::bold(
        row.score().map(|score| format!("{score} of {exercises}")).unwrap_or_default(),
        style::BODY,
    ));
    for index in 0..exercises {
        let (sign, colour, tip) = match row.marks.as_ref().map(|marks| &marks[index]) {
            Ok(Mark::Right) => ("✓", theme.rumour, "Right".to_owned()),
            Ok(Mark::Wrong(reason)) => ("✗", theme.failure, capitalised(&on_one_line(reason, 400))),
            Ok(Mark::Blank) => ("–", theme.soft_ink, "No answer".to_owned()),
            Err(_) => ("", theme.soft_ink, String::new()),
        };
        ui.label(RichText::new(sign).color(colour)).on_hover_text(tip);
    }
    ui.weak(on_one_line(&files::name_of(&row.file), 32))
        .on_hover_text(row.file.display().to_string());
    ui.colored_label(theme.failure, row.warnings(&marking.rows).join(" "));
    ui.end_row();
}
