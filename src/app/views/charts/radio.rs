//! Who transmitted and who heard, node by node, in the busy rounds around the playhead.

use egui::{Stroke, Ui, vec2};

use super::gutter;
use super::node_rows::NodeRows;
use super::timeline::GUTTER;
use crate::app::commands::{Commands, EditCommand, RunCommand};
use crate::app::state::player::Player;
use crate::app::views::{style, widgets};
use crate::explain::tape::{self, Column};
use crate::scene::Marks;
use crate::scene::Theme;
use crate::words::grouped;

pub fn show(ui: &mut Ui, player: &Player, marks: &Marks, commands: &mut Commands) {
    let (tape, theme, now) = (player.tape(), style::theme(ui), player.round());
    gutter(ui, GUTTER - 30.0, |ui| {
        if let (Some(first), Some(last)) = (tape.first(), tape.last()) {
            ui.label(widgets::bold(
                format!("Rounds {} to {}", grouped(first.round), grouped(last.round)),
                style::SMALL,
            ));
        }
        for (mark, meaning, colour) in [
            ("■", "transmits", theme.reception),
            ("•", "hears", theme.soft_ink),
            ("×", "misses", theme.failure),
        ] {
            ui.label(
                egui::RichText::new(format!("{mark} {meaning}")).size(style::SMALL).color(colour),
            );
        }
        widgets::aside(ui, "Silent rounds are left out.");
    });
    NodeRows::show(
        ui,
        player.snapshot().network(),
        marks,
        "Radio chart",
        |_| tape::LENGTH,
        |rows, _| {
            let shown = tape.partition_point(|column| column.round <= now);
            match shown.checked_sub(1).filter(|&index| tape[index].round == now) {
                Some(index) => {
                    _ = rows.painter.rect_filled(
                        rows.column(index),
                        2,
                        theme.signal.gamma_multiply(0.25),
                    )
                }
                None => {
                    _ = rows.painter.vline(
                        rows.column(shown).left(),
                        rows.column(0).y_range(),
                        Stroke::new(1.5, theme.ink),
                    )
                }
            }
            for (index, column) in tape.iter().enumerate() {
                draw_column(rows, index, column, theme);
            }
            let Some((node, column)) =
                rows.pointed_at().and_then(|(node, index)| Some((node, tape.get(index)?)))
            else {
                return;
            };
            let label = player.snapshot().network().label(node);
            rows.response
                .clone()
                .on_hover_text_at_pointer(format!("Node {label}, round {}", grouped(column.round)));
            if rows.response.clicked() {
                commands.extend([
                    RunCommand::Seek(column.round).into(),
                    EditCommand::Select(vec![label]).into(),
                ]);
            }
        },
    );
}

fn draw_column(rows: &NodeRows, index: usize, column: &Column, theme: &Theme) {
    let cells = |nodes: &[usize]| -> Vec<egui::Rect> {
        nodes
            .iter()
            .filter(|node| rows.visible.contains(node))
            .map(|&node| rows.cell(node, index))
            .collect()
    };
    for cell in cells(&column.transmitters) {
        rows.painter.rect_filled(cell.shrink2(vec2(1.5, 0.3)), 1, theme.reception);
    }
    for cell in cells(&column.listeners) {
        rows.painter.circle_filled(cell.center(), (0.3 * cell.height()).min(3.0), theme.soft_ink);
    }
    for cell in cells(&column.missers) {
        let arm = (0.42 * cell.height()).min(4.0);
        for diagonal in [vec2(arm, arm), vec2(arm, -arm)] {
            rows.painter.line_segment(
                [cell.center() - diagonal, cell.center() + diagonal],
                Stroke::new(1.5, theme.failure),
            );
        }
    }
}
