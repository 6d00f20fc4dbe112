//! A strip along the bottom that explains the marks which this protocol and these layers can show.

use emath::{Pos2, Rect, Vec2, pos2, vec2};

use super::glyphs::{self, Badge, Body};
use super::shape::{Lettering, Pen, Sketch};
use super::{Layer, Layers, Look, Theme, backbone, cue, direction, tokens, typeface};
use crate::explain::snapshot::Snapshot;
use crate::sim::protocols::{Feature, Sight};
use crate::sim::run::sandbox::NO_PROTOCOL;

const TEXT_SIZE: f32 = 12.0;
const ROW_HEIGHT: f32 = 22.0;
const SYMBOL_WIDTH: f32 = 26.0;
const GAP: f32 = 14.0;
const PADDING: Vec2 = vec2(12.0, 5.0);
const RADIUS: f32 = 6.0;
const HALF_LINE: Vec2 = vec2(11.0, 0.0);

type Symbol = fn(&mut Sketch, Pos2, &Theme);

fn entries(subject: &Snapshot, layers: Layers) -> Vec<(&'static str, Symbol)> {
    let setup = subject.run.setup();
    let mut entries: Vec<(&'static str, Symbol)> = Vec::new();
    let mut add = |wanted: bool, name: &'static str, symbol: Symbol| {
        entries.extend(wanted.then_some((name, symbol)))
    };
    let shows = |layer: Layer| layers.shows(layer) && layer.applies_to(setup.protocol);
    let has_tokens = setup.protocol.has(Feature::Tokens);

    let has_protocol = *setup.protocol != NO_PROTOCOL;
    add(has_protocol, "asleep", |sketch, at, theme| node(sketch, at, Body::Asleep, theme));
    add(true, if has_protocol { "awake" } else { "listens" }, |sketch, at, theme| {
        node(sketch, at, Body::Awake(None), theme)
    });
    add(has_protocol, "source", |sketch, at, theme| {
        node(sketch, at, Body::Awake(None), theme);
        glyphs::source_mark(sketch, at + Vec2::splat(1.5), RADIUS, theme);
    });
    add(shows(Layer::Rumours), "rumours held", |sketch, at, theme| {
        glyphs::body(sketch, at, RADIUS - 1.0, Body::Awake(None), theme);
        glyphs::rumour_ring(sketch, at, RADIUS - 0.5, &[0, 1], 3, theme);
    });
    add(shows(Layer::Transmissions), "transmits", |sketch, at, theme| {
        node(sketch, at, Body::Transmitting, theme);
        glyphs::waves(sketch, at, RADIUS + 0.5, theme);
    });
    add(shows(Layer::Transmissions), "heard", |sketch, at, theme| {
        glyphs::arrow(sketch, at - HALF_LINE, at + HALF_LINE, Pen::solid(2.0, theme.reception));
    });
    add(shows(Layer::Transmissions) && has_protocol, "to addressee", |sketch, at, theme| {
        glyphs::arrow(sketch, at - HALF_LINE, at + HALF_LINE, Pen::solid(4.0, theme.reception));
    });
    add(shows(Layer::Transmissions) && !shows(Layer::Zones), "range", |sketch, at, theme| {
        sketch.circle(
            at,
            7.5,
            theme.signal.gamma_multiply(0.12),
            Pen::solid(1.0, theme.signal.gamma_multiply(0.6)),
        );
    });
    add(shows(Layer::Failures), "in range, not heard", |sketch, at, theme| {
        glyphs::failure(sketch, at - HALF_LINE, at + HALF_LINE, 1.4, theme);
    });
    add(shows(Layer::Zones), "reception zone", |sketch, at, theme| {
        sketch.circle(at, 7.5, theme.signal.gamma_multiply(0.2), Pen::solid(1.5, theme.reception));
    });
    add(shows(Layer::Links), "link", |sketch, at, theme| {
        line(sketch, at, Pen::solid(1.0, theme.link))
    });
    let tokens = shows(Layer::Tokens);
    add(tokens, "token", |sketch, at, theme| token(sketch, at, Badge::Held, theme));
    add(tokens, "claims token", |sketch, at, theme| token(sketch, at, Badge::Claimed, theme));
    add(tokens, "asked to join", |sketch, at, theme| token(sketch, at, Badge::Asked, theme));
    add(tokens, "serves that token", |sketch, at, theme| {
        node(sketch, at, Body::Awake(Some(theme.tokens[0])), theme)
    });
    add(tokens, "died here", |sketch, at, theme| token(sketch, at, Badge::Dead, theme));
    let trees = has_tokens && shows(Layer::Trees);
    add(trees, "token's tree", |sketch, at, theme| {
        line(sketch, at, tokens::tree_pen(13.0, theme.tokens[0], true))
    });
    add(trees, "dead token's tree", |sketch, at, theme| {
        line(sketch, at, tokens::tree_pen(13.0, theme.tokens[0], false))
    });
    add(shows(Layer::Turn) && setup.dilution.is_some(), "has this turn", |sketch, at, theme| {
        cue::lit_cell(sketch, Rect::from_center_size(at, Vec2::splat(14.0)), theme);
    });
    let makes_edges = setup.dilution.is_some() && setup.protocol.sight != Sight::AllPositions;
    add(shows(Layer::Turn) && makes_edges, "direction", |sketch, at, theme| {
        glyphs::arrow(
            sketch,
            at - HALF_LINE,
            at + HALF_LINE,
            Pen { width: 3.0, ..direction::pen(theme) },
        );
    });
    let has_edges = || subject.moment.nodes.iter().any(|view| view.report.parent.is_some());
    add(
        setup.protocol.has(Feature::OwnTree) && shows(Layer::Trees) && has_edges(),
        "tree",
        |sketch, at, theme| line(sketch, at, backbone::tree_pen(13.0, theme)),
    );
    let message_trees = setup.protocol.has(Feature::Backbone) && shows(Layer::Trees);
    add(message_trees, "root", |sketch, at, theme| tag(sketch, at, 'R', theme.message_tree, theme));
    add(message_trees, "message tree", |sketch, at, theme| {
        line(sketch, at, backbone::tree_pen(13.0, theme))
    });
    let posts = shows(Layer::Backbone);
    add(posts && setup.protocol.has(Feature::Elections), "candidate", |sketch, at, theme| {
        tag(sketch, at, '?', theme.candidate, theme);
    });
    add(posts, "leader", |sketch, at, theme| {
        glyphs::leader_plate(sketch, at, RADIUS - 1.0, theme);
        node(sketch, at, Body::Awake(Some(theme.backbone)), theme);
    });
    add(posts, "box's sender", |sketch, at, theme| {
        node(sketch, at - 3.0 * Vec2::X, Body::Awake(Some(theme.backbone)), theme);
        glyphs::sender_mark(sketch, at - 5.0 * Vec2::X, RADIUS, Vec2::X, theme);
    });
    add(posts, "receiver", |sketch, at, theme| {
        node(sketch, at - 3.0 * Vec2::X, Body::Awake(Some(theme.backbone)), theme);
        glyphs::receiver_mark(sketch, at - 5.0 * Vec2::X, RADIUS, Vec2::X, theme);
    });
    add(posts, "backbone", |sketch, at, theme| {
        line(sketch, at, backbone::edge_pen(13.0, true, theme))
    });
    add(posts, "to leader", |sketch, at, theme| {
        line(sketch, at, backbone::edge_pen(13.0, false, theme))
    });
    add(has_protocol && !setup.network.is_connected(), "cut off", |sketch, at, theme| {
        let patch = Rect::from_center_size(at, Vec2::splat(18.0));
        sketch.rect(patch, 4.0, theme.wash(theme.failure, 0.13), Pen::NONE);
        node(sketch, at, Body::Asleep, theme);
    });
    entries
}

fn node(sketch: &mut Sketch, at: Pos2, body: Body, theme: &Theme) {
    glyphs::body(sketch, at, RADIUS, body, theme);
}

fn token(sketch: &mut Sketch, at: Pos2, kind: Badge, theme: &Theme) {
    glyphs::badge(sketch, at, 15.0, 3, kind, theme.tokens[0], theme);
}

fn tag(sketch: &mut Sketch, at: Pos2, letter: char, colour: ecolor::Color32, theme: &Theme) {
    glyphs::tag(sketch, at + vec2(-13.0, 13.0), 12.0, letter, colour, theme);
}

fn line(sketch: &mut Sketch, at: Pos2, pen: Pen) {
    sketch.line(at - HALF_LINE, at + HALF_LINE, pen);
}

/// Each entry's offset from the strip's corner, flowing into rows.
fn layout(entries: &[(&str, Symbol)], width: f32) -> Vec<Vec2> {
    let mut next = PADDING;
    let place = |entry: &(&str, Symbol)| {
        let needed = SYMBOL_WIDTH + 3.0 + typeface::width(entry.0, TEXT_SIZE, false);
        if next.x > PADDING.x && next.x + needed > width - PADDING.x {
            next = vec2(PADDING.x, next.y + ROW_HEIGHT);
        }
        let here = next;
        next.x += needed + GAP;
        here
    };
    entries.iter().map(place).collect()
}

pub fn height(subject: &Snapshot, layers: Layers, frame: Rect) -> f32 {
    let offsets = layout(&entries(subject, layers), frame.width());
    offsets.last().map_or(0.0, |last| last.y + ROW_HEIGHT + PADDING.y)
}

pub fn draw(subject: &Snapshot, look: Look, sketch: &mut Sketch) {
    let strip = look.frame.with_min_y(look.frame.max.y - height(subject, look.layers, look.frame));
    sketch.rect(strip, 0.0, look.theme.ground, Pen::NONE);
    let entries = entries(subject, look.layers);
    for ((name, symbol), offset) in entries.iter().zip(layout(&entries, strip.width())) {
        let (left, middle) = (strip.left() + offset.x, strip.top() + offset.y + ROW_HEIGHT / 2.0);
        symbol(sketch, pos2(left + SYMBOL_WIDTH / 2.0, middle), look.theme);
        sketch.text(
            pos2(left + SYMBOL_WIDTH + 3.0, middle),
            name,
            Lettering::plain(TEXT_SIZE, look.theme.soft_ink),
        );
    }
}
