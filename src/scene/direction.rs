//! The direction in which backbone edges are being made: an arrow from a box to the box that way.

use std::collections::BTreeSet;

use ecolor::Color32;
use emath::{Pos2, Rect};

use super::legend::Key;
use super::shape::{Pen, Sketch};
use super::{Stage, Theme, cue, glyphs};
use crate::sim::NodeIndex;
use crate::sim::radio::grid::{BOX_SIDE, GridBox};

/// More arrows, or smaller boxes, would only blur the picture.
const MOST_ARROWS: usize = 12;
const LEAST_SIDE: f64 = 24.0;
const TEXT_SIZE: f32 = 11.5;

pub fn pen(theme: &Theme) -> Pen {
    Pen::solid(5.0, theme.wash(theme.candidate, 0.4))
}

/// The boxes that this round's transmissions are about, or in silence those with a candidate, each
/// with the box in the direction.
fn pairs(stage: &Stage) -> Vec<[Rect; 2]> {
    let Some(direction) = stage.moment.cue.direction else { return Vec::new() };
    let network = stage.network;
    if f64::from(stage.range) * BOX_SIDE < LEAST_SIDE {
        return Vec::new();
    }
    let (i, j) = direction.offset();
    let sent = &stage.moment.air.transmissions;
    let speaking = sent.iter().filter(|sent| stage.sees(sent.sender)).map(|sent| {
        let home = network.grid_box(sent.sender);
        if sent.kind == "receiver" { GridBox { i: home.i - i, j: home.j - j } } else { home }
    });
    let waits = |&node: &NodeIndex| {
        sent.is_empty() && stage.moment.nodes[node].report.is_candidate && stage.sees(node)
    };
    let waiting = stage.nodes().filter(waits).map(|node| network.grid_box(node));
    let homes: BTreeSet<GridBox> = speaking.chain(waiting).collect();
    let square = |i: i64, j: i64| cue::square(stage, [i as f64, j as f64], 0);
    if homes.len() > MOST_ARROWS {
        return Vec::new();
    }
    homes.into_iter().map(|home| [square(home.i, home.j), square(home.i + i, home.j + j)]).collect()
}

/// The point of the arrow: as near the middle of `to` as it can be with no node on it.
fn tip(stage: &Stage, from: Rect, to: Rect) -> Pos2 {
    let way = (to.center() - from.center()).normalized();
    let spots = [0.0, -0.2, 0.2, -0.4, 0.4].map(|shift| to.center() + shift * to.width() * way);
    let is_clear = |spot: &Pos2| {
        stage.at.iter().all(|at| at.distance(*spot - 8.0 * way) > stage.clearance() + 6.0)
    };
    spots.into_iter().find(is_clear).unwrap_or(spots[0])
}

/// Under the nodes.
pub fn arrows(stage: &Stage, sketch: &mut Sketch) {
    let pen = pen(stage.theme);
    for [from, to] in pairs(stage) {
        sketch.rect(to.shrink(1.5), 0.0, Color32::TRANSPARENT, Pen::solid(1.2, pen.colour));
        stage.explain(Key::Direction);
        glyphs::arrow(sketch, &[from.center(), tip(stage, from, to)], pen);
    }
}

/// Over the nodes, on whichever of the box's edges hides least.
pub fn names(stage: &Stage, sketch: &mut Sketch) {
    let Some(name) = stage.moment.cue.direction.map(|direction| direction.to_string()) else {
        return;
    };
    let (theme, size) = (stage.theme, glyphs::caption_size(&name, TEXT_SIZE));
    for [_, to] in pairs(stage) {
        let edges = [to.center_top(), to.center_bottom(), to.right_center(), to.left_center()];
        let offered = edges.map(|at| Rect::from_center_size(at, size));
        let spot = stage.room.borrow_mut().choose(stage, to.center(), &offered);
        let fill = theme.wash(theme.candidate, 0.18);
        glyphs::caption(sketch, spot, &name, TEXT_SIZE, fill, theme.candidate);
    }
}
