//! The nodes, with their labels and the rumours that they hold.

use std::collections::HashSet;

use emath::{Pos2, vec2};

use super::glyphs::{self, Body, LEAST_DETAILED_RADIUS};
use super::shape::{Lettering, Pen, Sketch};
use super::{Layer, Stage, backbone, typeface};
use crate::sim::{Label, NodeIndex};

const LEAST_LABEL_SIZE: f32 = 8.5;
const OUTSIDE_LABEL_SIZE: f32 = 11.0;
const MOST_NAME_WIDTH: f32 = 150.0;
/// With more nodes in view than this, labels beside them would hide the network.
const MOST_NODES_WITH_OUTSIDE_LABELS: usize = 400;

pub fn draw(stage: &Stage, sketch: &mut Sketch) {
    let transmits = |node: &NodeIndex| stage.moment.air.sent_by(*node).is_some();
    let (transmitters, others): (Vec<NodeIndex>, Vec<NodeIndex>) =
        stage.network.nodes().filter(|&node| stage.sees(node)).partition(transmits);
    let mut captions: Vec<(NodeIndex, Option<Label>, Option<&String>)> = Vec::new();
    for &node in others.iter().chain(&transmitters) {
        let label = stage.network.label(node);
        let (outside, name) =
            ((!draw_node(stage, sketch, node)).then_some(label), stage.look.names.get(&label));
        captions.extend((outside.is_some() || name.is_some()).then_some((node, outside, name)));
    }
    if stage.look.layers.shows(Layer::Labels) && captions.len() <= MOST_NODES_WITH_OUTSIDE_LABELS {
        let words = |(node, label, name): (NodeIndex, Option<Label>, Option<&String>)| match (
            label, name,
        ) {
            (None, Some(name)) => {
                (node, typeface::shortened(name, OUTSIDE_LABEL_SIZE, false, MOST_NAME_WIDTH))
            }
            _ => (node, stage.network.label(node).to_string()),
        };
        label_outside(stage, sketch, captions.into_iter().map(words));
    }
}

/// Returns whether its label fits inside it.
pub fn draw_node(stage: &Stage, sketch: &mut Sketch, node: NodeIndex) -> bool {
    let (at, radius, theme, layers) =
        (stage.at[node], stage.radius, stage.theme, stage.look.layers);
    let (view, station) = (&stage.moment.nodes[node], &stage.network.stations()[node]);
    let (held, all) = (stage.run.rumours(node).all(), stage.network.rumour_count());
    let is_dot = radius < LEAST_DETAILED_RADIUS;
    if stage.look.marks.selected.contains(&station.label) {
        let halo = theme.accent.gamma_multiply(0.22);
        sketch.circle(at, stage.clearance() + 4.0, halo, Pen::solid(1.5, theme.accent));
    }
    if let Some(rumour) =
        stage.look.marks.rumour.filter(|&rumour| stage.run.rumours(node).holds(rumour))
    {
        let colour = glyphs::rumour_colour(rumour, all, theme);
        sketch.circle(at, stage.clearance() + 7.0, colour.gamma_multiply(0.3), Pen::NONE);
    }
    let report = &view.report;
    let post = report.post.as_ref().filter(|_| layers.shows(Layer::Backbone));
    let tag = if report.is_candidate && layers.shows(Layer::Backbone) {
        Some(('?', theme.candidate))
    } else {
        (report.is_root && layers.shows(Layer::Trees)).then_some(('R', theme.message_tree))
    };
    if let Some(post) = post {
        backbone::post_marks(sketch, at, radius, station.label, post, theme);
    }
    let body = if layers.shows(Layer::Transmissions) && stage.moment.air.sent_by(node).is_some() {
        glyphs::waves(sketch, at, glyphs::outer_radius(radius), theme);
        Body::Transmitting
    } else if !view.awake {
        Body::Asleep
    } else if is_dot && layers.shows(Layer::Rumours) && held.len() == all {
        Body::Awake(Some(theme.rumour))
    } else {
        let token = view.report.least_token.filter(|_| layers.shows(Layer::Tokens));
        let role = tag.map(|tag| tag.1).or(post.map(|_| theme.backbone));
        Body::Awake(token.map(|token| stage.token_colour(token)).or(role))
    };
    let ink = glyphs::body(sketch, at, radius, body, theme);
    if layers.shows(Layer::Rumours) && !is_dot {
        glyphs::rumour_ring(sketch, at, radius, held, all, theme);
    }
    if !stage.run.rumours(node).own().is_empty() {
        glyphs::source_mark(sketch, at, radius, theme);
    }
    if let Some((letter, colour)) = tag.filter(|_| !is_dot) {
        glyphs::tag(sketch, at, radius, letter, colour, theme);
    }
    let digits = (station.label.ilog10() + 1) as f32;
    let size = radius * (2.7 / digits).min(1.0);
    let fits = size >= LEAST_LABEL_SIZE;
    if fits && layers.shows(Layer::Labels) {
        sketch.text(at, station.label, Lettering::centred(size.min(18.0), ink));
    }
    fits
}

/// Puts a label or a name beside a node only where it covers no node and no other label.
fn label_outside(
    stage: &Stage,
    sketch: &mut Sketch,
    captions: impl Iterator<Item = (NodeIndex, String)>,
) {
    const CELL: f32 = 0.6 * OUTSIDE_LABEL_SIZE;
    let cells = |from: Pos2, to: Pos2| {
        let span = |from: f32, to: f32| (from / CELL).floor() as i32..=(to / CELL).floor() as i32;
        span(from.x, to.x).flat_map(move |i| span(from.y, to.y).map(move |j| (i, j)))
    };
    let mut taken: HashSet<(i32, i32)> = HashSet::new();
    let half = vec2(stage.radius, stage.radius);
    for node in stage.network.nodes().filter(|&node| stage.sees(node)) {
        taken.extend(cells(stage.at[node] - half, stage.at[node] + half));
    }
    for (node, text) in captions {
        let start = stage.at[node] + vec2(stage.clearance() + 1.0, 0.0);
        let (from, to) = (
            start + vec2(CELL, -4.0),
            start + vec2(typeface::width(&text, OUTSIDE_LABEL_SIZE, false).max(CELL) + 3.0, 4.0),
        );
        if cells(from, to).all(|cell| !taken.contains(&cell)) {
            taken.extend(cells(from - vec2(CELL, 0.0), to));
            sketch.text(start, text, Lettering::plain(OUTSIDE_LABEL_SIZE, stage.theme.soft_ink));
        }
    }
}
