//! The running schedule. A click goes to that column's round.

use egui::Ui;

use super::gutter::{GUTTER, gutter};
use super::node_rows;
use crate::app::playback::RunCommand;
use crate::app::widgets::{self, Commands, style};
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
    // How many columns fit is known only once the matrix is laid out.
    let id: egui::Id = ui.make_persistent_id("columns that fit");
    let fitting: Option<usize> = ui.data(|data| data.get_temp(id));
    gutter(ui, GUTTER - 30.0, |ui| {
        ui.label(widgets::bold(schedule.title(), style::SMALL));
        widgets::aside(
            ui,
            schedule.place() + fitting.map_or_else(String::new, |n| schedule.paging(n)).as_str(),
        );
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
    if fitting != Some(rows.columns) {
        ui.data_mut(|data| data.insert_temp(id, rows.columns));
        ui.ctx().request_repaint();
    }
    let clicked = response.hover_pos().filter(|_| response.clicked());
    if let Some(round) = clicked.and_then(|at| schedule.round_of(&rows, rows.cell_at(at)?.1)) {
        commands.push(RunCommand::Seek(round).into());
    }
}
