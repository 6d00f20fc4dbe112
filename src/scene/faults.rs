//! Nodes that are off the air, and the receptions on which SINR and the graph model disagree.

use emath::{Align2, Pos2, Vec2, vec2};

use super::keys::Key;
use super::look::CLEAR_AT_SIDES;
use super::shape::{Sketch, Stroke};
use super::{DrawContext, Theme, free_area, glyphs};
use crate::sim::NodeIndex;
use crate::sim::node::event::Mishap;
use crate::sim::radio::channel::{Disagreement, Reception};

const MOST_BANDS: usize = 2_000;
const MOST_CAPTIONS: usize = 12;
const TEXT_SIZE: f32 = 12.5;

/// Strikes the node through if it is off the air.
pub fn outage(ctx: &DrawContext, node: NodeIndex, sketch: &mut Sketch) {
    let Some(mishap) = ctx.run.disturbance().outage(node) else { return };
    let has_crashed = matches!(mishap, Mishap::Crashed(_));
    ctx.explain_node(Key::Outage { has_crashed }, node, 0);
    strike(ctx.at[node], ctx.clearance().max(5.0), has_crashed, ctx.theme, sketch);
}

/// Two strokes mean a crash, and one a radio that is off. The middle stays free for the label.
pub fn strike(at: Pos2, radius: f32, has_crashed: bool, theme: &Theme, sketch: &mut Sketch) {
    let stroke = Stroke::solid((0.2 * radius).clamp(1.8, 4.0), theme.failure);
    sketch.ring(at, radius - 1.0, stroke);
    for way in [vec2(1.0, -1.0), vec2(1.0, 1.0)].into_iter().take(1 + usize::from(has_crashed)) {
        for end in [way, -way].map(Vec2::normalized) {
            sketch.line(at + 0.6 * radius * end, at + 1.35 * radius * end, stroke);
        }
    }
}

pub fn disagreement_stroke(kind: Disagreement, theme: &Theme) -> Stroke {
    let colour = match kind {
        Disagreement::Capture => theme.rumour,
        Disagreement::FarInterference => theme.candidate,
    };
    Stroke::solid(13.0, theme.wash(colour, 0.4))
}

fn name(kind: Disagreement) -> &'static str {
    match kind {
        Disagreement::Capture => "capture",
        Disagreement::FarInterference => "far interference",
    }
}

/// A band along each link on which the models disagree, under the nodes.
pub fn bands(ctx: &DrawContext, all: &[(Reception, Disagreement)], sketch: &mut Sketch) {
    let is_seen = |one: &&(Reception, Disagreement)| ctx.sees_between(one.0.sender, one.0.listener);
    let stride: usize = all.iter().filter(is_seen).count().div_ceil(MOST_BANDS).max(1);
    if stride > 1 {
        ctx.add_to_legend(Key::Sample);
    }
    for &(link, kind) in all.iter().filter(is_seen).step_by(stride) {
        let stroke = disagreement_stroke(kind, ctx.theme);
        ctx.edges(
            [[link.sender, link.listener]],
            stroke,
            Some((Key::Disagreement(kind), 0)),
            sketch,
        );
    }
}

pub fn captions(ctx: &DrawContext, all: &[(Reception, Disagreement)], sketch: &mut Sketch) {
    let theme = ctx.theme;
    if all.is_empty() && ctx.run.is_busy() {
        let text: &str = "SINR and the graph model agree in this round";
        let (size, free) =
            (glyphs::caption_size(text, TEXT_SIZE), free_area(ctx.look.layers, ctx.look.frame));
        let inside = free.shrink2(vec2(CLEAR_AT_SIDES, 0.0)).with_min_y(free.top() + 18.0);
        let places = [
            Align2::CENTER_TOP,
            Align2::CENTER_BOTTOM,
            Align2::RIGHT_BOTTOM,
            Align2::LEFT_BOTTOM,
            Align2::RIGHT_TOP,
            Align2::LEFT_TOP,
        ]
        .map(|place| place.align_size_within_rect(size, inside));
        if let Some(plate) = ctx.placer.borrow_mut().choose_free(free.center_top(), &places) {
            glyphs::caption(sketch, plate, text, TEXT_SIZE, theme.panel, theme.soft_ink);
        }
        return;
    }
    let seen = all.iter().filter(|(link, _)| ctx.sees(link.listener));
    for &(link, kind) in seen.filter(|_| all.len() <= MOST_CAPTIONS) {
        let (at, size) = (ctx.at[link.listener], glyphs::caption_size(name(kind), TEXT_SIZE));
        let plate = ctx.placer.borrow_mut().beside(at, ctx.clearance() + 3.0, size);
        let fill = disagreement_stroke(kind, theme).colour;
        glyphs::caption(sketch, plate, name(kind), TEXT_SIZE, fill, theme.ink);
    }
}
