//! The paper's results on show. Each has a pane, and marks on the network or a figure in its place.

mod closest_pair;
pub mod dilution;
mod internal_nodes;
mod race;
mod smallest_token;

use ecolor::Color32;
use emath::{Pos2, Rect, pos2};

use super::context::DrawContext;
use super::panes::Block;
use super::shape::{Sketch, Stroke};
use super::{Layer, Layers, Look, Marks, Theme, cue, glyphs};
use crate::explain::snapshot::Snapshot;
use crate::explain::theorems::{Evidence, Theorem};
use crate::sim::run::handover::Handover;
use crate::sim::{NodeIndex, Round};

const CAPTION_SIZE: f32 = 14.0;

/// What the pane says. Nothing in it tells of a round after `horizon`.
pub fn blocks<'a>(
    theorem: Theorem,
    snapshot: &'a Snapshot,
    evidence: Option<&'a Evidence>,
    horizon: Round,
    theme: &'a Theme,
) -> Vec<Block<'a>> {
    match theorem {
        _ if theorem.needs(snapshot.run.setup().protocol).is_some() => {
            vec![Block::Empty(
                "This result needs a run of the protocol that it is about.".to_owned(),
            )]
        }
        Theorem::Dilution => dilution::blocks(snapshot.run.setup()),
        Theorem::ClosestPair => closest_pair::blocks(snapshot, evidence, horizon, theme),
        Theorem::Pipelining => race::blocks(snapshot, evidence, horizon, theme),
        Theorem::SmallestToken => smallest_token::blocks(snapshot, theme),
        Theorem::InternalNodes => internal_nodes::blocks(snapshot, theme),
    }
}

pub(super) fn whole_handover<'a>(snapshot: &'a Snapshot, marks: &Marks) -> Option<&'a Handover> {
    let handover: &Handover = snapshot.run.journal().handover_at(snapshot.moment.round)?;
    let is_wanted: bool = marks.theorem == Some(Theorem::SmallestToken) && marks.viewer.is_none();
    (is_wanted && handover.end == snapshot.moment.round).then_some(handover)
}

/// Without those that the theorem's own marks stand in for.
pub(super) fn layers(snapshot: &Snapshot, Look { layers, marks, .. }: Look) -> Layers {
    let hidden: &[Layer] = match marks.theorem {
        _ if whole_handover(snapshot, marks).is_some() => {
            &[Layer::Transmissions, Layer::Failures, Layer::Turn]
        }
        Some(Theorem::Pipelining) => &[Layer::Turn],
        _ => &[],
    };
    hidden.iter().fold(layers, |layers, &layer| layers.with(layer, false))
}

/// Draws what lies `under` the nodes, and returns what lies over them.
pub(super) fn draw(ctx: &DrawContext, snapshot: &Snapshot, under: &mut Sketch) -> Sketch {
    let mut over = Sketch::default();
    match ctx.look.marks.theorem.filter(|it| it.needs(ctx.run.setup().protocol).is_none()) {
        Some(Theorem::ClosestPair) => closest_pair::draw(ctx, under, &mut over),
        Some(Theorem::Pipelining) => race::draw(ctx, &mut over),
        Some(Theorem::SmallestToken) => smallest_token::draw(ctx, under, &mut over),
        Some(Theorem::InternalNodes) => internal_nodes::draw(ctx, snapshot, under, &mut over),
        Some(Theorem::Dilution) | None => {}
    }
    over
}

/// A caption along the top of the picture.
fn headline(ctx: &DrawContext, text: &str, fill: Color32, sketch: &mut Sketch) {
    let (frame, size) = (ctx.look.frame, glyphs::caption_size(text, CAPTION_SIZE));
    let plate =
        Rect::from_center_size(pos2(frame.center().x, frame.top() + 6.0 + size.y / 2.0), size);
    ctx.placer.borrow_mut().take(plate);
    glyphs::caption(sketch, plate, text, CAPTION_SIZE, fill, ctx.theme.ground);
}

/// A caption beside what stands `at`, and tied to it.
fn caption(ctx: &DrawContext, at: Pos2, text: &str, fill: Color32, sketch: &mut Sketch) {
    let (away, mut placer) = (ctx.clearance() + 3.0, ctx.placer.borrow_mut());
    let plate: Rect = placer.near(at, away, glyphs::caption_size(text, CAPTION_SIZE));
    placer.tie(plate, at, ctx.radius, Stroke::solid(1.5, fill), sketch);
    glyphs::caption(sketch, plate, text, CAPTION_SIZE, fill, ctx.theme.ground);
}

/// Lights the box of `node`, and returns it.
fn light_box(ctx: &DrawContext, node: NodeIndex, colour: Color32, sketch: &mut Sketch) -> Rect {
    let home = ctx.network.grid_box(node);
    let square: Rect = cue::cut_square(ctx, [home.i as f64, home.j as f64], 0);
    if square.is_positive() {
        sketch.rect(
            square,
            0.0,
            colour.gamma_multiply(0.07),
            Stroke::solid(1.5, ctx.theme.wash(colour, 0.6)),
        );
    }
    square
}
