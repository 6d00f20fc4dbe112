//! The nodes, with their labels and the rumours that they hold.

use ecolor::Color32;
use emath::{Pos2, Rect, Vec2, vec2};

use super::glyphs::{self, Body, Outline};
use super::keys::Key;
use super::piles::Piles;
use super::shape::{Lettering, Pen, Sketch};
use super::{DrawContext, Layer, faults, names};
use crate::sim::node::report::Report;
use crate::sim::{Label, NodeIndex};

const LEAST_LABEL_SIZE: f32 = 8.5;
const LEAST_COUNTED_RADIUS: f32 = 8.0;

pub fn draw(ctx: &DrawContext, sketch: &mut Sketch) {
    let height =
        |&node: &NodeIndex| (ctx.is_selected(node), ctx.moment.air.sent_by(node).is_some());
    let visible = ctx.nodes().filter(|&node| ctx.sees(node));
    let (mut seen, mut on_top): (Vec<NodeIndex>, Vec<NodeIndex>) =
        visible.partition(|node| height(node) == (false, false));
    on_top.sort_by_cached_key(height);
    seen.append(&mut on_top);
    if ctx.visible.is_sample {
        ctx.add_to_legend(Key::Sample);
    }
    let piles = Piles::of(ctx, &seen);
    let mut captioned: Vec<(NodeIndex, bool)> = Vec::new();
    // A hidden node's marks would pass for the top one's, but a transmission must always show.
    seen.retain(|&node| !piles.hides(node) || ctx.moment.air.sent_by(node).is_some());
    for &node in &seen {
        let shows_label = draw_node(ctx, sketch, node);
        let has_more = !shows_label || ctx.look.names.contains_key(&ctx.network.label(node));
        captioned.extend((has_more && !piles.hides(node)).then_some((node, shows_label)));
    }
    piles.draw_counts(ctx, sketch);
    if ctx.look.layers.shows(Layer::Labels) {
        names::draw(ctx, &captioned, &piles, sketch);
    }
}

/// Returns whether its label fits inside it.
pub fn draw_node(ctx: &DrawContext, sketch: &mut Sketch, node: NodeIndex) -> bool {
    let (at, radius, theme, layers) = (ctx.at[node], ctx.radius, ctx.theme, ctx.look.layers);
    let (label, report) = (ctx.network.label(node), &ctx.moment.nodes[node].report);
    halos(ctx, node, sketch);
    let post = report.backbone_role.as_ref().filter(|_| layers.shows(Layer::Backbone));
    let is_leader = post.is_some_and(|post| post.leader == Some(label));
    let outline = Outline { at, radius, is_square: is_leader };
    let body = body_of(ctx, node);
    if is_leader {
        ctx.add_to_legend(Key::LeaderShape);
    }
    if body == Body::Transmitting && !ctx.visible.do_many_send {
        glyphs::waves(sketch, at, glyphs::outer_radius(radius), theme);
    }
    let ink = sample(ctx, outline, body, sketch);
    // What a crashed node holds is out of play, and its ring would run into the strike.
    let has_crashed: bool = ctx.run.disturbance().has_crashed(node);
    if layers.shows(Layer::Rumours) && !ctx.has_dots() && !has_crashed {
        rumours(ctx, node, outline, sketch);
    }
    faults::outage(ctx, node, sketch);
    if !ctx.run.rumours(node).own().is_empty() {
        let size = (0.42 * radius).max(3.5);
        ctx.add_to_legend(Key::Source);
        glyphs::diamond(sketch, corner(ctx, at, vec2(-1.0, -1.0), size), size, theme);
    }
    if let Some((key, letter, colour)) = tag_of(ctx, report).filter(|_| !ctx.has_dots()) {
        let size = (0.55 * radius).clamp(5.5, 9.0);
        ctx.add_to_legend(key);
        glyphs::tag(sketch, corner(ctx, at, vec2(1.0, -1.0), size), size, letter, colour, theme);
    }
    let size: Option<f32> = label_size(label, radius);
    if let Some(size) = size.filter(|_| layers.shows(Layer::Labels)) {
        sketch.text(at, label, Lettering::centred(size, ink));
    }
    size.is_some()
}

/// The size of text at which the label fits inside a node, if any.
pub fn label_size(label: Label, radius: f32) -> Option<f32> {
    let size: f32 = radius * (2.7 / (label.ilog10() + 1) as f32).min(1.08);
    (size >= LEAST_LABEL_SIZE).then_some(size.min(20.0))
}

/// A body of any size, in the style that nodes have at this zoom. Returns the colour for its label.
pub fn sample(ctx: &DrawContext, outline: Outline, body: Body, sketch: &mut Sketch) -> Color32 {
    let is_plain: bool = body == Body::Transmitting && ctx.visible.do_many_send;
    let body: Body = if is_plain { Body::Awake(Some(ctx.theme.signal)) } else { body };
    glyphs::body(sketch, outline, body, ctx.has_dots(), ctx.theme)
}

fn halos(ctx: &DrawContext, node: NodeIndex, sketch: &mut Sketch) {
    let (at, theme, rim) = (ctx.at[node], ctx.theme, ctx.radius + 1.5);
    if ctx.is_selected(node) {
        ctx.add_to_legend(Key::Selected);
        match ctx.visible.are_many_selected {
            true => sketch.circle(at, rim, theme.accent, Pen::NONE),
            false => glyphs::selection(sketch, at, ctx.clearance() + 4.5, theme),
        }
    }
    if ctx.look.marks.rumour.is_some_and(|rumour| ctx.run.rumours(node).holds(rumour)) {
        ctx.add_to_legend(Key::Followed);
        match ctx.visible.do_many_hold {
            true => sketch.circle(at, rim, theme.rumour, Pen::NONE),
            false => glyphs::following(sketch, at, ctx.clearance() + 7.0, theme),
        }
    }
}

fn tag_of(ctx: &DrawContext, report: &Report) -> Option<(Key, char, Color32)> {
    let (layers, theme) = (ctx.look.layers, ctx.theme);
    if report.is_candidate && layers.shows(Layer::Backbone) {
        Some((Key::Candidate, '?', theme.candidate))
    } else {
        (report.is_root && layers.shows(Layer::Trees)).then_some((
            Key::Root,
            'R',
            theme.message_tree,
        ))
    }
}

/// A dot has no room for marks, so its colour tells the most important thing about it.
fn body_of(ctx: &DrawContext, node: NodeIndex) -> Body {
    let (view, layers, theme) = (&ctx.moment.nodes[node], ctx.look.layers, ctx.theme);
    let is_informed = ctx.run.rumours(node).all().len() == ctx.network.rumour_count();
    let post = view.report.backbone_role.as_ref().filter(|_| layers.shows(Layer::Backbone));
    let (key, body) = if layers.shows(Layer::Transmissions)
        && ctx.moment.air.sent_by(node).is_some()
    {
        (Key::Transmits, Body::Transmitting)
    } else if !view.awake {
        (Key::Asleep, Body::Asleep)
    } else if ctx.has_dots() && layers.shows(Layer::Rumours) && is_informed {
        (Key::AllRumours, Body::Awake(Some(theme.rumour)))
    } else if let Some(token) = view.report.least_token.filter(|_| layers.shows(Layer::Tokens)) {
        ctx.add_token_to_legend(None, token);
        return Body::Awake(Some(ctx.token_colour(token)));
    } else if let Some((key, _, colour)) = tag_of(ctx, &view.report).filter(|_| ctx.has_dots()) {
        (key, Body::Awake(Some(colour)))
    } else if let Some(post) = post {
        let is_leader = post.leader == Some(ctx.network.label(node));
        (if is_leader { Key::Leader } else { Key::Helper }, Body::Awake(Some(theme.backbone)))
    } else {
        (Key::Awake, Body::Awake(None))
    };
    ctx.add_to_legend(key);
    body
}

/// Draws the ring, and a count unless the node holds one rumour or all of them.
fn rumours(ctx: &DrawContext, node: NodeIndex, outline: Outline, sketch: &mut Sketch) {
    let (held, all) = (ctx.run.rumours(node).all(), ctx.network.rumour_count());
    if held.is_empty() {
        return;
    }
    match glyphs::rumour_shade(held[0], all) {
        _ if held.len() == all => ctx.add_to_legend(Key::AllRumours),
        None => ctx.add_to_legend(Key::SomeRumours),
        Some(_) => {
            let shades = held.iter().filter_map(|&rumour| glyphs::rumour_shade(rumour, all));
            shades.for_each(|shade| ctx.add_to_legend(Key::RumourShade(shade)));
        }
    }
    glyphs::rumour_ring(sketch, outline, held, all, ctx.theme);
    if (2..all).contains(&held.len()) && ctx.radius >= LEAST_COUNTED_RADIUS {
        count(ctx, outline.at, &format!("{}/{all}", held.len()), sketch);
    }
}

/// The count stands at the lower right, unless an arrow runs there.
fn count(ctx: &DrawContext, at: Pos2, text: &str, sketch: &mut Sketch) {
    let size: Vec2 = glyphs::rumour_count_size(text, ctx.radius.clamp(12.0, 19.0));
    let (outer, mut placer) = (glyphs::outer_radius(ctx.radius), ctx.placer.borrow_mut());
    let down: f32 = 0.7 * outer + 0.15 * size.y;
    let aside: f32 = down + (size.x - size.y) / 2.0;
    let places: [Rect; 3] =
        [vec2(aside, down), vec2(-aside, down), vec2(0.0, outer + 0.3 * size.y)]
            .map(|offset| Rect::from_center_size(at + offset, size));
    let is_clear = |&place: &Rect| placer.nodes().is_empty() || placer.arrows_through(place) == 0;
    let plate: Rect = places.into_iter().find(is_clear).unwrap_or(places[0]);
    placer.take(plate.shrink(0.2 * size.y));
    ctx.add_to_legend(Key::RumourCount);
    glyphs::rumour_count(sketch, plate, text, ctx.theme);
}

/// The centre of a mark of radius `size` on a node's shoulder, which captions then keep off.
fn corner(ctx: &DrawContext, at: Pos2, way: Vec2, size: f32) -> Pos2 {
    let centre = at + (0.7 * glyphs::outer_radius(ctx.radius) + 0.3 * size) * way;
    ctx.placer.borrow_mut().take(Rect::from_pos(centre).expand(0.6 * size));
    centre
}
