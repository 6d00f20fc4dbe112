//! The running schedule. A click goes to that column's round.

use egui::Ui;

use super::timeline::GUTTER;
use super::{gutter, node_rows};
use crate::app::commands::{Commands, RunCommand};
use crate::app::views::{style, widgets};
use crate::explain::snapshot::Snapshot;
use crate::scene::Marks;
use crate::scene::charts::schedule::{NO_SCHEDULE, NOTE, Schedule};

pub fn show(ui: &mut Ui, snapshot: &Snapshot, marks: &Marks, commands: &mut Commands) {
    let theme = style::theme(ui);
    let Some(schedule) = Schedule::of(snapshot) else {
        let why = if snapshot.moment.round == 0 {
            "Step into the run to see its schedule."
        } else {
            NO_SCHEDULE
        };
        return widgets::note(ui, why);
    };
    gutter(ui, GUTTER - 30.0, |ui| {
        ui.label(widgets::bold(schedule.title(), style::SMALL));
        widgets::aside(ui, schedule.place());
        widgets::aside(ui, NOTE);
    });
    let (rows, response) = node_rows::show(
        ui,
        snapshot.network(),
        marks,
        "Schedule matrix",
        |width| schedule.columns_within(width),
        |rows| schedule.draw(rows, theme),
    );
    let clicked = response.hover_pos().filter(|_| response.clicked());
    if let Some(round) = clicked.and_then(|at| schedule.round_of(&rows, rows.cell_at(at)?.1)) {
        commands.push(RunCommand::Seek(round).into());
    }
}
