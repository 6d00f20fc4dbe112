//! The backbone and the message trees, as the nodes report them.

use ecolor::Color32;
use emath::Pos2;

use super::keys::{Instance, Key};
use super::shape::{Sketch, Stroke};
use super::visible::MOST_ON_SCREEN;
use super::{DrawContext, glyphs, routes};
use crate::explain::backbone::Backbone;
use crate::sim::NodeIndex;
use crate::sim::node::report::Report;

pub fn edge_stroke(ctx: &DrawContext, crosses_boxes: bool) -> Stroke {
    let width = (0.24 * ctx.radius).clamp(1.3, 4.5);
    let colour = shade(ctx, ctx.emphasis.backbone, ctx.theme.backbone);
    Stroke::solid(if crosses_boxes { width } else { 0.5 * width }, colour)
}

pub fn tree_stroke(ctx: &DrawContext) -> Stroke {
    let colour = shade(ctx, ctx.emphasis.message_trees, ctx.theme.message_tree);
    Stroke::solid((0.19 * ctx.radius).clamp(1.2, 3.2), colour)
}

fn shade(ctx: &DrawContext, is_used: bool, colour: Color32) -> Color32 {
    if is_used { ctx.dimmed(colour) } else { ctx.theme.faded_unless(false, colour) }
}

/// An edge's direction is shown only at a selected node.
pub fn edges(ctx: &DrawContext, backbone: &Backbone, sketch: &mut Sketch) {
    let mut draw = |edges: &[[NodeIndex; 2]], crosses_boxes: bool| {
        let key = ctx.emphasis.backbone.then_some((Key::Backbone, 0));
        let stride: usize = edges.len().div_ceil(MOST_ON_SCREEN).max(1);
        let shown = edges.iter().copied().step_by(if ctx.visible.is_sample { stride } else { 1 });
        ctx.edges(shown, edge_stroke(ctx, crosses_boxes), key, sketch);
    };
    // Among dots, the edges within a box are too short to see.
    if ctx.has_dots() {
        return draw(&backbone.between_boxes, true);
    }
    draw(&backbone.within_boxes, false);
    draw(&backbone.between_boxes, true);
    for &[receiver, sender] in &backbone.served {
        if (ctx.is_selected(receiver) || ctx.is_selected(sender))
            && ctx.sees_between(receiver, sender)
        {
            let ends: [Pos2; 2] = [ctx.at[receiver], ctx.at[sender]];
            let route = ctx.detour(ends, &ctx.placer.borrow()).unwrap_or(ends.to_vec());
            let [.., to, at] = routes::start(&route, 0.42 * routes::length(&route))[..] else {
                continue;
            };
            ctx.explain(Key::SenderToReceiver, Instance::point(at));
            glyphs::chevron(sketch, at, to - at, edge_stroke(ctx, true));
        }
    }
}

pub fn message_trees(ctx: &DrawContext, sketch: &mut Sketch) {
    let edge = |child: NodeIndex| match ctx.moment.nodes[child].report {
        Report { least_token: None, parent: Some(parent), .. } => {
            Some([child, ctx.network.index_of(parent)?])
        }
        _ => None,
    };
    let edges = ctx.nodes().filter_map(edge);
    let key = ctx.emphasis.message_trees.then_some((Key::MessageTree, 0));
    ctx.edges(edges, tree_stroke(ctx), key, sketch);
}
