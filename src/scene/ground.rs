//! What stays the same all run long: the pivotal grid, the links and the network's parts.

use emath::{Rect, pos2};

use super::shape::{Pen, Sketch};
use super::{Look, Stage};
use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid::BOX_SIDE;
use crate::sim::radio::model::Model;

/// Smaller boxes and shorter links would only grey the picture.
const LEAST_BOX_SIDE: f64 = 7.0;
const LEAST_RANGE_FOR_LINKS: f32 = 12.0;
const MOST_LINKS: usize = 25_000;

pub fn grid(model: &Model, look: Look, sketch: &mut Sketch) {
    let (camera, frame, pen) = (look.camera, look.frame, Pen::solid(1.0, look.theme.grid));
    let side = BOX_SIDE * model.reach();
    if side * camera.scale < LEAST_BOX_SIDE {
        return;
    }
    let (low, high) =
        (camera.to_plane(frame.left_bottom(), frame), camera.to_plane(frame.right_top(), frame));
    let multiples = |from: f64, to: f64| {
        ((from / side).ceil() as i64..=(to / side).floor() as i64).map(|index| index as f64 * side)
    };
    for x in multiples(low.x, high.x) {
        let x = camera.to_screen(Point::new(x, low.y), frame).x;
        sketch.line(pos2(x, frame.top()), pos2(x, frame.bottom()), pen);
    }
    for y in multiples(low.y, high.y) {
        let y = camera.to_screen(Point::new(low.x, y), frame).y;
        sketch.line(pos2(frame.left(), y), pos2(frame.right(), y), pen);
    }
}

pub fn links(stage: &Stage, sketch: &mut Sketch) {
    if stage.range < LEAST_RANGE_FOR_LINKS {
        return;
    }
    let visible = stage.network.links().filter(|&(a, b)| stage.sees_between(a, b));
    let links: Vec<(usize, usize)> = visible.take(MOST_LINKS + 1).collect();
    if links.len() > MOST_LINKS {
        return;
    }
    // The more links a node has, the fainter each one.
    let degree = 2.0 * stage.network.link_count() as f32 / stage.network.node_count() as f32;
    let pen = Pen::solid(1.0, stage.theme.link.gamma_multiply((5.5 / degree).clamp(0.25, 1.0)));
    for (a, b) in links {
        sketch.line(stage.at[a], stage.at[b], pen);
    }
}

/// Shades every node outside the largest connected part.
pub fn cut_off_parts(stage: &Stage, sketch: &mut Sketch) {
    let parts = stage.network.parts();
    let main = parts.iter().rev().max_by_key(|part| part.len());
    let fill = stage.theme.wash(stage.theme.failure, 0.13);
    let reach = 1.7 * stage.clearance();
    for part in parts.iter().filter(|&part| Some(&part[0]) != main.map(|main| &main[0])) {
        for &node in part.iter().filter(|&&node| stage.sees(node)) {
            let patch = Rect::from_center_size(stage.at[node], emath::Vec2::splat(2.0 * reach));
            sketch.rect(patch, 0.4 * reach, fill, Pen::NONE);
        }
    }
}
