//! The marks of the picture. The network and the legend draw the very same ones.

use std::f32::consts::TAU;

use ecolor::Color32;
use emath::{Pos2, Rect, Vec2, vec2};

use super::shape::{Sketch, Stroke, TextStyle, arc_points};
use super::{Theme, routes, typeface};
use crate::explain::pseudocode;
use crate::sim::Label;
use crate::sim::node::rumours::Rumour;

/// Below this radius a node is a dot with no room for a ring.
pub const LEAST_DETAILED_RADIUS: f32 = 4.5;
/// More rumours than this are shown as a share and not one by one.
const MOST_SEGMENTS: usize = 40;
/// Up to this many, a glance at the ring counts them.
pub const MOST_PLAIN_SEGMENTS: usize = 8;
/// A smaller diamond has no room for a number.
pub const LEAST_NUMBERED_DIAMOND: f32 = 8.5;
/// How square a leader is: 2 would be a circle.
const SQUARENESS: f32 = 6.0;
const BURST_RAYS: u8 = 12;

/// A node's shape. A leader's, or an internal node's, is a square with soft corners.
#[derive(Clone, Copy)]
pub struct Outline {
    pub at: Pos2,
    pub radius: f32,
    pub is_square: bool,
}

impl Outline {
    pub fn round(at: Pos2, radius: f32) -> Self {
        Self { at, radius, is_square: false }
    }

    /// `turns` are fractions of a full turn, clockwise from the top.
    fn points(self, turns: [f32; 2]) -> Vec<Pos2> {
        let squared = |point: Pos2| {
            let way = (point - self.at) / self.radius;
            let norm = (way.x.abs().powf(SQUARENESS) + way.y.abs().powf(SQUARENESS))
                .powf(SQUARENESS.recip());
            self.at + 0.94 * self.radius / norm * way
        };
        let points = arc_points(self.at, self.radius, turns);
        if self.is_square { points.into_iter().map(squared).collect() } else { points }
    }

    fn draw(self, sketch: &mut Sketch, fill: Color32, stroke: Stroke) {
        match (self.is_square, self.radius < LEAST_DETAILED_RADIUS) {
            (false, _) => sketch.circle(self.at, self.radius, fill, stroke),
            (true, true) => {
                sketch.rect(Rect::from_pos(self.at).expand(self.radius), 0.0, fill, stroke)
            }
            (true, false) => sketch.polygon(self.points([0.0, 1.0]).split_off(1), fill, stroke),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body {
    Asleep,
    /// With the colour of the token that it serves, if any.
    Awake(Option<Color32>),
    Transmitting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Badge {
    Held,
    Claimed,
    Asked,
    Dead,
}

fn ring_width(radius: f32) -> f32 {
    (0.22 * radius).clamp(2.2, 4.6)
}

pub fn outer_radius(radius: f32) -> f32 {
    if radius < LEAST_DETAILED_RADIUS { radius } else { radius + ring_width(radius) - 1.0 }
}

/// From a node's centre to just outside its ring.
pub fn clearance(radius: f32) -> f32 {
    outer_radius(radius) + 1.5
}

/// Returns the colour for a label on it. A dot is all one colour.
pub fn body(
    sketch: &mut Sketch,
    outline: Outline,
    body: Body,
    is_dot: bool,
    theme: &Theme,
) -> Color32 {
    let line = (0.1 * outline.radius).clamp(1.0, 1.8);
    let (fill, stroke, ink) = match body {
        Body::Asleep if is_dot => (theme.link, Stroke::NONE, theme.faint_ink),
        Body::Asleep => (theme.ground, Stroke::dashed(1.0, theme.faint_ink), theme.soft_ink),
        Body::Awake(colour) if is_dot => {
            (colour.unwrap_or(theme.soft_ink), Stroke::NONE, theme.ink)
        }
        Body::Awake(None) => (theme.body, Stroke::solid(line, theme.soft_ink), theme.ink),
        Body::Awake(Some(colour)) => {
            (theme.wash(colour, 0.3), Stroke::solid(line, colour), theme.ink)
        }
        Body::Transmitting => (theme.signal, Stroke::solid(line, theme.reception), theme.on_signal),
    };
    outline.draw(sketch, fill, stroke);
    ink
}

pub fn selection(sketch: &mut Sketch, at: Pos2, radius: f32, theme: &Theme) {
    sketch.circle(at, radius, theme.accent.gamma_multiply(0.22), Stroke::solid(1.5, theme.accent));
}

/// The halo behind a holder of the rumour that is being followed.
pub fn following(sketch: &mut Sketch, at: Pos2, radius: f32, colour: Color32) {
    sketch.circle(at, radius, colour.gamma_multiply(0.25), Stroke::NONE);
}

/// The glow round a node that has just learnt a rumour of this colour.
pub fn learning(sketch: &mut Sketch, at: Pos2, radius: f32, colour: Color32, theme: &Theme) {
    sketch.circle(at, radius, theme.wash(colour, 0.3), Stroke::solid(1.5, colour));
}

/// The rays round a token's death. `grown` is their progress, from 0 to 1.
pub fn burst(sketch: &mut Sketch, at: Pos2, inner: f32, grown: f32, theme: &Theme) {
    let width = (0.17 * inner).clamp(1.5, 4.0);
    sketch.ring(at, inner, Stroke::solid(width, theme.failure));
    for ray in 0..BURST_RAYS {
        let way = Vec2::angled(TAU * f32::from(ray) / f32::from(BURST_RAYS));
        let from = at + (inner + 1.2 * width) * way;
        let length = (burst_radius(inner) - inner - 1.2 * width) * grown;
        sketch.line(from, from + length * way, Stroke::solid(0.75 * width, theme.failure));
    }
}

pub fn burst_radius(inner: f32) -> f32 {
    1.4 * inner + 3.5
}

/// Radio waves on either side of a transmitter.
pub fn waves(sketch: &mut Sketch, at: Pos2, from: f32, theme: &Theme) {
    let gap = (0.24 * from).max(2.5);
    for (wave, strength) in [(1.0, 1.0), (2.0, 0.55)] {
        let stroke = Stroke::solid((0.4 * gap).max(1.2), theme.reception.gamma_multiply(strength));
        for middle in [0.25, 0.75] {
            sketch.arc(at, from + wave * gap, [middle - 0.075, middle + 0.075], stroke);
        }
    }
}

/// A rumour, wherever it is shown: at its source, on an arrow, or in a chart.
pub fn diamond(
    sketch: &mut Sketch,
    centre: Pos2,
    size: f32,
    rumour: Rumour,
    colour: Color32,
    theme: &Theme,
) {
    let corners = [Vec2::UP, Vec2::RIGHT, Vec2::DOWN, Vec2::LEFT].map(|way| centre + size * way);
    sketch.polygon(corners.to_vec(), colour, Stroke::solid(1.0, theme.ground));
    if size >= LEAST_NUMBERED_DIAMOND {
        let share: f32 = (1.9 / rumour.to_string().len() as f32).min(1.15);
        sketch.text(centre, rumour, TextStyle::centred(share * size, theme.ground));
    }
}

/// It takes the place of the tag of a node that has just dropped out.
pub fn dropped_out(sketch: &mut Sketch, centre: Pos2, radius: f32, theme: &Theme) {
    sketch.circle(centre, radius, theme.ink, Stroke::solid(1.0, theme.ground));
    cross(sketch, centre, 0.42 * radius, Stroke::solid(1.8, theme.ground));
}

/// A letter in a small disc.
pub fn tag(
    sketch: &mut Sketch,
    centre: Pos2,
    radius: f32,
    letter: char,
    colour: Color32,
    theme: &Theme,
) {
    sketch.circle(centre, radius, colour, Stroke::solid(1.0, theme.ground));
    sketch.text(centre, letter, TextStyle::centred(1.45 * radius, theme.ground));
}

/// A few figures on a node's rim: the token that it serves, or how many rumours it holds.
pub fn plate(sketch: &mut Sketch, plate: Rect, text: &str, colour: Color32, theme: &Theme) {
    sketch.rect(plate, plate.height() / 2.0, theme.ground, Stroke::solid(1.0, colour));
    sketch.text(plate.center(), text, TextStyle::centred(0.75 * plate.height(), colour));
}

pub fn plate_size(text: &str, height: f32) -> Vec2 {
    vec2((typeface::width(text, 0.75 * height, true) + 0.4 * height).max(height), height)
}

/// To hold the only rumour is to hold them all, so that one has the colour of a full ring.
pub fn rumour_colour(rumour: Rumour, all: usize, theme: &Theme) -> Color32 {
    if all == 1 { theme.rumour } else { theme.rumours[rumour as usize % theme.rumours.len()] }
}

/// The ring lies on the node's outline. Each rumour has its place in it, clockwise from the top.
pub fn rumour_ring(
    sketch: &mut Sketch,
    outline: Outline,
    held: &[Rumour],
    all: usize,
    is_used: bool,
    theme: &Theme,
) {
    let stroke =
        |colour| Stroke::solid(ring_width(outline.radius), theme.faded_unless(is_used, colour));
    let ring =
        Outline { radius: outline.radius + ring_width(outline.radius) / 2.0 - 1.0, ..outline };
    let share = (all as f32).recip();
    if held.len() == all {
        ring.draw(sketch, Color32::TRANSPARENT, stroke(theme.rumour));
    } else if all > MOST_SEGMENTS {
        sketch.path(ring.points([0.0, held.len() as f32 * share]), stroke(theme.rumour));
    } else {
        let gap = (0.2 / ring.radius).min(0.1 * share);
        for &rumour in held {
            let (from, colour) = (rumour as f32 * share, rumour_colour(rumour, all, theme));
            sketch.path(ring.points([from + gap, from + share - gap]), stroke(colour));
        }
    }
}

pub fn badge_size(height: f32, token: Label, kind: Badge) -> Vec2 {
    let text = typeface::width(&badge_text(token, kind), 0.66 * height, true);
    vec2(text.max(0.6 * height) + 0.68 * height, height)
}

fn badge_text(token: Label, kind: Badge) -> String {
    format!("{token}{}", if kind == Badge::Asked { "?" } else { "" })
}

/// The outline of a badge.
pub fn hexagon(at: Pos2, half: Vec2) -> Vec<Pos2> {
    let flat: f32 = half.x - 0.56 * half.y;
    let upper = [vec2(-half.x, 0.0), vec2(-flat, -half.y), vec2(flat, -half.y)];
    [upper.map(|corner| at + corner), upper.map(|corner| at - corner)].concat()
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
    let (text, size) = (badge_text(token, kind), 0.66 * height);
    let half = badge_size(height, token, kind) / 2.0;
    let (fill, stroke, ink) = match kind {
        Badge::Held => (colour, Stroke::solid(1.5, theme.ground), theme.ground),
        Badge::Asked | Badge::Claimed => (theme.ground, Stroke::solid(1.5, colour), colour),
        Badge::Dead => (theme.raised, Stroke::solid(1.0, theme.faint_ink), theme.soft_ink),
    };
    sketch.polygon(hexagon(at, half), fill, stroke);
    if kind == Badge::Dead {
        cross(
            sketch,
            at + vec2(half.x - 0.11 * height, -0.75 * half.y),
            0.19 * height,
            Stroke::solid(2.0, theme.failure),
        );
    }
    sketch.text(at, text, TextStyle::centred(size, ink));
}

pub fn head_length(width: f32) -> f32 {
    4.5 + 2.3 * width
}

pub fn arrow(sketch: &mut Sketch, route: &[Pos2], stroke: Stroke) {
    let (whole, tip) = (routes::length(route), route[route.len() - 1]);
    let head = head_length(stroke.width).min(0.8 * whole);
    let shaft = routes::start(route, whole - head + 0.5);
    let way = (tip - shaft[shaft.len() - 1]).normalized();
    let (base, side) = (tip - head * way, 0.48 * head * way.rot90());
    sketch.path(shaft, stroke);
    sketch.polygon(vec![tip, base + side, base - side], stroke.colour, Stroke::NONE);
}

/// An arrowhead in the middle of a line, pointing along `way`.
pub fn chevron(sketch: &mut Sketch, tip: Pos2, way: Vec2, stroke: Stroke) {
    let arm = (2.5 + stroke.width) * way.normalized();
    for side in [arm.rot90(), -arm.rot90()] {
        sketch.line(tip - arm + side, tip, Stroke { width: 0.7 * stroke.width, ..stroke });
    }
}

/// A dashed line that ends in a cross.
pub fn failure(sketch: &mut Sketch, route: &[Pos2], width: f32, theme: &Theme) {
    let whole: f32 = routes::length(route);
    // Among dots, a cross of full size would outshout the arrows.
    let arm: f32 = (2.0 + 1.3 * width).min((whole / 4.0).max(2.0 * width));
    let to_centre = routes::start(route, whole - arm - 1.0);
    sketch
        .path(routes::start(route, whole - 2.0 * arm - 1.0), Stroke::dashed(width, theme.failure));
    cross(sketch, to_centre[to_centre.len() - 1], arm, Stroke::solid(1.3 * width, theme.failure));
}

/// A reception that is cut off short of its listener.
pub fn loss(sketch: &mut Sketch, route: &[Pos2], width: f32, theme: &Theme) {
    let (whole, arm) = (routes::length(route), 3.0 + 1.6 * width);
    let shaft: Vec<Pos2> = routes::start(route, (0.62 * whole).max(1.0));
    let end: Pos2 = shaft[shaft.len() - 1];
    let way: Vec2 = (route[route.len() - 1] - end).normalized();
    sketch.path(shaft, Stroke::solid(width, theme.reception));
    for middle in [end, end + (1.5 + 1.2 * width) * way] {
        let slash: Vec2 = arm * (way.rot90() + 0.35 * way);
        sketch.line(middle - slash, middle + slash, Stroke::solid(0.8 * width, theme.failure));
    }
}

fn cross(sketch: &mut Sketch, centre: Pos2, arm: f32, stroke: Stroke) {
    for diagonal in [vec2(1.0, 1.0), vec2(1.0, -1.0)] {
        sketch.line(centre - arm * diagonal, centre + arm * diagonal, stroke);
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
    sketch.rect(rect, rect.height() / 2.0, fill, Stroke::NONE);
    sketch.text(rect.center(), text, TextStyle::centred(size, ink));
}

/// Points at a line of pseudocode that begins at `tip`.
pub fn code_arrow(tip: Pos2, arrow: pseudocode::Arrow, theme: &Theme) -> Sketch {
    let mut sketch = Sketch::default();
    let fill = if arrow == pseudocode::Arrow::Filled { theme.accent } else { Color32::TRANSPARENT };
    let corners = vec![tip, tip + vec2(-7.0, 4.5), tip + vec2(-7.0, -4.5)];
    sketch.polygon(corners, fill, Stroke::solid(1.0, theme.accent));
    sketch
}
