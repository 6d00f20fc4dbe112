//! The nodes, with their labels and the rumours that they hold.

use super::glyphs::{self, Body, LEAST_DETAILED_RADIUS};
use super::piles::Piles;
use super::shape::{Lettering, Pen, Sketch};
use super::{Layer, Stage, backbone, names};
use crate::sim::NodeIndex;

const LEAST_LABEL_SIZE: f32 = 8.5;

pub fn draw(stage: &Stage, sketch: &mut Sketch) {
    let mut seen: Vec<NodeIndex> = stage.network.nodes().filter(|&node| stage.sees(node)).collect();
    seen.sort_by_cached_key(|&node| {
        let is_selected = stage.look.marks.selected.contains(&stage.network.label(node));
        (is_selected, stage.moment.air.sent_by(node).is_some())
    });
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
