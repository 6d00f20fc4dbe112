//! The phase's pseudocode, with the running lines lit.

use egui::{Align, Color32, Frame, Layout, Margin, Rect, Sense, Shape, Stroke, Ui, vec2};

use crate::app::state::player::Player;
use crate::app::views::glossed::Glossed;
use crate::app::views::panels::phase;
use crate::app::views::{style, widgets};
use crate::explain::pseudocode::{self, Line};
use crate::explain::snapshot::Snapshot;
use crate::sim::node::reason::Rule;
use crate::sim::{Label, NodeIndex};
use crate::words;

const INDENT: f32 = 12.0;

/// A presentation has the code at the `size` of its caption, and only its place in the paper.
pub fn show(ui: &mut Ui, player: &Player, selected: Option<NodeIndex>, size: Option<f32>) {
    let (run, own) = (player.now(), selected.map(|node| player.memory(node)).unwrap_or_default());
    ui.vertical(|ui| code(ui, player.snapshot(), &own.rules, selected, size));
    let Some(kind) = run.journal().phase_at(run.round().max(1)).map(|phase| phase.kind) else {
        return;
    };
    match size {
        None => phase::in_the_paper(ui, kind, run.setup().protocol),
        Some(_) if kind.paper.is_empty() => {}
        Some(_) => _ = ui.label(format!("“{}” in the paper: {}", kind.title, kind.paper)),
    }
}

fn code(
    ui: &mut Ui,
    snapshot: &Snapshot,
    own: &[Rule],
    selected: Option<NodeIndex>,
    size: Option<f32>,
) {
    let lines = pseudocode::lines(snapshot, own);
    if lines.is_empty() {
        return widgets::note(ui, pseudocode::NONE);
    }
    ui.spacing_mut().item_spacing = vec2(4.0, 0.0);
    ui.spacing_mut().interact_size.y = 17.0;
    let followed: Option<Label> = selected.map(|node| snapshot.network().label(node));
    let rows: Vec<Rect> = lines
        .iter()
        .map(|line| show_line(ui, line, followed, size.unwrap_or(style::BODY)))
        .collect();
    if size.is_some() {
        // Nobody is at the pointer to scroll, so the first lit line comes into view by itself.
        let lit = lines.iter().zip(rows).find(|(line, _)| !line.running.is_empty());
        let (id, round) = (ui.scope_id().with("followed"), snapshot.moment.round);
        if ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id), round)) != round {
            lit.inspect(|(_, row)| ui.scroll_to_rect(*row, None));
        }
        ui.add_space(6.0);
        widgets::aside(ui, pseudocode::NOTE);
        return;
    }
    ui.add_space(6.0);
    let Some(node) = selected else {
        return widgets::note(
            ui,
            "Lit lines run in this round, at the nodes named. Click a node to follow its own line.",
        );
    };
    let label = snapshot.network().label(node);
    widgets::aside(
        ui,
        match lines.iter().any(|line| line.is_own) {
            _ if snapshot.run.disturbance().has_crashed(node) => {
                format!("Node {label} has crashed.")
            }
            true if lines.iter().any(|line| line.running.contains(&label)) => {
                pseudocode::arrow_note(label)
            }
            true => {
                format!("The hollow arrow marks what node {label} did last, in an earlier round.")
            }
            false if snapshot.moment.nodes[node].awake => {
                format!("Node {label} has only listened lately.")
            }
            false => format!("Node {label} is asleep."),
        },
    );
}

fn show_line(ui: &mut Ui, line: &Line, followed: Option<Label>, size: f32) -> Rect {
    let (theme, is_lit) = (style::theme(ui), !line.running.is_empty());
    let fill = if is_lit { theme.lit() } else { Color32::TRANSPARENT };
    let row = Frame::new().fill(fill).corner_radius(3).inner_margin(Margin::symmetric(2, 1)).show(
        ui,
        |ui| {
            ui.set_width(ui.available_width());
            ui.horizontal_top(|ui| {
                let (margin, _) = ui.allocate_exact_size(
                    vec2(6.0 + INDENT * f32::from(line.depth), 1.3 * size),
                    Sense::hover(),
                );
                if line.is_own {
                    let tip = margin.left_center() + vec2(7.0, 0.0);
                    let is_now: bool = followed.is_some_and(|node| line.running.contains(&node));
                    ui.painter().add(Shape::convex_polygon(
                        vec![tip, tip + vec2(-7.0, 4.5), tip + vec2(-7.0, -4.5)],
                        if is_now { theme.accent } else { Color32::TRANSPARENT },
                        Stroke::new(1.0, theme.accent),
                    ));
                }
                // The names come first, so that a long line makes way for them.
                ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
                    if is_lit {
                        ui.label(widgets::bold(line.runners(), size - 1.5));
                    }
                    ui.vertical(|ui| ui.add(Glossed::new(line.text, size).without_underlines()));
                });
            });
        },
    );
    let rect = row.response.rect;
    if is_lit {
        row.response.on_hover_text(format!("Run in this round by {}", words::nodes(&line.running)));
    }
    rect
}
