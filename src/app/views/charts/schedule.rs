//! The running schedule as a matrix of labels by slots.

use egui::{Stroke, StrokeKind, Ui, vec2};

use super::gutter;
use super::node_rows::NodeRows;
use super::timeline::GUTTER;
use crate::app::commands::{Commands, RunCommand};
use crate::app::views::{style, widgets};
use crate::explain::snapshot::Snapshot;
use crate::scene::Marks;
use crate::words::grouped;

const LEAST_COLUMN_WIDTH: f32 = 7.0;

pub fn show(ui: &mut Ui, snapshot: &Snapshot, marks: &Marks, commands: &mut Commands) {
    let theme = style::theme(ui);
    let Some(matrix) = snapshot.moment.cue.matrix else {
        let why = if snapshot.moment.round == 0 {
            "Step into the run to see its schedule."
        } else {
            "No schedule governs this round."
        };
        return widgets::note(ui, why);
    };
    let (present, all) = (matrix.column_at(snapshot.moment.round), matrix.pattern.columns());
    gutter(ui, GUTTER - 30.0, |ui| {
        ui.label(widgets::bold(matrix.pattern.title(), style::SMALL));
        widgets::aside(ui, format!("Column {} of {}", grouped(present + 1), grouped(all)));
        widgets::aside(
            ui,
            "A mark means that the node may transmit there. Bold rows are active now.",
        );
    });
    let columns = |width: f32| all.min((width / LEAST_COLUMN_WIDTH) as u64) as usize;
    NodeRows::show(ui, snapshot.network(), marks, "Schedule matrix", columns, |rows, columns| {
        // A schedule too wide for the window is shown a page at a time.
        let first = present - present % columns as u64;
        let lit = rows.column((present - first) as usize);
        rows.painter.rect(
            lit,
            2,
            theme.signal.gamma_multiply(0.22),
            Stroke::new(1.0, theme.reception),
            StrokeKind::Middle,
        );
        for node in rows.visible.clone() {
            let (seat, report) = (snapshot.run.seat(node), &snapshot.moment.nodes[node].report);
            let transmits = snapshot.moment.air.sent_by(node).is_some();
            let is_active =
                transmits || report.grip.is_some() || report.is_root || report.is_candidate;
            for column in
                (first..all).take(columns).filter(|&column| matrix.pattern.admits(seat, column))
            {
                let colour = match (transmits && column == present, is_active) {
                    (true, _) => theme.reception,
                    (_, true) => theme.ink,
                    _ => theme.link,
                };
                rows.painter.rect_filled(
                    rows.cell(node, (column - first) as usize).shrink2(vec2(1.5, 0.5)),
                    1,
                    colour,
                );
            }
        }
        if let Some((_, column)) =
            rows.pointed_at().filter(|at| rows.response.clicked() && first + (at.1 as u64) < all)
        {
            commands.push(RunCommand::Seek(matrix.first_round(first + column as u64)).into());
        }
    });
}
