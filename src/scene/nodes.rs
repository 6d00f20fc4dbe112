//! The nodes, with their labels and the rumours that they hold.

use std::f32::consts::TAU;

use ecolor::Color32;
use emath::{Pos2, Rect, Vec2, vec2};

use super::glyphs::{self, Body, Outline};
use super::keys::{Instance, Key};
use super::piles::Piles;
use super::shape::{Sketch, Stroke, TextStyle};
use super::{DrawContext, Layer, faults, names};
use crate::sim::node::report::Report;
use crate::sim::node::rumours::Rumour;
use crate::sim::{Label, NodeIndex};

const LEAST_LABEL_SIZE: f32 = 8.5;
const LEAST_RADIUS_FOR_PLATES: f32 = 8.0;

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
    seen.iter().for_each(|&node| glow(ctx, node, sketch));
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
    let is_internal: bool = ctx.internal.contains(&label);
    let outline = Outline { at, radius, is_square: is_leader || is_internal };
    let body = body_of(ctx, node);
    if is_leader {
        ctx.explain_node(Key::LeaderShape, node, 0);
    }
    if body == Body::Transmitting && !ctx.visible.do_many_send {
        glyphs::waves(sketch, at, glyphs::outer_radius(radius), theme);
    }
    // What a crashed node holds is out of play, and its ring would run into the strike.
    let has_crashed: bool = ctx.run.disturbance().has_crashed(node);
    let has_ring: bool = layers.shows(Layer::Rumours) && !ctx.has_dots() && !has_crashed;
    // A faded ring lies under the body, or it would make a gap in the outline.
    if has_ring && !ctx.emphasis.rumours {
        rumours(ctx, node, outline, sketch);
    }
    let ink = sample(ctx, outline, body, sketch);
    if has_ring && ctx.emphasis.rumours {
        rumours(ctx, node, outline, sketch);
    }
    faults::outage(ctx, node, sketch);
    if let Some(&rumour) = ctx.run.rumours(node).own().first() {
        source(ctx, node, rumour, sketch);
    }
    if let Some(token) = report.least_token.filter(|_| ctx.has_rival_tokens) {
        let instance = plate(ctx, at, &token.to_string(), ctx.token_colour(token), sketch);
        instance.inspect(|instance| ctx.explain(Key::Serves, instance.of(token)));
    }
    if !ctx.has_dots() {
        tag(ctx, node, sketch);
    }
    let size: Option<f32> = label_size(label, radius);
    if let Some(size) = size.filter(|_| layers.shows(Layer::Labels)) {
        sketch.text(at, label, TextStyle::centred(size, ink));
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
        match ctx.visible.are_many_selected {
            true => sketch.circle(at, rim, theme.accent, Stroke::NONE),
            false => glyphs::selection(sketch, at, ctx.clearance() + 4.5, theme),
        }
    }
    if let Some(rumour) = ctx.look.marks.rumour.filter(|&it| ctx.run.rumours(node).holds(it)) {
        let (colour, radius) = (ctx.rumour_colour(rumour), ctx.clearance() + 7.0);
        ctx.explain(Key::Followed, Instance::disc(at, radius).of(rumour));
        match ctx.visible.do_many_hold {
            true => sketch.circle(at, rim, colour, Stroke::NONE),
            false => glyphs::following(sketch, at, radius, colour),
        }
    }
}

/// Marks a node that has just learnt a rumour. It lies under every node, so as to hide none.
fn glow(ctx: &DrawContext, node: NodeIndex, sketch: &mut Sketch) {
    let is_shown: bool = ctx.look.layers.shows(Layer::Rumours) && !ctx.visible.do_many_send;
    if let Some(&rumour) = ctx.outcome.learnt.get(&node).filter(|_| is_shown) {
        let (at, width) = (ctx.at[node], (0.3 * ctx.radius).max(2.0));
        ctx.explain(Key::Learns, Instance::disc(at, ctx.clearance() + width).of(rumour));
        let radius: f32 = ctx.clearance() + width * ctx.look.motion.radio;
        glyphs::learning(sketch, at, radius, ctx.rumour_colour(rumour), ctx.theme);
    }
}

/// A source wears its first rumour. Once it has learnt others, that needs no name any more.
fn source(ctx: &DrawContext, node: NodeIndex, rumour: Rumour, sketch: &mut Sketch) {
    let (at, held, is_used) = (ctx.at[node], ctx.run.rumours(node), ctx.emphasis.rumours);
    let size: f32 = if is_used { 0.6 * ctx.radius } else { (0.4 * ctx.radius).min(8.0) }.max(3.5);
    let centre: Pos2 = corner(ctx, at, vec2(-1.0, -1.0), size);
    if is_used && held.own() == held.all() {
        ctx.explain(Key::Source, Instance::disc(centre, size).of(rumour));
    }
    let colour: Color32 = ctx.theme.faded_unless(is_used, ctx.rumour_colour(rumour));
    glyphs::diamond(sketch, centre, size, rumour, colour, ctx.theme);
}

/// On its right shoulder: that it is a root or a candidate, or has just ceased to be.
fn tag(ctx: &DrawContext, node: NodeIndex, sketch: &mut Sketch) {
    let size: f32 = (0.55 * ctx.radius).clamp(5.5, 9.0);
    let place = || corner(ctx, ctx.at[node], vec2(1.0, -1.0), size);
    let shows_round: bool = ctx.look.layers.shows(Layer::Transmissions);
    if let Some(&is_told) = ctx.outcome.dropped_out.get(&node).filter(|_| shows_round) {
        let centre: Pos2 = place();
        if is_told {
            ctx.explain(Key::DropsOut, Instance::disc(centre, size));
        }
        glyphs::dropped_out(sketch, centre, size + 1.0, ctx.theme);
    } else if let Some((key, letter, colour)) = tag_of(ctx, &ctx.moment.nodes[node].report) {
        let centre: Pos2 = place();
        ctx.explain(key, Instance::disc(centre, size));
        glyphs::tag(sketch, centre, size, letter, colour, ctx.theme);
    }
}

fn tag_of(ctx: &DrawContext, report: &Report) -> Option<(Key, char, Color32)> {
    let (layers, theme) = (ctx.look.layers, ctx.theme);
    if report.is_candidate && layers.shows(Layer::Backbone) {
        Some((Key::Candidate, '?', theme.candidate))
    } else {
        (report.is_root && layers.shows(Layer::Trees) && ctx.emphasis.message_trees).then_some((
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
        return serving(ctx, node, token);
    } else if let Some((key, _, colour)) = tag_of(ctx, &view.report).filter(|_| ctx.has_dots()) {
        (key, Body::Awake(Some(colour)))
    } else if let Some(post) = post.filter(|_| ctx.emphasis.backbone) {
        let is_leader = post.leader == Some(ctx.network.label(node));
        (if is_leader { Key::Leader } else { Key::LinkNode }, Body::Awake(Some(theme.backbone)))
    } else {
        return Body::Awake(None);
    };
    ctx.explain_node(key, node, 0);
    body
}

/// It has its token's colour, unless it is a leaf of the finished tree.
fn serving(ctx: &DrawContext, node: NodeIndex, token: Label) -> Body {
    if ctx.internal.contains(&ctx.network.label(node)) {
        ctx.explain_node(Key::Internal, node, token);
    } else if !ctx.internal.is_empty() {
        return Body::Awake(None);
    } else if !has_plates(ctx) || !ctx.has_rival_tokens {
        ctx.explain_node(Key::Serves, node, token);
    }
    Body::Awake(Some(ctx.token_colour(token)))
}

/// Draws the ring, and a count where its segments are too many to count.
fn rumours(ctx: &DrawContext, node: NodeIndex, outline: Outline, sketch: &mut Sketch) {
    let (held, all) = (ctx.run.rumours(node).all(), ctx.network.rumour_count());
    let (Some(&first), is_used) = (held.first(), ctx.emphasis.rumours) else { return };
    glyphs::rumour_ring(sketch, outline, held, all, is_used, ctx.theme);
    if !is_used {
        return;
    }
    // A name points at the middle of a segment.
    let way = Vec2::angled(((first as f32 + 0.5) / all as f32 - 0.25) * TAU);
    let key: Key = if held.len() == all { Key::AllRumours } else { Key::SomeRumours };
    ctx.explain(
        key,
        Instance::point(outline.at + glyphs::outer_radius(ctx.radius) * way).of(first),
    );
    if all > glyphs::MOST_PLAIN_SEGMENTS && (2..all).contains(&held.len()) && !ctx.has_rival_tokens
    {
        plate(ctx, outline.at, &format!("{}/{all}", held.len()), ctx.theme.rumour, sketch);
    }
}

pub fn has_plates(ctx: &DrawContext) -> bool {
    ctx.radius >= LEAST_RADIUS_FOR_PLATES
}

/// It stands at the lower right, unless an arrow runs there. A small node has none.
fn plate(
    ctx: &DrawContext,
    at: Pos2,
    text: &str,
    colour: Color32,
    sketch: &mut Sketch,
) -> Option<Instance> {
    has_plates(ctx).then_some(())?;
    let size: Vec2 = glyphs::plate_size(text, (0.75 * ctx.radius).clamp(12.0, 16.0));
    let (outer, mut placer) = (glyphs::outer_radius(ctx.radius), ctx.placer.borrow_mut());
    let down: f32 = 0.65 * outer + 0.15 * size.y;
    let aside: f32 = down + (size.x - size.y) / 2.0;
    let places: [Rect; 3] =
        [vec2(aside, down), vec2(-aside, down), vec2(0.0, outer + 0.2 * size.y)]
            .map(|offset| Rect::from_center_size(at + offset, size));
    let is_clear = |&place: &Rect| placer.nodes().is_empty() || placer.arrows_through(place) == 0;
    let place: Rect = places.into_iter().find(is_clear).unwrap_or(places[0]);
    placer.take(place.shrink(0.2 * size.y));
    glyphs::plate(sketch, place, text, colour, ctx.theme);
    Some(Instance::disc(place.center(), size.x / 2.0))
}

/// The centre of a mark of radius `size` on a node's shoulder, which captions then keep off.
fn corner(ctx: &DrawContext, at: Pos2, way: Vec2, size: f32) -> Pos2 {
    let centre = at + (0.7 * glyphs::outer_radius(ctx.radius) + 0.3 * size) * way;
    ctx.placer.borrow_mut().take(Rect::from_pos(centre).expand(0.6 * size));
    centre
}
