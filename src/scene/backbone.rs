//! The backbone and the message trees, as the nodes report them.

use emath::Pos2;

use super::keys::Key;
use super::shape::{Pen, Sketch};
use super::visible::MOST_ON_SCREEN;
use super::{DrawContext, glyphs, routes};
use crate::explain::backbone::Backbone;
use crate::sim::NodeIndex;
use crate::sim::node::report::Report;

pub fn edge_pen(ctx: &DrawContext, crosses_boxes: bool) -> Pen {
    let width = (0.24 * ctx.radius).clamp(1.3, 4.5);
    Pen::solid(if crosses_boxes { width } else { 0.5 * width }, ctx.dimmed(ctx.theme.backbone))
}

pub fn tree_pen(ctx: &DrawContext) -> Pen {
    Pen::solid((0.19 * ctx.radius).clamp(1.2, 3.2), ctx.dimmed(ctx.theme.message_tree))
}

/// An edge's direction is shown only at a selected node.
pub fn edges(ctx: &DrawContext, backbone: &Backbone, sketch: &mut Sketch) {
    let mut draw = |edges: &[[NodeIndex; 2]], crosses_boxes: bool| {
        let key = Key::BackboneEdge { crosses_boxes };
        let stride: usize = edges.len().div_ceil(MOST_ON_SCREEN).max(1);
        let shown = edges.iter().copied().step_by(if ctx.visible.is_sample { stride } else { 1 });
        ctx.edges(shown, edge_pen(ctx, crosses_boxes), key, sketch);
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
            ctx.add_to_legend(Key::SenderToReceiver);
            glyphs::chevron(sketch, at, to - at, edge_pen(ctx, true));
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
    ctx.edges(edges, tree_pen(ctx), Key::MessageTree, sketch);
}
