//! A strip along the bottom that explains the marks in the picture. Whatever draws a mark asks for
//! its key, so the strip has those and no others.

use std::collections::BTreeMap;

use emath::{Pos2, Rect, Vec2, pos2, vec2};

use super::arrows;
use super::glyphs::{self, Badge, Body, Outline};
use super::keys::{ArrowKind, Key};
use super::look::{self, LEGEND_PADDING as PADDING, LEGEND_ROW_HEIGHT as ROW_HEIGHT};
use super::shape::{Lettering, Pen, Shape, Sketch};
use super::{
    DrawContext, backbone, cue, direction, editing, faults, grid, ground, inquiry, nodes, piles,
};
use super::{radio, tokens, typeface};
use crate::sim::Label;
use crate::sim::protocols::Feature;
use crate::sim::radio::channel::Disagreement;
use crate::sim::run::sandbox::NO_PROTOCOL;
use crate::words::listed_within;

const TEXT_SIZE: f32 = 12.0;
const SYMBOL_WIDTH: f32 = 26.0;
const GAP: f32 = 12.0;
const RADIUS: f32 = 6.0;
const HALF_LINE: Vec2 = vec2(11.0, 0.0);
/// The least share of their usual height that rows may have. Any closer, symbols would touch.
const TIGHTEST: f32 = 0.71;

fn name(ctx: &DrawContext, key: Key, tokens: &[Label]) -> String {
    let protocol = ctx.run.setup().protocol;
    let name: &str = match key {
        Key::Grid if grid::is_known(ctx) => "box",
        Key::Grid => grid::UNKNOWN,
        Key::OccupiedBox => "occupied",
        Key::TurnNumber => "box's turn",
        Key::Link => "link",
        Key::KnownLink => "neighbour",
        Key::CutOff => "cut off",
        Key::Pile => "on one spot",
        Key::Sample => "a sample; zoom in for more",
        Key::Source => "source",
        Key::SomeRumours => "some rumours",
        Key::RumourShade(least) => {
            return format!("rumour {least}, {}, …", least + glyphs::RUMOUR_COLOURS);
        }
        Key::RumourCount => "rumours held",
        Key::AllRumours => "all rumours",
        Key::Asleep => "asleep",
        Key::Awake if *protocol == NO_PROTOCOL => "listens",
        Key::Awake if ctx.look.marks.viewer.is_some() => "node",
        Key::Awake => "awake",
        Key::Leader | Key::LeaderShape => "leader",
        Key::Helper => "sender or receiver",
        Key::BackboneEdge { crosses_boxes: true } => "backbone",
        Key::BackboneEdge { crosses_boxes: false } => "to leader",
        Key::SenderToReceiver => "sender to receiver",
        Key::Root => "root",
        Key::MessageTree if protocol.has(Feature::OwnTree) => "tree",
        Key::MessageTree => "message tree",
        Key::Candidate => "candidate",
        Key::TokenColour(_) | Key::TokenSwatch(_) => {
            let lead: &str = if matches!(key, Key::TokenColour(_)) { "serves" } else { "token" };
            return match tokens {
                [first, second, _, ..] => format!("{lead} {first}, {second}, …"),
                _ => format!("{lead} {}", listed_within(tokens, 2).replace("and", "or")),
            };
        }
        Key::TokenTree { is_alive: true } => "token's tree",
        Key::TokenTree { is_alive: false } => "dead tree",
        Key::Token(Badge::Held) => "token",
        Key::Token(Badge::Claimed) => "claims token",
        Key::Token(Badge::Asked) => "asked to join",
        Key::Token(Badge::Dead) => "died here",
        Key::Cell => "cell",
        Key::Turn => "has this turn",
        Key::EmptyTurn => "has this turn, but is empty",
        Key::Quarter => "its quarter",
        Key::Direction => "direction",
        Key::Transmits => "transmits",
        Key::Range | Key::ZoneLimit | Key::MovedRange => "range",
        Key::Zone => "heard here",
        Key::Arrow(ArrowKind::Heard) => "heard",
        Key::Arrow(ArrowKind::Overheard) => "overheard",
        Key::Arrow(ArrowKind::ToAddressee) => "to addressee",
        Key::Arrow(ArrowKind::Missed) => "in range, not heard",
        Key::Arrow(ArrowKind::MissedByAddressee) => "addressee misses",
        Key::Arrow(ArrowKind::Lost) => "lost by an incident",
        Key::SilentAction => "done without a message",
        Key::Incident => "incident",
        Key::Breach => "broken guarantee",
        Key::Death => "token dies",
        Key::Outage { has_crashed: true } => "crashed",
        Key::Outage { has_crashed: false } => "radio off",
        Key::Disagreement(Disagreement::Capture) => "heard only under SINR",
        Key::Disagreement(Disagreement::FarInterference) => "heard only in the graph model",
        Key::Selected => "selected",
        Key::Followed => return format!("has rumour {}", ctx.look.marks.rumour.unwrap_or(0)),
        Key::Asked => "the signal",
        Key::Interferes => "interferes",
    };
    name.to_owned()
}

/// Drawn by the same code, with the same colours, as in the picture.
fn symbol(ctx: &DrawContext, key: Key, token: Label, at: Pos2, sketch: &mut Sketch) {
    let theme = ctx.theme;
    let (round, square) =
        (Outline::round(at, RADIUS), Rect::from_center_size(at, Vec2::splat(14.0)));
    let ends = [at - HALF_LINE, at + HALF_LINE];
    let line = |sketch: &mut Sketch, pen: Pen| sketch.line(ends[0], ends[1], pen);
    let body = |sketch: &mut Sketch, outline: Outline, body: Body| {
        _ = nodes::sample(ctx, outline, body, sketch)
    };
    match key {
        Key::Grid => sketch.rect(square, 0.0, theme.ground, grid::pen(ctx)),
        Key::OccupiedBox => sketch.rect(square, 0.0, theme.occupied, grid::pen(ctx)),
        Key::TurnNumber => sketch.text(at, 1, grid::number_style(ctx, TEXT_SIZE)),
        Key::Link => line(sketch, ground::link_pen(ctx)),
        Key::KnownLink => line(sketch, Pen::dashed(1.2, theme.faint_ink)),
        Key::CutOff => ground::cut_off_patch(at, 9.0, true, theme, sketch),
        Key::Pile => {
            piles::count(sketch, Rect::from_center_size(at, vec2(20.0, 14.0)), "×2", theme)
        }
        Key::Sample => ends
            .into_iter()
            .chain([at])
            .for_each(|dot| sketch.circle(dot.lerp(at, 0.45), 2.0, theme.soft_ink, Pen::NONE)),
        Key::Source => glyphs::diamond(sketch, at, 5.0, theme),
        Key::SomeRumours => glyphs::rumour_ring(sketch, round, &[0, 1], 3, theme),
        Key::RumourShade(least) => {
            let colour = glyphs::rumour_colour(least, ctx.network.rumour_count(), theme);
            sketch.arc(at, RADIUS, [0.0, 0.4], Pen::solid(3.0, colour));
        }
        Key::RumourCount => {
            let text: String = format!("2/{}", ctx.network.rumour_count().min(9));
            let plate = Rect::from_center_size(at, glyphs::rumour_count_size(&text, 14.0));
            glyphs::rumour_count(sketch, plate, &text, theme);
        }
        Key::AllRumours if ctx.has_dots() => body(sketch, round, Body::Awake(Some(theme.rumour))),
        Key::AllRumours => glyphs::rumour_ring(sketch, round, &[0], 1, theme),
        Key::Asleep => body(sketch, round, Body::Asleep),
        Key::Awake => body(sketch, round, Body::Awake(None)),
        Key::Leader => {
            body(sketch, Outline { is_square: true, ..round }, Body::Awake(Some(theme.backbone)))
        }
        Key::LeaderShape => {
            sketch.rect(square.shrink(1.0), 3.0, theme.ground, Pen::solid(1.0, theme.ink))
        }
        Key::Helper => body(sketch, round, Body::Awake(Some(theme.backbone))),
        Key::BackboneEdge { crosses_boxes } => line(sketch, backbone::edge_pen(ctx, crosses_boxes)),
        Key::SenderToReceiver => {
            line(sketch, backbone::edge_pen(ctx, true));
            glyphs::chevron(sketch, at + 2.0 * Vec2::X, Vec2::X, backbone::edge_pen(ctx, true));
        }
        Key::Root if ctx.has_dots() => body(sketch, round, Body::Awake(Some(theme.message_tree))),
        Key::Root => glyphs::tag(sketch, at, 7.0, 'R', theme.message_tree, theme),
        Key::MessageTree => line(sketch, backbone::tree_pen(ctx)),
        Key::Candidate if ctx.has_dots() => body(sketch, round, Body::Awake(Some(theme.candidate))),
        Key::Candidate => glyphs::tag(sketch, at, 7.0, '?', theme.candidate, theme),
        Key::TokenColour(index) => body(sketch, round, Body::Awake(Some(theme.tokens[index]))),
        Key::TokenSwatch(index) => {
            sketch.polygon(glyphs::hexagon(at, vec2(8.0, 6.0)), theme.tokens[index], Pen::NONE)
        }
        Key::TokenTree { is_alive } => line(sketch, tokens::tree_pen(ctx, token, is_alive)),
        Key::Token(kind) => {
            glyphs::badge(sketch, at, 14.0, token, kind, ctx.token_colour(token), theme)
        }
        Key::Cell | Key::EmptyTurn => cue::unlit_cell(sketch, square, theme),
        Key::Turn => cue::lit_cell(sketch, square, theme),
        Key::Quarter => cue::lit_quarter(sketch, square.shrink(2.0), theme),
        Key::Direction => glyphs::arrow(sketch, &ends, Pen { width: 3.0, ..direction::pen(theme) }),
        Key::Transmits => {
            body(sketch, round, Body::Transmitting);
            if !ctx.visible.do_many_send {
                glyphs::waves(sketch, at, RADIUS + 0.5, theme);
            }
        }
        Key::Range => radio::range(ctx, at, 7.5, sketch),
        Key::ZoneLimit => sketch.ring(at, 7.5, radio::zone_limit_pen(theme)),
        Key::Zone => radio::zone(super::shape::arc_points(at, 7.5, [0.0, 0.95]), theme, sketch),
        Key::Arrow(kind) => arrows::one(ctx, kind, &ends, 1.9, sketch),
        Key::SilentAction | Key::Incident | Key::Breach => {
            let fill = if key == Key::SilentAction { theme.ink } else { theme.failure };
            sketch.rect(square.expand2(vec2(3.0, -1.0)), 6.0, fill, Pen::NONE)
        }
        Key::Death => glyphs::burst(sketch, at, 4.0, 1.0, theme),
        Key::Outage { has_crashed } => faults::strike(at, 7.0, has_crashed, theme, sketch),
        Key::Disagreement(kind) => line(sketch, faults::disagreement_pen(kind, theme)),
        Key::Selected => {
            glyphs::selection(sketch, at, 8.5, theme);
            sketch.circle(at, 4.5, theme.ground, Pen::solid(1.0, theme.ink));
        }
        Key::Followed => glyphs::following(sketch, at, 8.0, theme),
        Key::MovedRange => editing::range(at, 7.5, theme, sketch),
        Key::Asked => line(sketch, inquiry::signal_pen(theme)),
        Key::Interferes => {
            line(sketch, inquiry::interferer_pen(4.0, theme));
            inquiry::halo(at, 6.0, theme, sketch);
        }
    }
}

fn symbol_width(key: Key, token: Label) -> f32 {
    match key {
        Key::Token(kind) => glyphs::badge_size(14.0, token, kind).x.max(SYMBOL_WIDTH),
        _ => SYMBOL_WIDTH,
    }
}

/// The height that a drawn legend really takes.
pub fn height_of(legend: &Sketch) -> f32 {
    let words: Vec<Pos2> = legend
        .shapes
        .iter()
        .filter_map(|shape| match shape {
            Shape::Text { at, .. } => Some(*at),
            _ => None,
        })
        .collect();
    (Rect::from_points(&words).height() + ROW_HEIGHT + 2.0 * PADDING.y).max(0.0)
}

/// Draws the legend along the bottom of `frame`.
pub fn draw(ctx: &DrawContext, frame: Rect, sketch: &mut Sketch) {
    let mut next = PADDING;
    let mut entries: Vec<(Key, Label, String, Vec2)> = Vec::new();
    let mut keys: BTreeMap<Key, Vec<Label>> = ctx.keys.take().into_sorted();
    if keys.contains_key(&Key::Leader) {
        keys.remove(&Key::LeaderShape);
    }
    for index in 0..ctx.theme.tokens.len() {
        if keys.contains_key(&Key::TokenColour(index)) {
            keys.remove(&Key::TokenSwatch(index));
        }
    }
    for (key, tokens) in keys {
        let name = name(ctx, key, &tokens);
        let token = tokens.first().copied().unwrap_or(0);
        let needed = symbol_width(key, token) + 3.0 + typeface::width(&name, TEXT_SIZE, false);
        if next.x > PADDING.x && next.x + needed > frame.width() - PADDING.x {
            next = vec2(PADDING.x, next.y + ROW_HEIGHT);
        }
        entries.push((key, token, name, next));
        next.x += needed + GAP;
    }
    let whole = next.y + ROW_HEIGHT + PADDING.y;
    // The rows close up rather than spill over the picture, or out of a place of their own.
    let least: f32 = if frame == ctx.look.frame { TIGHTEST * whole } else { whole };
    let strip =
        frame.with_min_y(frame.max.y - look::legend_room(frame).max(least).min(frame.height()));
    let squeeze = (strip.height() / whole).min(1.0);
    sketch.rect(strip, 0.0, ctx.theme.ground, Pen::NONE);
    let top = strip.center().y - squeeze * whole / 2.0;
    for (key, token, name, offset) in entries {
        let (left, middle) =
            (strip.left() + offset.x, top + squeeze * (offset.y + ROW_HEIGHT / 2.0));
        symbol(ctx, key, token, pos2(left + symbol_width(key, token) / 2.0, middle), sketch);
        let style = Lettering::plain(TEXT_SIZE, ctx.theme.soft_ink);
        sketch.text(pos2(left + symbol_width(key, token) + 3.0, middle), name, style);
    }
}
