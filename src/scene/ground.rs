//! What stays the same all run long: the links and the network's parts.

use emath::{Pos2, Rect};

use super::keys::Key;
use super::shape::{Sketch, Stroke};
use super::{DrawContext, Theme};
use crate::ascending::membership;
use crate::sim::NodeIndex;

/// Shorter links would only grey the picture.
const LEAST_RANGE_FOR_LINKS: f32 = 12.0;
const MOST_LINKS: usize = 25_000;
/// A rounded patch takes many times the triangles of a square one.
const MOST_ROUNDED: usize = 1_000;

/// The more links a node has, the fainter each one.
pub fn link_stroke(ctx: &DrawContext) -> Stroke {
    let degree = 2.0 * ctx.network.link_count() as f32 / ctx.network.node_count() as f32;
    Stroke::solid(1.0, ctx.theme.link.gamma_multiply((5.5 / degree).clamp(0.25, 1.0)))
}

pub fn links(ctx: &DrawContext, sketch: &mut Sketch) {
    let is_all_in_view = || ctx.at.iter().all(|&at| ctx.look.frame.contains(at));
    let has_too_many: bool = ctx.network.link_count() > MOST_LINKS && is_all_in_view();
    if ctx.range < LEAST_RANGE_FOR_LINKS || ctx.visible.is_sample || has_too_many {
        return;
    }
    let onward = |a: NodeIndex| ctx.network.neighbours(a).map(move |b| (a, b));
    let visible = ctx.nodes().flat_map(onward).filter(|&(a, b)| a < b && ctx.sees_between(a, b));
    let links: Vec<(NodeIndex, NodeIndex)> = visible.take(MOST_LINKS + 1).collect();
    if links.is_empty() || links.len() > MOST_LINKS {
        return;
    }
    let stroke = link_stroke(ctx);
    for (a, b) in links {
        sketch.line(ctx.at[a], ctx.at[b], stroke);
    }
}

/// Shades every node outside the main part: the largest of those that start with the most rumours.
pub fn cut_off_parts(ctx: &DrawContext, sketch: &mut Sketch) {
    if ctx.network.is_connected() {
        return;
    }
    let rumours = |&node: &NodeIndex| ctx.network.stations()[node].rumours;
    let weight = |part: &&Vec<NodeIndex>| (part.iter().map(rumours).sum::<u32>(), part.len());
    let main = ctx.network.parts().iter().rev().max_by_key(weight);
    let mut is_in_main = membership(main.into_iter().flatten().copied());
    let is_cut_off = |node: &NodeIndex| !is_in_main(node) && ctx.sees(*node);
    let nodes: Vec<NodeIndex> = ctx.nodes().filter(is_cut_off).collect();
    let is_over_limit: bool = ctx.look.is_on_screen && nodes.len() > MOST_ROUNDED;
    for node in nodes {
        ctx.explain_node(Key::CutOff, node, 0);
        cut_off_patch(ctx.at[node], 1.7 * ctx.clearance(), !is_over_limit, ctx.theme, sketch);
    }
}

pub fn cut_off_patch(at: Pos2, reach: f32, is_rounded: bool, theme: &Theme, sketch: &mut Sketch) {
    let (fill, rounding) =
        (theme.wash(theme.failure, 0.13), if is_rounded { 0.4 * reach } else { 0.0 });
    sketch.rect(Rect::from_pos(at).expand(reach), rounding, fill, Stroke::NONE);
}
