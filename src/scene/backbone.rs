//! The backbone and the message trees, as the nodes report them.

use emath::{Pos2, Vec2, vec2};

use super::shape::{Pen, Sketch};
use super::{Stage, Theme, glyphs};
use crate::sim::node::report::{Post, Report};
use crate::sim::radio::grid::Direction;
use crate::sim::{Label, NodeIndex};

pub fn edge_pen(radius: f32, crosses_boxes: bool, theme: &Theme) -> Pen {
    let width = (0.26 * radius).clamp(1.3, 4.5);
    if crosses_boxes {
        Pen::solid(width, theme.backbone)
    } else {
        Pen::solid(0.55 * width, theme.wash(theme.backbone, 0.55))
    }
}

pub fn tree_pen(radius: f32, theme: &Theme) -> Pen {
    Pen::solid((0.19 * radius).clamp(1.2, 3.2), theme.message_tree)
}

/// An edge shows once both its ends know that they are in the backbone.
pub fn edges(stage: &Stage, sketch: &mut Sketch) {
    let post = |node: NodeIndex| stage.moment.nodes[node].report.post.as_ref();
    // Among dots, the edges within a box are too short to see.
    let is_detailed = stage.radius >= glyphs::LEAST_DETAILED_RADIUS;
    for crosses_boxes in [false, true].into_iter().filter(|&crosses| crosses || is_detailed) {
        let pen = edge_pen(stage.radius, crosses_boxes, stage.theme);
        for (node, own) in stage.network.nodes().filter_map(|node| Some((node, post(node)?))) {
            let senders = own.receives.iter().map(|link| link.1).filter(|_| crosses_boxes);
            let others = senders.chain(own.leader.filter(|_| !crosses_boxes));
            for other in others.filter_map(|label| stage.network.index_of(label)) {
                if other != node && post(other).is_some() && stage.sees_between(node, other) {
                    sketch.line(stage.at[node], stage.at[other], pen);
                }
            }
        }
    }
}

pub fn message_trees(stage: &Stage, sketch: &mut Sketch) {
    for (child, view) in stage.moment.nodes.iter().enumerate() {
        if let Report { least_token: None, parent: Some(parent), .. } = view.report
            && let Some(parent) = stage.network.index_of(parent)
            && stage.sees_between(child, parent)
        {
            sketch.line(stage.at[child], stage.at[parent], tree_pen(stage.radius, stage.theme));
        }
    }
}

/// Behind the node: a square for a leader, and a pointer for each direction in which it helps.
pub fn post_marks(
    sketch: &mut Sketch,
    at: Pos2,
    radius: f32,
    label: Label,
    post: &Post,
    theme: &Theme,
) {
    if post.leader == Some(label) {
        glyphs::leader_plate(sketch, at, radius, theme);
    }
    if radius < glyphs::LEAST_DETAILED_RADIUS {
        return;
    }
    // A sender and a receiver for the same neighbouring box sit side by side.
    let aside = |way: Vec2| (way - 0.2 * way.rot90()).normalized();
    for &(direction, _) in &post.sends {
        glyphs::sender_mark(sketch, at, radius, aside(on_screen(direction)), theme);
    }
    for &(direction, _) in &post.receives {
        let way = -on_screen(direction);
        glyphs::receiver_mark(sketch, at, radius, (way + 0.2 * way.rot90()).normalized(), theme);
    }
}

fn on_screen(direction: Direction) -> Vec2 {
    let (i, j) = direction.offset();
    vec2(i as f32, -j as f32).normalized()
}
