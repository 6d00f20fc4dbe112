//! The picture of one round, as plain shapes. Everything in it comes from the simulated run.
//!
//! Quiet ground, loud events: links are faint, boxes and trees are firm, and this round's radio
//! is the brightest thing in view, with nothing over it.

mod arrows;
mod backbone;
mod callouts;
mod camera;
pub mod charts;
mod context;
mod cue;
mod direction;
mod editing;
mod emphasis;
mod eye;
mod faults;
mod glyphs;
mod grid;
mod ground;
mod inquiry;
mod keys;
mod layers;
mod legend;
#[cfg(test)]
mod legibility_tests;
mod look;
mod names;
mod nodes;
mod outcome;
#[cfg(test)]
mod outcome_tests;
pub mod panes;
mod piles;
mod placer;
mod radio;
mod routes;
pub mod shape;
#[cfg(test)]
mod tests;
mod theme;
pub mod theorems;
mod tokens;
pub mod typeface;
mod visible;

use emath::Rect;

pub use self::camera::Camera;
use self::context::DrawContext;
pub use self::editing::coming_node;
#[cfg(test)]
pub use self::eye::known_nodes;
#[cfg(test)]
pub use self::glyphs::rumour_colour;
pub use self::glyphs::{Badge, badge, code_arrow};
pub use self::inquiry::MOST_RANKED;
pub use self::layers::{Layer, Layers};
pub use self::look::{Look, Marks, Motion, free_area};
pub use self::outcome::action;
use self::shape::{Sketch, Stroke};
pub use self::theme::{Theme, token_colour};
use crate::explain::snapshot::Snapshot;
use crate::sim::radio::model::{Hearing, Model};
use crate::sim::run::sandbox::NO_PROTOCOL;

pub fn draw(snapshot: &Snapshot, look: Look) -> Sketch {
    draw_apart(snapshot, look, None).0
}

/// Returns the picture, and separately its legend, drawn in `place`.
pub fn draw_apart(snapshot: &Snapshot, look: Look, place: Option<Rect>) -> (Sketch, Sketch) {
    let has_strip: bool = look.layers.shows(Layer::Legend) && !look.names_marks;
    let look = Look { layers: look.layers.with(Layer::Legend, has_strip), ..look };
    let look = Look { layers: theorems::layers(snapshot, look), ..look };
    let place: Option<Rect> = place.filter(|_| !look.names_marks);
    let (ctx, mut sketch, mut apart) =
        (prepare(snapshot, look), Sketch::default(), Sketch::default());
    let disagreements = look.layers.shows(Layer::Disagreements).then(|| snapshot.disagreements());
    draw_ground(&ctx, snapshot, &mut sketch);
    disagreements.iter().for_each(|all| faults::bands(&ctx, all, &mut sketch));
    let viewer = look.marks.viewer.and_then(|label| ctx.network.index_of(label));
    let mut cue = Sketch::default();
    if viewer.is_none() && look.layers.shows(Layer::Turn) {
        cue::caption(&ctx, &mut cue);
    }
    let over: Sketch = theorems::draw(&ctx, snapshot, &mut sketch);
    draw_nodes_and_captions(&ctx, snapshot, has_strip || place.is_some(), &mut sketch);
    sketch.shapes.extend(over.shapes);
    disagreements.iter().for_each(|all| faults::captions(&ctx, all, &mut sketch));
    sketch.shapes.append(&mut cue.shapes);
    // Names keep off these shapes' words. Those on the arrows move, and would push the names about.
    let mut lettered = 0..sketch.shapes.len();
    arrows::draw(&ctx, ctx.arrows.iter(), &mut sketch);
    if let Some(viewer) = viewer {
        lettered.start = sketch.shapes.len();
        eye::draw(&ctx, viewer, &mut sketch);
        lettered.end = sketch.shapes.len();
    }
    if look.names_marks {
        callouts::draw(&ctx, callouts::texts(&sketch.shapes[lettered]), &mut sketch);
    } else if has_strip {
        legend::draw(&ctx, look.frame, &mut sketch);
    } else if let Some(place) = place {
        legend::draw(&ctx, place, &mut apart);
    }
    (sketch, apart)
}

/// Arrows are drawn last but planned first, so that all else can keep clear of them.
fn prepare<'a>(snapshot: &'a Snapshot, look: Look<'a>) -> DrawContext<'a> {
    let mut ctx = DrawContext::new(snapshot, look);
    ctx.arrows = arrows::plan(&ctx);
    ctx.placer.get_mut().avoid(ctx.arrows.iter().map(|arrow| arrow.route.clone()));
    ctx
}

/// What lies under the nodes.
fn draw_ground(ctx: &DrawContext, snapshot: &Snapshot, sketch: &mut Sketch) {
    let shows = |layer: Layer| ctx.look.layers.shows(layer);
    if shows(Layer::Grid) {
        grid::occupied_boxes(ctx, sketch);
    }
    if shows(Layer::Turn) {
        cue::turn(ctx, sketch);
    }
    if shows(Layer::Grid) {
        grid::draw(ctx, sketch);
    }
    if shows(Layer::TurnNumbers) {
        grid::turn_numbers(ctx, sketch);
    }
    if shows(Layer::Turn) {
        direction::arrows(ctx, sketch);
    }
    if *ctx.run.setup().protocol != NO_PROTOCOL {
        ground::cut_off_parts(ctx, sketch);
    }
    // In the graph model no listener stands anywhere but at a node.
    if shows(Layer::Zones) && ctx.network.model().hearing == Hearing::Sinr {
        radio::zones(ctx, snapshot.zones(), sketch);
    } else if shows(Layer::Transmissions) && !ctx.visible.do_many_send {
        radio::ranges(ctx, sketch);
    }
    if shows(Layer::Links) {
        ground::links(ctx, sketch);
    }
    editing::moved_node(ctx, sketch);
    if shows(Layer::Transmissions) {
        outcome::bonds(ctx, sketch);
    }
    if shows(Layer::Backbone) {
        backbone::edges(ctx, snapshot.backbone(), sketch);
    }
    if shows(Layer::Trees) {
        backbone::message_trees(ctx, sketch);
        tokens::trees(ctx, sketch);
    }
    if let Some(account) = inquiry::account(ctx) {
        inquiry::lines(ctx, account, sketch);
    }
}

/// Draws the nodes, then their badges and captions. The most important get their place first.
fn draw_nodes_and_captions(
    ctx: &DrawContext,
    snapshot: &Snapshot,
    has_legend: bool,
    sketch: &mut Sketch,
) {
    let shows = |layer: Layer| ctx.look.layers.shows(layer);
    if shows(Layer::Tokens) {
        tokens::bursts(ctx, sketch);
    }
    nodes::draw(ctx, sketch);
    if shows(Layer::Tokens) {
        tokens::badges(ctx, snapshot.grips(), sketch);
        tokens::deaths(ctx, sketch);
    }
    if let Some(account) = inquiry::account(ctx) {
        inquiry::ranks(ctx, account, sketch);
    }
    if shows(Layer::Transmissions) && ctx.look.marks.viewer.is_none() {
        radio::captions(ctx, None, sketch);
    }
    if shows(Layer::Turn) {
        direction::names(ctx, sketch);
    }
    if shows(Layer::Grid) && !has_legend {
        grid::note_if_unknown(ctx, sketch);
    }
}

/// The ground of a scenario that has no nodes.
pub fn draw_blank(model: &Model, look: Look) -> Sketch {
    let mut sketch = Sketch::default();
    if look.layers.shows(Layer::Grid) {
        grid::lines(model, look, Stroke::solid(1.0, look.theme.quiet_grid), &mut sketch);
    }
    sketch
}
