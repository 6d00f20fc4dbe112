//! Names beside their nodes, and the labels that do not fit inside.

use std::collections::HashSet;

use emath::{Pos2, Rect, Vec2, vec2};

use super::piles::Piles;
use super::shape::{Sketch, TextStyle};
use super::{DrawContext, typeface};
use crate::sim::NodeIndex;

const LEAST_SIZE: f32 = 11.0;
const MOST_SIZE: f32 = 13.5;
const MOST_WIDTH: f32 = 150.0;
/// More than this would hide the network.
const MOST_CAPTIONS: usize = 400;
const CELL: f32 = 0.6 * LEAST_SIZE;
/// How much further a caption must be from any other node than from its own.
const MARGIN: f32 = 4.0;

/// Each node comes with whether it shows its label. A caption stands next to its node, off
/// the trees if it can, and only where it covers no other caption and no other node is as near.
pub fn draw(ctx: &DrawContext, nodes: &[(NodeIndex, bool)], piles: &Piles, sketch: &mut Sketch) {
    if nodes.len() > MOST_CAPTIONS {
        return;
    }
    let visible = |&node: &NodeIndex| ctx.sees(node) && !piles.hides(node);
    let mut bodies: Vec<Pos2> = ctx.nodes().filter(visible).map(|node| ctx.at[node]).collect();
    bodies.sort_by(|a, b| a.x.total_cmp(&b.x));
    let mut taken: HashSet<[i32; 2]> = piles.counts(ctx).flat_map(|count| cells(count.1)).collect();
    let gap: f32 = ctx.clearance() + 1.0;
    let size: f32 = (0.85 * ctx.radius).clamp(LEAST_SIZE, MOST_SIZE);
    for &(node, shows_label) in nodes.iter().rev() {
        let (at, label) = (ctx.at[node], ctx.network.label(node));
        let text = match ctx.look.names.get(&label).filter(|_| shows_label) {
            Some(name) => typeface::shortened(name, size, false, MOST_WIDTH),
            None => label.to_string(),
        };
        let extent: Vec2 = vec2(typeface::width(&text, size, false), 0.7 * size);
        let room = |way: Vec2| {
            Rect::from_center_size(at + way * (Vec2::splat(gap) + extent / 2.0), extent)
        };
        let is_clear = |room: Rect| {
            let from = bodies.partition_point(|body| body.x < room.left() - gap - MARGIN);
            let beside =
                bodies[from..].iter().take_while(|body| body.x < room.right() + gap + MARGIN);
            beside
                .filter(|&&body| body != at)
                .all(|&body| room.distance_to_pos(body) > gap + MARGIN)
                && ctx.look.frame.contains_rect(room)
                && cells(room).all(|cell| !taken.contains(&cell))
        };
        let mut places: [Rect; 4] = [Vec2::RIGHT, Vec2::LEFT, Vec2::DOWN, Vec2::UP].map(room);
        places.sort_by_key(|&place| !ctx.placer.borrow().is_off_edges(place));
        if let Some(place) = places.into_iter().find(|&place| is_clear(place)) {
            taken.extend(cells(place.expand2(vec2(3.0, 0.0))));
            ctx.placer.borrow_mut().take(place);
            sketch.text(place.left_center(), text, TextStyle::plain(size, ctx.theme.soft_ink));
        }
    }
}

fn cells(rect: Rect) -> impl Iterator<Item = [i32; 2]> {
    let span = |from: f32, to: f32| (from / CELL).floor() as i32..=(to / CELL).floor() as i32;
    span(rect.left(), rect.right())
        .flat_map(move |i| span(rect.top(), rect.bottom()).map(move |j| [i, j]))
}
