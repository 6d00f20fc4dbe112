//! The nodes, with their labels and the rumours that they hold.

use ecolor::Color32;
use emath::{Pos2, Rect, Vec2, vec2};

use super::glyphs::{self, Body, Outline};
use super::legend::Key;
use super::piles::Piles;
use super::room::arrows_through;
use super::shape::{Lettering, Pen, Sketch};
use super::{Layer, Stage, faults, names};
use crate::sim::node::report::Report;
use crate::sim::{Label, NodeIndex};

const LEAST_LABEL_SIZE: f32 = 8.5;
const LEAST_COUNTED_RADIUS: f32 = 8.0;

pub fn draw(stage: &Stage, sketch: &mut Sketch) {
    let height =
        |&node: &NodeIndex| (stage.is_selected(node), stage.moment.air.sent_by(node).is_some());
    let visible = stage.nodes().filter(|&node| stage.sees(node));
    let (mut seen, mut on_top): (Vec<NodeIndex>, Vec<NodeIndex>) =
        visible.partition(|node| height(node) == (false, false));
    on_top.sort_by_cached_key(height);
    seen.append(&mut on_top);
    if stage.cast.is_sample {
        stage.explain(Key::Sample);
    }
    let piles = Piles::of(stage, &seen);
    let mut captioned: Vec<(NodeIndex, bool)> = Vec::new();
    // A hidden node's marks would pass for the top one's, but a transmission must always show.
    seen.retain(|&node| !piles.hides(node) || stage.moment.air.sent_by(node).is_some());
    for &node in &seen {
        let shows_label = draw_node(stage, sketch, node);
        let has_more = !shows_label || stage.look.names.contains_key(&stage.network.label(node));
        captioned.extend((has_more && !piles.hides(node)).then_some((node, shows_label)));
    }
    piles.draw_counts(stage, sketch);
    if stage.look.layers.shows(Layer::Labels) {
        names::draw(stage, &captioned, &piles, sketch);
    }
}

/// Returns whether its label fits inside it.
pub fn draw_node(stage: &Stage, sketch: &mut Sketch, node: NodeIndex) -> bool {
    let (at, radius, theme, layers) =
        (stage.at[node], stage.radius, stage.theme, stage.look.layers);
    let (label, report) = (stage.network.label(node), &stage.moment.nodes[node].report);
    halos(stage, node, sketch);
    let post = report.backbone_role.as_ref().filter(|_| layers.shows(Layer::Backbone));
    let is_leader = post.is_some_and(|post| post.leader == Some(label));
    let outline = Outline { at, radius, is_square: is_leader };
    let body = body_of(stage, node);
    if is_leader {
        stage.explain(Key::LeaderShape);
    }
    if body == Body::Transmitting && !stage.cast.do_many_send {
        glyphs::waves(sketch, at, glyphs::outer_radius(radius), theme);
    }
    let ink = sample(stage, outline, body, sketch);
    // What a crashed node holds is out of play, and its ring would run into the strike.
    let has_crashed: bool = stage.run.disturbance().has_crashed(node);
    if layers.shows(Layer::Rumours) && !stage.has_dots() && !has_crashed {
        rumours(stage, node, outline, sketch);
    }
    faults::outage(stage, node, sketch);
    if !stage.run.rumours(node).own().is_empty() {
        let size = (0.42 * radius).max(3.5);
        stage.explain(Key::Source);
        glyphs::diamond(sketch, corner(stage, at, vec2(-1.0, -1.0), size), size, theme);
    }
    if let Some((key, letter, colour)) = tag_of(stage, report).filter(|_| !stage.has_dots()) {
        let size = (0.55 * radius).clamp(5.5, 9.0);
        stage.explain(key);
        glyphs::tag(sketch, corner(stage, at, vec2(1.0, -1.0), size), size, letter, colour, theme);
    }
    let size: Option<f32> = label_size(label, radius);
    if let Some(size) = size.filter(|_| layers.shows(Layer::Labels)) {
        sketch.text(at, label, Lettering::centred(size, ink));
    }
    size.is_some()
}

/// If it fits inside a node.
pub fn label_size(label: Label, radius: f32) -> Option<f32> {
    let size: f32 = radius * (2.7 / (label.ilog10() + 1) as f32).min(1.08);
    (size >= LEAST_LABEL_SIZE).then_some(size.min(20.0))
}

/// A body of any size, in the style that nodes have at this zoom. Returns the colour for its label.
pub fn sample(stage: &Stage, outline: Outline, body: Body, sketch: &mut Sketch) -> Color32 {
    let is_plain: bool = body == Body::Transmitting && stage.cast.do_many_send;
    let body: Body = if is_plain { Body::Awake(Some(stage.theme.signal)) } else { body };
    glyphs::body(sketch, outline, body, stage.has_dots(), stage.theme)
}

fn halos(stage: &Stage, node: NodeIndex, sketch: &mut Sketch) {
    let (at, theme, rim) = (stage.at[node], stage.theme, stage.radius + 1.5);
    if stage.is_selected(node) {
        stage.explain(Key::Selected);
        match stage.cast.are_many_selected {
            true => sketch.circle(at, rim, theme.accent, Pen::NONE),
            false => glyphs::selection(sketch, at, stage.clearance() + 4.5, theme),
        }
    }
    if stage.look.marks.rumour.is_some_and(|rumour| stage.run.rumours(node).holds(rumour)) {
        stage.explain(Key::Followed);
        match stage.cast.do_many_hold {
            true => sketch.circle(at, rim, theme.rumour, Pen::NONE),
            false => glyphs::following(sketch, at, stage.clearance() + 7.0, theme),
        }
    }
}

fn tag_of(stage: &Stage, report: &Report) -> Option<(Key, char, Color32)> {
    let (layers, theme) = (stage.look.layers, stage.theme);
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

/// A dot has no room for marks, so its colour tells the weightiest thing about it.
fn body_of(stage: &Stage, node: NodeIndex) -> Body {
    let (view, layers, theme) = (&stage.moment.nodes[node], stage.look.layers, stage.theme);
    let is_informed = stage.run.rumours(node).all().len() == stage.network.rumour_count();
    let post = view.report.backbone_role.as_ref().filter(|_| layers.shows(Layer::Backbone));
    let (key, body) = if layers.shows(Layer::Transmissions)
        && stage.moment.air.sent_by(node).is_some()
    {
        (Key::Transmits, Body::Transmitting)
    } else if !view.awake {
        (Key::Asleep, Body::Asleep)
    } else if stage.has_dots() && layers.shows(Layer::Rumours) && is_informed {
        (Key::AllRumours, Body::Awake(Some(theme.rumour)))
    } else if let Some(token) = view.report.least_token.filter(|_| layers.shows(Layer::Tokens)) {
        stage.explain_token(None, token);
        return Body::Awake(Some(stage.token_colour(token)));
    } else if let Some((key, _, colour)) = tag_of(stage, &view.report).filter(|_| stage.has_dots())
    {
        (key, Body::Awake(Some(colour)))
    } else if let Some(post) = post {
        let is_leader = post.leader == Some(stage.network.label(node));
        (if is_leader { Key::Leader } else { Key::Helper }, Body::Awake(Some(theme.backbone)))
    } else {
        (Key::Awake, Body::Awake(None))
    };
    stage.explain(key);
    body
}

/// One segment, or the whole ring, needs no counting.
fn rumours(stage: &Stage, node: NodeIndex, outline: Outline, sketch: &mut Sketch) {
    let (held, all) = (stage.run.rumours(node).all(), stage.network.rumour_count());
    if held.is_empty() {
        return;
    }
    match glyphs::rumour_shade(held[0], all) {
        _ if held.len() == all => stage.explain(Key::AllRumours),
        None => stage.explain(Key::SomeRumours),
        Some(_) => {
            let shades = held.iter().filter_map(|&rumour| glyphs::rumour_shade(rumour, all));
            shades.for_each(|shade| stage.explain(Key::RumourShade(shade)));
        }
    }
    glyphs::rumour_ring(sketch, outline, held, all, stage.theme);
    if (2..all).contains(&held.len()) && stage.radius >= LEAST_COUNTED_RADIUS {
        count(stage, outline.at, &format!("{}/{all}", held.len()), sketch);
    }
}

/// At the lower right, unless an arrow runs there.
fn count(stage: &Stage, at: Pos2, text: &str, sketch: &mut Sketch) {
    let size: Vec2 = glyphs::rumour_count_size(text, stage.radius.clamp(12.0, 19.0));
    let (outer, mut room) = (glyphs::outer_radius(stage.radius), stage.room.borrow_mut());
    let down: f32 = 0.7 * outer + 0.15 * size.y;
    let aside: f32 = down + (size.x - size.y) / 2.0;
    let places: [Rect; 3] =
        [vec2(aside, down), vec2(-aside, down), vec2(0.0, outer + 0.3 * size.y)]
            .map(|offset| Rect::from_center_size(at + offset, size));
    let is_clear = |&place: &Rect| room.nodes().is_empty() || arrows_through(stage, place) == 0;
    let plate: Rect = places.into_iter().find(is_clear).unwrap_or(places[0]);
    room.take(plate.shrink(0.2 * size.y));
    stage.explain(Key::RumourCount);
    glyphs::rumour_count(sketch, plate, text, stage.theme);
}

/// The centre of a mark of radius `size` on a node's shoulder, which captions then keep off.
fn corner(stage: &Stage, at: Pos2, way: Vec2, size: f32) -> Pos2 {
    let centre = at + (0.7 * glyphs::outer_radius(stage.radius) + 0.3 * size) * way;
    stage.room.borrow_mut().take(Rect::from_pos(centre).expand(0.6 * size));
    centre
}
