//! The class's scripts for one step, best first, among the built-in protocols.

use std::sync::Arc;

use egui::{Grid, Id, RichText, Ui};

use crate::app::lessons::homework_commands::HomeworkCommand;
use crate::app::widgets::{self, Commands, style};
use crate::lesson::Lesson;
use crate::lesson::homework::{self, Ranked, Row};
use crate::words::{grouped, listed, on_one_line};

/// Returns the step whose ranking is chosen in place of the marks.
pub fn tabs(ui: &mut Ui, lesson: &Lesson) -> Option<usize> {
    let steps = lesson.exercises().filter(|(_, step)| step.protocol_task().is_some());
    let steps: Vec<usize> = steps.map(|(index, _)| index).collect();
    steps.first()?;
    let id = Id::unique("ranking on show");
    let mut chosen: Option<usize> = ui.data(|data| data.get_temp(id)).flatten();
    chosen.take_if(|index| !steps.contains(index));
    ui.horizontal(|ui| {
        widgets::segmented(ui, |ui| {
            ui.selectable_value(&mut chosen, None, "Marks");
            for &index in &steps {
                ui.selectable_value(&mut chosen, Some(index), format!("Ranking {}", index + 1))
                    .on_hover_text(&lesson.steps[index].title);
            }
        });
    });
    ui.data_mut(|data| data.insert_temp(id, chosen));
    chosen
}

pub fn show(ui: &mut Ui, rows: &[Row], index: usize, commands: &mut Commands) {
    let theme = style::theme(ui);
    Grid::new("ranking").striped(true).spacing([22.0, 2.0]).show(ui, |ui| {
        for heading in
            ["Rank", "Protocol", "Solved", "Rounds on those", "First failure", "The same script as"]
        {
            widgets::aside(ui, heading);
        }
        ui.end_row();
        for Ranked { row, rank, name, card } in homework::ranking(rows, index) {
            let ink = if row.is_some() { theme.ink } else { theme.faint_ink };
            let rank = rank.map_or("built in".into(), grouped);
            let solved: String = format!("{} of {}", card.solved(), card.0.len());
            for cell in [rank, on_one_line(name, 32), solved, grouped(card.rounds())] {
                ui.colored_label(ink, cell);
            }
            if let Some((row, network)) =
                row.and_then(|row| Some((row, row.solutions.get(&index)?)))
            {
                let failure: String = match card.first_failure() {
                    Some((at, cause)) => on_one_line(&format!("Network {}: {cause}", at + 1), 48),
                    None => "None. See it run".to_owned(),
                };
                let open =
                    || HomeworkCommand::ShowSolution(index, Arc::clone(network), name.into());
                commands.extend(ui.link(failure).clicked().then(|| open().into()));
                ui.label(RichText::new(listed(&row.twins(rows, index))).color(theme.failure));
            }
            ui.end_row();
        }
    });
}
