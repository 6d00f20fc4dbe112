//! The direction in which backbone edges are being made: an arrow from a box to the box that way.

use std::collections::BTreeSet;

use ecolor::Color32;
use emath::{Pos2, Rect};

use super::shape::{Sketch, Stroke};
use super::{DrawContext, Theme, cue, glyphs};
use crate::sim::NodeIndex;
use crate::sim::radio::grid::{BOX_SIDE, GridBox};

/// More arrows, or smaller boxes, would only blur the picture.
const MOST_ARROWS: usize = 12;
const LEAST_SIDE: f64 = 24.0;
const TEXT_SIZE: f32 = 11.5;

pub fn stroke(theme: &Theme) -> Stroke {
    Stroke::solid(5.0, theme.wash(theme.candidate, 0.4))
}

/// Each arrow's two boxes. Arrows start at the boxes that this round's transmissions are about, or
/// in a silent round at those with a candidate.
fn pairs(ctx: &DrawContext) -> Vec<[Rect; 2]> {
    let Some(direction) = ctx.moment.cue.direction else { return Vec::new() };
    let network = ctx.network;
    if f64::from(ctx.range) * BOX_SIDE < LEAST_SIDE {
        return Vec::new();
    }
    let (i, j) = direction.offset();
    let sent = &ctx.moment.air.transmissions;
    let speaking = sent.iter().filter(|sent| ctx.sees(sent.sender)).map(|sent| {
        let home = network.grid_box(sent.sender);
        if sent.kind == "receiver" { GridBox { i: home.i - i, j: home.j - j } } else { home }
    });
    let waits = |&node: &NodeIndex| {
        sent.is_empty() && ctx.moment.nodes[node].report.is_candidate && ctx.sees(node)
    };
    let waiting = ctx.nodes().filter(waits).map(|node| network.grid_box(node));
    let homes: BTreeSet<GridBox> = speaking.chain(waiting).collect();
    let square = |i: i64, j: i64| cue::square(ctx, [i as f64, j as f64], 0);
    if homes.len() > MOST_ARROWS {
        return Vec::new();
    }
    homes.into_iter().map(|home| [square(home.i, home.j), square(home.i + i, home.j + j)]).collect()
}

/// The point of the arrow: as near the middle of `to` as it can be with no node on it.
fn tip(ctx: &DrawContext, from: Rect, to: Rect) -> Pos2 {
    let way = (to.center() - from.center()).normalized();
    let spots = [0.0, -0.2, 0.2, -0.4, 0.4].map(|shift| to.center() + shift * to.width() * way);
    let is_clear = |spot: &Pos2| {
        ctx.at.iter().all(|at| at.distance(*spot - 8.0 * way) > ctx.clearance() + 6.0)
    };
    spots.into_iter().find(is_clear).unwrap_or(spots[0])
}

/// They are drawn under the nodes.
pub fn arrows(ctx: &DrawContext, sketch: &mut Sketch) {
    let stroke = stroke(ctx.theme);
    for [from, to] in pairs(ctx) {
        sketch.rect(to.shrink(1.5), 0.0, Color32::TRANSPARENT, Stroke::solid(1.2, stroke.colour));
        glyphs::arrow(sketch, &[from.center(), tip(ctx, from, to)], stroke);
    }
}

/// Writes the direction's name on whichever of the box's edges hides least.
pub fn names(ctx: &DrawContext, sketch: &mut Sketch) {
    let Some(name) = ctx.moment.cue.direction.map(|direction| direction.to_string()) else {
        return;
    };
    let (theme, size) = (ctx.theme, glyphs::caption_size(&name, TEXT_SIZE));
    for [_, to] in pairs(ctx) {
        let edges = [to.center_top(), to.center_bottom(), to.right_center(), to.left_center()];
        let offered = edges.map(|at| Rect::from_center_size(at, size));
        let spot = ctx.placer.borrow_mut().choose(to.center(), &offered);
        let fill = theme.wash(theme.candidate, 0.18);
        glyphs::caption(sketch, spot, &name, TEXT_SIZE, fill, theme.candidate);
    }
}
