//! Each token's life: who issued it, when and where it died, and to which.

use egui::accesskit::Role;
use egui::{CursorIcon, Rect, ScrollArea, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

use super::timeline::GUTTER;
use super::timescale::Timescale;
use crate::app::commands::{Commands, EditCommand, RunCommand};
use crate::app::state::player::Player;
use crate::app::views::{paint, style, widgets};
use crate::scene::shape::{Lettering, Pen, Sketch};
use crate::scene::{self, Badge, typeface};
use crate::sim::Round;
use crate::sim::run::journal::{Death, TokenLife};
use crate::words::grouped;

const ROW_HEIGHTS: [f32; 2] = [22.0, 34.0];

pub fn show(ui: &mut Ui, player: &Player, timescale: &Timescale, commands: &mut Commands) {
    let (run, theme) = (player.latest(), style::theme(ui));
    let (lives, network) = (&run.journal().tokens, &run.setup().network);
    if lives.is_empty() {
        return widgets::note(ui, "Only the BTD protocol has tokens.");
    }
    let sources = network.labels(network.sources());
    let colour = |token| scene::token_colour(&sources, token, theme);
    let height = (ui.available_height() / lives.len() as f32).clamp(ROW_HEIGHTS[0], ROW_HEIGHTS[1]);
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.vertical(|ui| {
        ScrollArea::vertical().auto_shrink(false).show_rows(
            ui,
            height,
            lives.len(),
            |ui, visible| {
                for (index, life) in lives.iter().enumerate().take(visible.end).skip(visible.start)
                {
                    let (row, response) =
                        ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click());
                    let fate = fate(life);
                    response.widget_info(|| {
                        WidgetInfo::labeled(
                            Role::Button,
                            true,
                            format!("Token {} {fate}", life.token),
                        )
                    });
                    let axis = row.with_min_x(row.left() + GUTTER);
                    let x_of = |round: Round| {
                        axis.left() + timescale.place_of(round) as f32 * axis.width()
                    };
                    let y = row.center().y;
                    let end = pos2(x_of(life.death.map_or(run.round(), |death| death.round)), y);
                    let mut sketch = Sketch::default();
                    if response.hovered() {
                        sketch.rect(row, 4.0, theme.ink.gamma_multiply(0.05), Pen::NONE);
                    }
                    let is_dead = life.death.is_some_and(|death| death.round <= player.round());
                    let kind = if is_dead { Badge::Dead } else { Badge::Held };
                    scene::badge(
                        &mut sketch,
                        pos2(row.left() + 18.0, y),
                        18.0,
                        life.token,
                        kind,
                        colour(life.token),
                        theme,
                    );
                    sketch.text(
                        pos2(row.left() + 44.0, y),
                        format!("from node {}", life.token),
                        Lettering::plain(style::SMALL, theme.soft_ink),
                    );
                    sketch.line(
                        pos2(x_of(life.issued), y),
                        end,
                        Pen::solid(4.0, colour(life.token)),
                    );
                    sketch.circle(pos2(x_of(life.issued), y), 4.5, colour(life.token), Pen::NONE);
                    if let Some(death) = life.death {
                        if let Some(winner) =
                            lives.iter().position(|other| Some(other.token) == death.beaten_by)
                        {
                            let rows_up = index as f32 - winner as f32;
                            sketch.line(
                                end - vec2(0.0, rows_up * height),
                                end,
                                Pen::dashed(1.2, colour(lives[winner].token)),
                            );
                        }
                        sketch.text(end, "×", Lettering::centred(20.0, theme.failure));
                        caption(&mut sketch, axis, end, &fate, theme.ink);
                    }
                    paint::sketch(ui.painter(), sketch);
                    ui.painter().vline(
                        x_of(player.round()),
                        row.y_range(),
                        Stroke::new(2.0, theme.ink),
                    );
                    if response
                        .on_hover_cursor(CursorIcon::PointingHand)
                        .on_hover_text("Go to its death, or its birth if it lives")
                        .clicked()
                    {
                        let (round, node) = life
                            .death
                            .map_or((life.issued, life.token), |death| (death.round, death.at));
                        commands.extend([
                            RunCommand::Seek(round).into(),
                            EditCommand::Select(vec![node]).into(),
                        ]);
                    }
                }
            },
        );
    });
}

fn fate(life: &TokenLife) -> String {
    match life.death {
        Some(Death { round, at, beaten_by: Some(smaller), .. }) => {
            format!("dies at node {at} in round {}, to token {smaller}", grouped(round))
        }
        Some(Death { round, at, .. }) => {
            format!("is lost on its way to node {at} in round {}", grouped(round))
        }
        None => "survives".to_owned(),
    }
}

/// After the line's end if there is room, or else above the line.
fn caption(sketch: &mut Sketch, axis: Rect, end: egui::Pos2, text: &str, ink: egui::Color32) {
    let width = typeface::width(text, style::SMALL, false);
    let offset = if end.x + width + 40.0 < axis.right() {
        vec2(40.0, 0.0)
    } else {
        vec2(-width - 10.0, -9.0)
    };
    sketch.text(end + offset, text, Lettering::plain(style::SMALL, ink));
}
