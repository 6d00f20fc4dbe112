//! The node's-eye view: a veil over all that one node cannot know, and the rest drawn again on top.

use std::collections::BTreeSet;

use emath::{Rect, pos2};

use super::context::Arrow;
use super::glyphs::{self, Body, Outline};
use super::keys::{Instance, Key};
use super::shape::{Sketch, Stroke, TextStyle};
use super::{DrawContext, Layer, arrows, grid, ground, nodes, radio, tokens};
use crate::sim::protocols::Sight;
use crate::sim::radio::channel::{Reception, links_from};
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, NodeIndex};

const VEIL: f32 = 0.84;
const TITLE_SIZE: f32 = 12.5;
/// With more known nodes, their labels and the links between them could not be told apart.
const MOST_KNOWN_IN_FULL: usize = 200;

/// The other nodes whose existence and place in the network `viewer` knows of.
pub fn known_nodes(run: &dyn Simulation, viewer: NodeIndex) -> BTreeSet<NodeIndex> {
    let network = &run.setup().network;
    let mut known: BTreeSet<NodeIndex> = match run.setup().protocol.sight {
        Sight::AllPositions => network.nodes().collect(),
        _ => run
            .inspect(viewer)
            .known_neighbours
            .into_iter()
            .filter_map(|label| network.index_of(label))
            .collect(),
    };
    known.extend(
        run.receptions().iter().filter(|link| link.listener == viewer).map(|link| link.sender),
    );
    known.remove(&viewer);
    known
}

pub fn draw(ctx: &DrawContext, viewer: NodeIndex, sketch: &mut Sketch) {
    let (theme, frame, sight) = (ctx.theme, ctx.look.frame, ctx.run.setup().protocol.sight);
    sketch.rect(frame, 0.0, theme.ground.gamma_multiply(VEIL), Stroke::NONE);
    let sees_positions = matches!(sight, Sight::AllPositions | Sight::NeighbourPositions);
    ctx.keys.take();
    ctx.placer.borrow_mut().clear();
    let title: String = title(ctx, viewer);
    let middle = pos2(frame.center().x, frame.top() + 18.0);
    let banner = Rect::from_center_size(middle, glyphs::caption_size(&title, TITLE_SIZE));
    ctx.placer.borrow_mut().take(banner);
    if grid::is_known(ctx) && ctx.look.layers.shows(Layer::Grid) {
        grid::draw(ctx, sketch);
    }
    let mut is_crowd: bool = false;
    let shown: Vec<NodeIndex> = if sight == Sight::AllPositions {
        ground::links(ctx, sketch);
        if ctx.visible.is_sample {
            ctx.add_to_legend(Key::Sample);
        }
        ctx.nodes().filter(|&node| node != viewer).collect()
    } else {
        let known: BTreeSet<NodeIndex> = known_nodes(ctx.run, viewer);
        is_crowd = known.len() > MOST_KNOWN_IN_FULL;
        let (key, stroke) = if sees_positions || is_crowd {
            (None, ground::link_stroke(ctx))
        } else {
            (Some(Key::KnownLink), Stroke::dashed(1.2, theme.faint_ink))
        };
        // From positions it can work out who else is linked; from labels, only its own links.
        let others = known.iter().copied().filter(|_| sees_positions && !is_crowd);
        let onward = |node: NodeIndex| links_from(ctx.network, node);
        for Reception { sender: a, listener: b } in others.chain([viewer]).flat_map(onward) {
            if (a < b || a == viewer) && known.contains(&b) && ctx.sees_between(a, b) {
                key.inspect(|&key| {
                    ctx.explain(key, Instance::point(ctx.at[a].lerp(ctx.at[b], 0.5)))
                });
                sketch.line(ctx.at[a], ctx.at[b], stroke);
            }
        }
        known.iter().copied().collect()
    };
    for node in shown.into_iter().filter(|&node| ctx.sees(node)) {
        let label: Label = ctx.network.label(node);
        if sees_positions || is_crowd {
            nodes::sample(ctx, Outline::round(ctx.at[node], ctx.radius), Body::Awake(None), sketch);
            if let Some(size) = nodes::label_size(label, ctx.radius) {
                sketch.text(ctx.at[node], label, TextStyle::centred(size, theme.soft_ink));
            }
        } else {
            let (text, size) = (label.to_string(), ctx.radius.clamp(9.0, 16.0));
            let rect = Rect::from_center_size(ctx.at[node], glyphs::caption_size(&text, size));
            ctx.placer.borrow_mut().take(rect);
            glyphs::caption(sketch, rect, &text, size, theme.raised, theme.ink);
        }
    }
    nodes::draw_node(ctx, sketch, viewer);
    tokens::grip(ctx, viewer, sketch);
    if ctx.look.layers.shows(Layer::Transmissions) {
        radio::captions(ctx, Some(viewer), sketch);
    }
    let heard = |arrow: &&Arrow| {
        arrow.link.listener == viewer && ctx.run.receptions().contains(&arrow.link)
    };
    arrows::draw(ctx, ctx.arrows.iter().filter(heard), sketch);
    glyphs::caption(sketch, banner, &title, TITLE_SIZE, theme.ink, theme.ground);
}

fn title(ctx: &DrawContext, viewer: NodeIndex) -> String {
    let what = match ctx.run.setup().protocol.sight {
        Sight::AllPositions => "every position, but nobody else's state",
        Sight::NeighbourPositions => "its neighbours' positions, but not their state",
        Sight::OwnPosition => "its position, and the neighbours that it has heard",
        Sight::NeighbourLabels => "its neighbours' labels, but not where anyone is",
        Sight::OwnLabel => "only what it hears",
    };
    format!("Node {} knows {what}", ctx.network.label(viewer))
}
