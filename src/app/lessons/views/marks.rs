//! The table of marks.

use std::sync::Arc;

use egui::{Button, Grid, Label, RichText, ScrollArea, Ui, Vec2, vec2};

use super::ranking;
use crate::app::lessons::homework_commands::HomeworkCommand;
use crate::app::lessons::marking::Marking;
use crate::app::platform::files;
use crate::app::platform::shell::IS_PAGE;
use crate::app::widgets::{self, Command, Commands, UiCommand, style};
use crate::lesson::homework::{self, Mark, Row};
use crate::words::{capitalised, counted, on_one_line};

const LARGEST: Vec2 = vec2(980.0, 560.0);
const REMARKS_WIDTH: f32 = 380.0;
const LEAST_REMARKS_WIDTH: f32 = 160.0;
const SCROLL_BAR: f32 = 14.0;

pub fn show(ui: &mut Ui, marking: &Marking, commands: &mut Commands) {
    let size = (ui.ctx().content_rect().size() - vec2(90.0, 80.0)).min(LARGEST);
    ui.set_width(size.x);
    ui.set_height(size.y);
    ui.heading(format!("Marks for “{}”", on_one_line(marking.lesson.title_or_untitled(), 80)));
    let (rows, files) = (&marking.rows, marking.files.len());
    ui.horizontal(|ui| {
        let tip = "Files can also be dropped here.";
        widgets::command_button(ui, commands, tip, HomeworkCommand::ChooseHandIns);
        for command in
            [HomeworkCommand::SaveMarks(None), HomeworkCommand::ForgetMarks].map(Command::from)
        {
            let button =
                ui.add_enabled(files > 0 && !marking.is_under_way(), Button::new(command.label()));
            commands.extend(button.clicked().then_some(command));
        }
        widgets::button(ui, commands, "Close", "The table is kept", UiCommand::CloseDialog);
    });
    widgets::note(
        ui,
        match files {
            0 => format!(
                "Choose {}the students' files or a zip of them, or drop them here. Each answer is played again against this lesson.",
                if IS_PAGE { "" } else { "the folder with " }
            ),
            _ if marking.is_under_way() => {
                format!("Marking… {} so far", counted(rows.len(), "file"))
            }
            _ if let Some(path) = &marking.saved => files::written(path),
            _ => format!(
                "{} The columns are the steps; click a task's mark to see the student's network.",
                homework::summary(rows)
            ),
        },
    );
    if rows.is_empty() {
        return;
    }
    let ranked: Option<usize> = ranking::tabs(ui, &marking.lesson);
    ScrollArea::both().auto_shrink(false).max_height(ui.available_height() - 24.0).show(ui, |ui| {
        if let Some(index) = ranked {
            return ranking::show(ui, rows, index, commands);
        }
        Grid::new("marks")
            .striped(true)
            .min_col_width(14.0)
            .max_col_width(REMARKS_WIDTH)
            .spacing([14.0, 2.0])
            .show(ui, |ui| {
                widgets::aside(ui, "Student");
                widgets::aside(ui, "Score");
                for (index, step) in marking.lesson.exercises() {
                    widgets::aside(ui, (index + 1).to_string()).on_hover_text(&step.title);
                }
                widgets::aside(ui, "File");
                widgets::aside(ui, "Remarks");
                ui.end_row();
                let (marked, refused): (Vec<&Row>, Vec<&Row>) =
                    rows.iter().partition(|row| row.marks.is_ok());
                marked.into_iter().chain(refused).for_each(|row| line(ui, row, marking, commands));
            });
    });
}

fn line(ui: &mut Ui, row: &Row, marking: &Marking, commands: &mut Commands) {
    let (theme, exercises) = (style::theme(ui), marking.lesson.exercises().count());
    ui.label(on_one_line(&row.student, 32));
    ui.label(widgets::bold(
        row.score().map(|score| format!("{score} of {exercises}")).unwrap_or_default(),
        style::BODY,
    ));
    for (index, (step, _)) in marking.lesson.exercises().enumerate() {
        let (sign, colour, tip) = match row.marks.as_ref().map(|marks| &marks[index]) {
            Ok(Mark::Right) => ("✓", theme.rumour, "Right".to_owned()),
            Ok(Mark::Wrong(reason)) => ("✗", theme.failure, capitalised(&on_one_line(reason, 400))),
            Ok(Mark::Blank) => ("–", theme.soft_ink, "No answer".to_owned()),
            Err(_) => ("", theme.soft_ink, String::new()),
        };
        let sign = RichText::new(sign).color(colour);
        match row.solutions.get(&step) {
            None => _ = ui.label(sign).on_hover_text(tip),
            Some(network) => {
                let link = ui.link(sign).on_hover_text(format!("{tip}. Click to see the network."));
                let show = || {
                    HomeworkCommand::ShowSolution(step, Arc::clone(network), row.student.clone())
                };
                commands.extend(link.clicked().then(|| show().into()));
            }
        }
    }
    ui.weak(without_its_middle(&files::name_of(&row.file)))
        .on_hover_text(row.file.display().to_string());
    let is_urgent: bool = !row.warnings(&marking.rows).is_empty();
    let remarks = RichText::new(row.remarks(&marking.lesson, &marking.rows)).size(style::SMALL);
    let remarks = remarks.color(if is_urgent { theme.failure } else { theme.soft_ink });
    let room: f32 = ui.clip_rect().right() - ui.cursor().left() - SCROLL_BAR;
    ui.vertical(|ui| {
        ui.set_width(room.clamp(LEAST_REMARKS_WIDTH, REMARKS_WIDTH));
        ui.add(Label::new(remarks).wrap());
    });
    ui.end_row();
}

/// Students' files differ at their start, and a second copy at its end.
fn without_its_middle(name: &str) -> String {
    let [start, end]: [usize; 2] = [22, 12];
    let letters: usize = name.chars().count();
    if letters <= start + end + 1 {
        return on_one_line(name, letters);
    }
    on_one_line(name, start)
        + on_one_line(&String::from_iter(name.chars().skip(letters - end)), end).as_str()
}
