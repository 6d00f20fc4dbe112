//! A strip along the bottom that explains the marks that cannot be guessed. Whatever draws such a
//! mark asks for its key, so the strip has those and no others.

use std::collections::BTreeMap;

use emath::{Pos2, Rect, Vec2, pos2, vec2};

use super::glyphs::{self, Badge, Body, Outline};
use super::keys::{ArrowKind, Instance, Key};
use super::look::{self, LEGEND_PADDING as PADDING, LEGEND_ROW_HEIGHT as ROW_HEIGHT};
use super::shape::{Sketch, Stroke, TextStyle};
use super::{
    DrawContext, arrows, backbone, cue, faults, grid, ground, inquiry, nodes, outcome, piles,
    radio, tokens, typeface,
};
use crate::sim::protocols::Feature;
use crate::sim::radio::channel::Disagreement;

const TEXT_SIZE: f32 = 12.0;
const SYMBOL_WIDTH: f32 = 26.0;
const GAP: f32 = 12.0;
const RADIUS: f32 = 6.0;
const HALF_LINE: Vec2 = vec2(11.0, 0.0);
/// The least share of their usual height that rows may have. Any closer, symbols would touch.
const TIGHTEST: f32 = 0.71;
/// With the first of two in view, the second can be guessed.
const SPARES: [(Key, Key); 4] = [
    (Key::Leader, Key::LeaderShape),
    (Key::LinkNode, Key::Backbone),
    (Key::Turn, Key::EmptyTurn),
    (Key::Learns, Key::SomeRumours),
];

/// The marks to be named, each with some of its instances.
pub fn entries(ctx: &DrawContext) -> BTreeMap<Key, Vec<Instance>> {
    let mut entries: BTreeMap<Key, Vec<Instance>> = ctx.keys.take().into_sorted();
    for (kept, spare) in SPARES {
        if entries.contains_key(&kept) {
            entries.remove(&spare);
        }
    }
    entries
}

/// `number` is the mark's token or rumour.
pub fn name(ctx: &DrawContext, key: Key, number: u32) -> String {
    let name: &str = match key {
        Key::UnknownGrid => "grid, unknown to nodes",
        Key::TurnNumber => "box's turn",
        Key::KnownLink => "neighbour",
        Key::CutOff => "cut off",
        Key::Pile => "on one spot",
        Key::Sample => "a sample; zoom in for more",
        Key::Source => "source",
        Key::SomeRumours => return format!("has rumour {number}"),
        Key::AllRumours => "has all rumours",
        Key::Asleep => "asleep",
        Key::Leader | Key::LeaderShape => "leader",
        Key::LinkNode => "link node",
        Key::Backbone => "backbone",
        Key::SenderToReceiver => "sender to receiver",
        Key::Root => "root",
        Key::MessageTree if ctx.run.setup().protocol.has(Feature::OwnTree) => "tree",
        Key::MessageTree => "message tree",
        Key::Candidate => "candidate",
        Key::Serves => return format!("serves token {number}"),
        Key::Internal => "internal node",
        Key::DeadTree => "dead token's tree",
        Key::Token(Badge::Held) => "token",
        Key::Token(Badge::Claimed) => return format!("may get token {number}"),
        Key::Token(Badge::Asked) => "asked to join",
        Key::Token(Badge::Dead) => "died here",
        Key::Paired => "just paired",
        Key::Cell => "square",
        Key::Turn => "has this turn",
        Key::EmptyTurn => "has this turn, but is empty",
        Key::Quarter => "its quarter",
        Key::Transmits => "transmits",
        Key::ZoneLimit => "range",
        Key::Zone => "reception zone",
        Key::Arrow(ArrowKind::Heard | ArrowKind::ToAddressee) => "heard",
        Key::Arrow(ArrowKind::Overheard) if ctx.outcome.is_known => "heard, no news",
        Key::Arrow(ArrowKind::Overheard) => "overheard",
        Key::Arrow(ArrowKind::Missed) => "in range, not heard",
        Key::Arrow(ArrowKind::MissedByAddressee) => "addressee misses",
        Key::Arrow(ArrowKind::Lost) => "lost by an incident",
        Key::Learns => return format!("learns rumour {number}"),
        Key::DropsOut => "drops out",
        Key::Outage { has_crashed: true } => "crashed",
        Key::Outage { has_crashed: false } => "radio off",
        Key::Disagreement(Disagreement::Capture) => "heard only under SINR",
        Key::Disagreement(Disagreement::FarInterference) => "heard only in the graph model",
        Key::Followed => return format!("has rumour {number}"),
        Key::Asked => "the signal",
        Key::Interferes => "interferes",
    };
    name.to_owned()
}

/// Drawn by the same code, with the same colours, as in the picture.
fn symbol(ctx: &DrawContext, key: Key, number: u32, at: Pos2, sketch: &mut Sketch) {
    let theme = ctx.theme;
    let (round, square) =
        (Outline::round(at, RADIUS), Rect::from_center_size(at, Vec2::splat(14.0)));
    let ends = [at - HALF_LINE, at + HALF_LINE];
    let line = |sketch: &mut Sketch, stroke: Stroke| sketch.line(ends[0], ends[1], stroke);
    let body = |sketch: &mut Sketch, outline: Outline, body: Body| {
        _ = nodes::sample(ctx, outline, body, sketch)
    };
    match key {
        Key::UnknownGrid => sketch.rect(square, 0.0, theme.ground, grid::stroke(ctx)),
        Key::TurnNumber => sketch.text(at, 1, grid::number_style(ctx, TEXT_SIZE)),
        Key::KnownLink => line(sketch, Stroke::dashed(1.2, theme.faint_ink)),
        Key::CutOff => ground::cut_off_patch(at, 9.0, true, theme, sketch),
        Key::Pile => {
            piles::count(sketch, Rect::from_center_size(at, vec2(20.0, 14.0)), "×2", theme)
        }
        Key::Sample => ends
            .into_iter()
            .chain([at])
            .for_each(|dot| sketch.circle(dot.lerp(at, 0.45), 2.0, theme.soft_ink, Stroke::NONE)),
        Key::Source => glyphs::diamond(sketch, at, 6.5, number, ctx.rumour_colour(number), theme),
        Key::SomeRumours => {
            let all: usize = ctx.network.rumour_count();
            sketch.ring(at, RADIUS, Stroke::solid(1.0, theme.soft_ink));
            glyphs::rumour_ring(sketch, round, &[number], all, true, theme);
        }
        Key::AllRumours if ctx.has_dots() => body(sketch, round, Body::Awake(Some(theme.rumour))),
        Key::AllRumours => glyphs::rumour_ring(sketch, round, &[0], 1, true, theme),
        Key::Asleep => body(sketch, round, Body::Asleep),
        Key::Leader => {
            body(sketch, Outline { is_square: true, ..round }, Body::Awake(Some(theme.backbone)))
        }
        Key::LeaderShape => {
            sketch.rect(square.shrink(1.0), 3.0, theme.ground, Stroke::solid(1.0, theme.ink))
        }
        Key::LinkNode => {
            line(sketch, backbone::edge_stroke(ctx, true));
            body(sketch, round, Body::Awake(Some(theme.backbone)))
        }
        Key::Backbone => line(sketch, backbone::edge_stroke(ctx, true)),
        Key::SenderToReceiver => {
            line(sketch, backbone::edge_stroke(ctx, true));
            glyphs::chevron(sketch, at + 2.0 * Vec2::X, Vec2::X, backbone::edge_stroke(ctx, true));
        }
        Key::Root if ctx.has_dots() => body(sketch, round, Body::Awake(Some(theme.message_tree))),
        Key::Root => glyphs::tag(sketch, at, 7.0, 'R', theme.message_tree, theme),
        Key::MessageTree => line(sketch, backbone::tree_stroke(ctx)),
        Key::Candidate if ctx.has_dots() => body(sketch, round, Body::Awake(Some(theme.candidate))),
        Key::Candidate => glyphs::tag(sketch, at, 7.0, '?', theme.candidate, theme),
        Key::Serves if ctx.has_rival_tokens && nodes::has_plates(ctx) => {
            let text: String = number.to_string();
            let plate = Rect::from_center_size(at, glyphs::plate_size(&text, 14.0));
            glyphs::plate(sketch, plate, &text, ctx.token_colour(number), theme);
        }
        Key::Serves => body(sketch, round, Body::Awake(Some(ctx.token_colour(number)))),
        Key::Internal => {
            let tinted = Body::Awake(Some(ctx.token_colour(number)));
            body(sketch, Outline { is_square: true, ..round }, tinted)
        }
        Key::Paired => line(sketch, Stroke::solid(9.0, outcome::bond_colour(theme))),
        Key::DeadTree => line(sketch, tokens::tree_stroke(ctx, number, false)),
        Key::Token(kind) => {
            glyphs::badge(sketch, at, 14.0, number, kind, ctx.token_colour(number), theme)
        }
        Key::Cell | Key::EmptyTurn => cue::unlit_cell(sketch, square, theme),
        Key::Turn => cue::lit_cell(sketch, square, theme),
        Key::Quarter => cue::lit_quarter(sketch, square.shrink(2.0), theme),
        Key::Transmits => {
            body(sketch, round, Body::Transmitting);
            if !ctx.visible.do_many_send {
                glyphs::waves(sketch, at, RADIUS + 0.5, theme);
            }
        }
        Key::ZoneLimit => sketch.ring(at, 7.5, radio::zone_limit_stroke(theme)),
        Key::Zone => radio::zone(super::shape::arc_points(at, 7.5, [0.0, 0.95]), theme, sketch),
        Key::Arrow(kind) => arrows::one(ctx, kind, &ends, 1.9, sketch),
        Key::Learns => {
            glyphs::learning(sketch, at, 8.0, ctx.rumour_colour(number), theme);
            sketch.circle(at, 4.0, theme.ground, Stroke::solid(1.0, theme.ink));
        }
        Key::DropsOut => glyphs::dropped_out(sketch, at, 7.0, theme),
        Key::Outage { has_crashed } => faults::strike(at, 7.0, has_crashed, theme, sketch),
        Key::Disagreement(kind) => line(sketch, faults::disagreement_stroke(kind, theme)),
        Key::Followed => glyphs::following(sketch, at, 8.0, ctx.rumour_colour(number)),
        Key::Asked => line(sketch, inquiry::signal_stroke(theme)),
        Key::Interferes => {
            line(sketch, inquiry::interferer_stroke(4.0, theme));
            inquiry::halo(at, 6.0, theme, sketch);
        }
    }
}

fn symbol_width(key: Key, number: u32) -> f32 {
    match key {
        Key::Token(kind) => glyphs::badge_size(14.0, number, kind).x.max(SYMBOL_WIDTH),
        Key::Serves => glyphs::plate_size(&number.to_string(), 14.0).x.max(SYMBOL_WIDTH),
        _ => SYMBOL_WIDTH,
    }
}

/// Draws the legend along the bottom of `frame`.
pub fn draw(ctx: &DrawContext, frame: Rect, sketch: &mut Sketch) {
    let mut next = PADDING;
    let mut placed: Vec<(Key, u32, String, Vec2)> = Vec::new();
    for (key, instances) in entries(ctx) {
        let number: u32 = instances[0].number;
        let name = name(ctx, key, number);
        let needed = symbol_width(key, number) + 3.0 + typeface::width(&name, TEXT_SIZE, false);
        if next.x > PADDING.x && next.x + needed > frame.width() - PADDING.x {
            next = vec2(PADDING.x, next.y + ROW_HEIGHT);
        }
        placed.push((key, number, name, next));
        next.x += needed + GAP;
    }
    let whole = next.y + ROW_HEIGHT + PADDING.y;
    // The rows close up rather than spill over the picture, or out of a place of their own.
    let least: f32 = if frame == ctx.look.frame { TIGHTEST * whole } else { whole };
    let strip =
        frame.with_min_y(frame.max.y - look::legend_room(frame).max(least).min(frame.height()));
    let squeeze = (strip.height() / whole).min(1.0);
    sketch.rect(strip, 0.0, ctx.theme.ground, Stroke::NONE);
    let top = strip.center().y - squeeze * whole / 2.0;
    for (key, number, name, offset) in placed {
        let (left, middle) =
            (strip.left() + offset.x, top + squeeze * (offset.y + ROW_HEIGHT / 2.0));
        symbol(ctx, key, number, pos2(left + symbol_width(key, number) / 2.0, middle), sketch);
        let style = TextStyle::plain(TEXT_SIZE, ctx.theme.soft_ink);
        sketch.text(pos2(left + symbol_width(key, number) + 3.0, middle), name, style);
    }
}
