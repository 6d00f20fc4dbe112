//! Each token's life: who issued it, when and where it died, and to which.

use egui::accesskit::Role;
use egui::{CursorIcon, Pos2, Rect, ScrollArea, Sense, Ui, WidgetInfo, pos2, vec2};

use super::timeline::GUTTER;
use super::timescale::Timescale;
use crate::app::commands::{Commands, EditCommand, RunCommand};
use crate::app::state::player::Player;
use crate::app::views::{paint, style, widgets};
use crate::scene::shape::{Lettering, Pen, Sketch};
use crate::scene::{self, Badge, Theme, typeface};
use crate::sim::run::journal::{Death, TokenLife};
use crate::sim::{Label, Round};
use crate::words::grouped;

const ROW_HEIGHTS: [f32; 2] = [22.0, 34.0];
/// Upright, a row has its words under its line.
const UPRIGHT_ROW_HEIGHT: f32 = 62.0;
const BADGE_WIDTH: f32 = 44.0;

struct Chart<'a> {
    player: &'a Player,
    timescale: &'a Timescale<'a>,
    theme: &'a Theme,
    sources: Vec<Label>,
    is_upright: bool,
    /// The stretch of the timeline that it shows: under the timeline all, and upright the tokens' phase.
    places: [f64; 2],
}

pub fn show(ui: &mut Ui, player: &Player, timescale: &Timescale, commands: &mut Commands) {
    let run = player.known();
    let (lives, network) = (&run.journal().tokens, &run.setup().network);
    let Some(first) = lives.first() else {
        return widgets::note(ui, "There are no tokens. Only the BTD protocol issues any.");
    };
    let is_upright = ui.layout().is_vertical();
    let contest =
        timescale.bands.iter().find(|band| is_upright && band.phase.start >= first.issued);
    let chart = Chart {
        player,
        timescale,
        theme: style::theme(ui),
        sources: network.labels(network.sources()),
        is_upright,
        places: contest.map_or([0.0, 1.0], |band| [band.knots[0].1, band.knots[2].1]),
    };
    let shared = (ui.available_height() / lives.len() as f32).clamp(ROW_HEIGHTS[0], ROW_HEIGHTS[1]);
    let height = if is_upright { UPRIGHT_ROW_HEIGHT } else { shared };
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.vertical(|ui| {
        ScrollArea::vertical().auto_shrink(false).show_rows(
            ui,
            height,
            lives.len(),
            |ui, visible| {
                visible.for_each(|index| chart.row(ui, index, height, commands));
            },
        );
    });
}

impl Chart<'_> {
    fn row(&self, ui: &mut Ui, index: usize, height: f32, commands: &mut Commands) {
        let life = &self.player.known().journal().tokens[index];
        let (row, response) =
            ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::click());
        let words = format!("Token {} {}", life.token, self.fate(life));
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &words));
        if response.hovered() {
            ui.painter().rect_filled(row, 4.0, self.theme.ink.gamma_multiply(0.05));
        }
        paint::sketch(ui.painter(), self.sketch(row, index));
        let tip = "Go to its death, or its birth if it lives";
        if response.on_hover_cursor(CursorIcon::PointingHand).on_hover_text(tip).clicked() {
            let (round, node) =
                life.death.map_or((life.issued, life.token), |death| (death.round, death.at));
            commands
                .extend([RunCommand::Seek(round).into(), EditCommand::Select(vec![node]).into()]);
        }
    }

    fn sketch(&self, row: Rect, index: usize) -> Sketch {
        let (run, theme, mut sketch) = (self.player.known(), self.theme, Sketch::default());
        let lives = &run.journal().tokens;
        let (life, colour) =
            (&lives[index], |token: Label| scene::token_colour(&self.sources, token, theme));
        let (own, y) =
            (colour(life.token), if self.is_upright { row.top() + 20.0 } else { row.center().y });
        let axis = match self.is_upright {
            true => row.with_min_x(row.left() + BADGE_WIDTH).with_max_x(row.right() - 8.0),
            false => row.with_min_x(row.left() + GUTTER),
        };
        let at = |round: Round| {
            let share = (self.timescale.place_of(round) - self.places[0])
                / (self.places[1] - self.places[0]);
            pos2(axis.left() + share.clamp(0.0, 1.0) as f32 * axis.width(), y)
        };
        let end = at(life.death.map_or(run.round(), |death| death.round));
        let is_dead = life.death.is_some_and(|death| death.round <= self.player.round());
        let kind = if is_dead { Badge::Dead } else { Badge::Held };
        scene::badge(&mut sketch, pos2(row.left() + 18.0, y), 18.0, life.token, kind, own, theme);
        let (now, reach) =
            (at(self.player.round()), if self.is_upright { 10.0 } else { row.height() / 2.0 });
        sketch.line(at(life.issued), end, Pen::solid(4.0, own));
        sketch.circle(at(life.issued), 4.5, own, Pen::NONE);
        sketch.line(now - vec2(0.0, reach), now + vec2(0.0, reach), Pen::solid(2.0, theme.ink));
        if life.death.is_some() {
            sketch.text(end, "×", Lettering::centred(20.0, theme.failure));
        }
        if self.is_upright {
            let text = typeface::shortened(&self.fate(life), style::BODY, false, row.width());
            sketch.text(
                pos2(row.left() + 4.0, y + 22.0),
                text,
                Lettering::plain(style::BODY, theme.ink),
            );
            return sketch;
        }
        let issuer = format!("from node {}", life.token);
        sketch.text(
            pos2(row.left() + BADGE_WIDTH, y),
            issuer,
            Lettering::plain(style::SMALL, theme.soft_ink),
        );
        if let Some(death) = life.death {
            if let Some(winner) =
                lives.iter().position(|other| Some(other.token) == death.beaten_by)
            {
                let up = vec2(0.0, (index as f32 - winner as f32) * row.height());
                sketch.line(end - up, end, Pen::dashed(1.2, colour(lives[winner].token)));
            }
            caption(&mut sketch, axis, end, &self.fate(life), theme.ink);
        }
        sketch
    }

    fn fate(&self, life: &TokenLife) -> String {
        match life.death {
            Some(Death { round, at, beaten_by: Some(smaller), .. }) => {
                format!("dies at node {at} in round {}, to token {smaller}", grouped(round))
            }
            Some(Death { round, at, .. }) => {
                format!("is lost on its way to node {at} in round {}", grouped(round))
            }
            None if self.player.known().is_over() => "survives".to_owned(),
            None => "is alive so far".to_owned(),
        }
    }
}

/// After the line's end if there is room, or else above the line.
fn caption(sketch: &mut Sketch, axis: Rect, end: Pos2, text: &str, ink: egui::Color32) {
    let width = typeface::width(text, style::SMALL, false);
    let offset = if end.x + width + 40.0 < axis.right() {
        vec2(40.0, 0.0)
    } else {
        vec2(-width - 10.0, -9.0)
    };
    sketch.text(end + offset, text, Lettering::plain(style::SMALL, ink));
}
