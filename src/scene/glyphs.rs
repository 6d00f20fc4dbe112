//! The marks of the picture. The network and the legend draw the very same ones.

use ecolor::Color32;
use emath::{Pos2, Rect, Vec2, vec2};

use super::shape::{Lettering, Pen, Sketch};
use super::{Theme, typeface};
use crate::sim::Label;

/// Below this radius a node is a dot with no room for a ring.
pub const LEAST_DETAILED_RADIUS: f32 = 4.5;
/// More rumours than this are shown as a share and not one by one.
const MOST_SEGMENTS: usize = 40;
const MOST_PLAIN_SEGMENTS: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body {
    Asleep,
    /// With the colour of the token that it serves, if any.
    Awake(Option<Color32>),
    Transmitting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Badge {
    Asked,
    Claimed,
    Held,
    Dead,
}

fn ring_width(radius: f32) -> f32 {
    (0.22 * radius).clamp(1.5, 4.0)
}

fn ring_radius(radius: f32) -> f32 {
    radius + 1.5 + ring_width(radius) / 2.0
}

pub fn outer_radius(radius: f32) -> f32 {
    if radius < LEAST_DETAILED_RADIUS { radius } else { radius + 1.5 + ring_width(radius) }
}

/// Returns the colour for a label on it.
pub fn body(sketch: &mut Sketch, at: Pos2, radius: f32, body: Body, theme: &Theme) -> Color32 {
    let line = (0.1 * radius).clamp(1.0, 1.8);
    let is_dot = radius < LEAST_DETAILED_RADIUS;
    let (fill, pen, ink) = match body {
        Body::Asleep if is_dot => (theme.link, Pen::NONE, theme.faint_ink),
        Body::Asleep => (theme.ground, Pen::dashed(1.0, theme.faint_ink), theme.faint_ink),
        Body::Awake(colour) if is_dot => (colour.unwrap_or(theme.soft_ink), Pen::NONE, theme.ink),
        Body::Awake(None) => (theme.body, Pen::solid(line, theme.soft_ink), theme.ink),
        Body::Awake(Some(colour)) => (theme.wash(colour, 0.2), Pen::solid(line, colour), theme.ink),
        Body::Transmitting => (theme.signal, Pen::solid(line, theme.reception), theme.on_signal),
    };
    sketch.circle(at, radius, fill, pen);
    ink
}

/// Radio waves on either side of a transmitter.
pub fn waves(sketch: &mut Sketch, at: Pos2, from: f32, theme: &Theme) {
    let gap = (0.24 * from).max(2.5);
    for (wave, strength) in [(1.0, 1.0), (2.0, 0.55)] {
        let pen = Pen::solid((0.4 * gap).max(1.2), theme.reception.gamma_multiply(strength));
        for middle in [0.25, 0.75] {
            sketch.arc(at, from + wave * gap, [middle - 0.075, middle + 0.075], pen);
        }
    }
}

/// A diamond at the upper left.
pub fn source_mark(sketch: &mut Sketch, at: Pos2, radius: f32, theme: &Theme) {
    let centre = at + Vec2::splat(-0.78 * outer_radius(radius));
    let size = (0.42 * radius).max(3.5);
    let corners = [Vec2::UP, Vec2::RIGHT, Vec2::DOWN, Vec2::LEFT].map(|way| centre + size * way);
    sketch.polygon(corners.to_vec(), theme.ink, Pen::solid(1.0, theme.ground));
}

/// A square behind the node.
pub fn leader_plate(sketch: &mut Sketch, at: Pos2, radius: f32, theme: &Theme) {
    let half = outer_radius(radius) + 0.5;
    if radius < LEAST_DETAILED_RADIUS {
        let square = Rect::from_center_size(at, Vec2::splat(2.0 * half));
        return sketch.rect(square, 0.0, theme.backbone, Pen::NONE);
    }
    sketch.rect(
        Rect::from_center_size(at, Vec2::splat(2.0 * half)),
        0.12 * half,
        theme.wash(theme.backbone, 0.3),
        Pen::solid(1.4, theme.backbone),
    );
}

/// A solid pointer, outwards along `way`.
pub fn sender_mark(sketch: &mut Sketch, at: Pos2, radius: f32, way: Vec2, theme: &Theme) {
    let (base, length) = (at + (outer_radius(radius) + 0.5) * way, pointer_length(radius));
    let side = 0.55 * length * way.rot90();
    sketch.polygon(vec![base + length * way, base + side, base - side], theme.ink, Pen::NONE);
}

/// A hollow pointer, inwards from `way`.
pub fn receiver_mark(sketch: &mut Sketch, at: Pos2, radius: f32, way: Vec2, theme: &Theme) {
    let (tip, length) = (at + (outer_radius(radius) + 0.5) * way, 0.85 * pointer_length(radius));
    let (base, side) = (tip + length * way, 0.55 * length * way.rot90());
    sketch.polygon(vec![tip, base - side, base + side], theme.ground, Pen::solid(1.1, theme.ink));
}

fn pointer_length(radius: f32) -> f32 {
    (0.6 * radius).clamp(5.0, 11.0)
}

/// A letter in a small disc at the upper right.
pub fn tag(
    sketch: &mut Sketch,
    at: Pos2,
    radius: f32,
    letter: char,
    colour: Color32,
    theme: &Theme,
) {
    let size = (0.55 * radius).clamp(5.5, 9.0);
    let centre = at + (0.7 * outer_radius(radius) + 0.3 * size) * vec2(1.0, -1.0);
    sketch.circle(centre, size, colour, Pen::solid(1.0, theme.ground));
    sketch.text(centre, letter, Lettering::centred(1.45 * size, theme.ground));
}

/// A few rumours are told apart by their place in the ring. With more, the place tells roughly
/// which, and a cycle of colours tells exactly.
pub fn rumour_colour(rumour: u32, all: usize, theme: &Theme) -> Color32 {
    let cycle = [theme.rumour, theme.tokens[3], theme.reception, theme.tokens[0], theme.tokens[1]];
    if all <= MOST_PLAIN_SEGMENTS { theme.rumour } else { cycle[rumour as usize % cycle.len()] }
}

/// Each rumour has its own place in the ring, clockwise from the top.
pub fn rumour_ring(
    sketch: &mut Sketch,
    at: Pos2,
    radius: f32,
    held: &[u32],
    all: usize,
    theme: &Theme,
) {
    if held.is_empty() {
        return;
    }
    let (width, radius) = (ring_width(radius), ring_radius(radius));
    let pen = Pen::solid(width, theme.rumour);
    if held.len() == all {
        return sketch.ring(at, radius, pen);
    }
    sketch.ring(at, radius, Pen::solid(width, theme.wash(theme.rumour, 0.14)));
    let share = (all as f32).recip();
    if all > MOST_SEGMENTS {
        return sketch.arc(at, radius, [0.0, held.len() as f32 * share], pen);
    }
    let gap = (0.14 / radius).min(0.08 * share);
    for &rumour in held {
        let from = rumour as f32 * share;
        sketch.arc(
            at,
            radius,
            [from + gap, from + share - gap],
            Pen::solid(width, rumour_colour(rumour, all, theme)),
        );
    }
}

pub fn badge(
    sketch: &mut Sketch,
    at: Pos2,
    height: f32,
    token: Label,
    kind: Badge,
    colour: Color32,
    theme: &Theme,
) {
    let (text, size) =
        (format!("{token}{}", if kind == Badge::Asked { "?" } else { "" }), 0.66 * height);
    let half = vec2(
        typeface::width(&text, size, true).max(0.6 * height) / 2.0 + 0.34 * height,
        height / 2.0,
    );
    let point = 0.28 * height;
    let corners = vec![
        at + vec2(-half.x, 0.0),
        at + vec2(point - half.x, -half.y),
        at + vec2(half.x - point, -half.y),
        at + vec2(half.x, 0.0),
        at + vec2(half.x - point, half.y),
        at + vec2(point - half.x, half.y),
    ];
    let (fill, pen, ink) = match kind {
        Badge::Held => (colour, Pen::solid(1.5, theme.ground), theme.ground),
        Badge::Asked | Badge::Claimed => (theme.ground, Pen::solid(1.5, colour), colour),
        Badge::Dead => (theme.raised, Pen::solid(1.0, theme.faint_ink), colour),
    };
    sketch.polygon(corners, fill, pen);
    if kind == Badge::Dead {
        cross(
            sketch,
            at + vec2(half.x - 0.4 * point, -0.75 * half.y),
            0.19 * height,
            Pen::solid(2.0, theme.failure),
        );
    }
    sketch.text(at, text, Lettering::centred(size, ink));
}

pub fn arrow(sketch: &mut Sketch, from: Pos2, to: Pos2, pen: Pen) {
    let way = (to - from).normalized();
    let length = (4.5 + 2.3 * pen.width).min(0.8 * from.distance(to));
    let (base, side) = (to - length * way, 0.48 * length * way.rot90());
    sketch.line(from, base + 0.5 * way, pen);
    sketch.polygon(vec![to, base + side, base - side], pen.colour, Pen::NONE);
}

/// A dashed line that ends in a cross.
pub fn failure(sketch: &mut Sketch, from: Pos2, to: Pos2, width: f32, theme: &Theme) {
    let way = (to - from).normalized();
    let arm = 2.0 + 1.3 * width;
    let centre = to - (arm + 1.0) * way;
    sketch.line(from, centre - arm * way, Pen::dashed(width, theme.failure));
    cross(sketch, centre, arm, Pen::solid(1.3 * width, theme.failure));
}

fn cross(sketch: &mut Sketch, centre: Pos2, arm: f32, pen: Pen) {
    for diagonal in [vec2(1.0, 1.0), vec2(1.0, -1.0)] {
        sketch.line(centre - arm * diagonal, centre + arm * diagonal, pen);
    }
}

pub fn caption_size(text: &str, size: f32) -> Vec2 {
    vec2(typeface::width(text, size, true) + size, 1.55 * size)
}

pub fn caption(
    sketch: &mut Sketch,
    rect: Rect,
    text: &str,
    size: f32,
    fill: Color32,
    ink: Color32,
) {
    sketch.rect(rect, rect.height() / 2.0, fill, Pen::NONE);
    sketch.text(rect.center(), text, Lettering::centred(size, ink));
}
