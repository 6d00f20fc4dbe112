//! What the timetable says of this round: whose turn it is, on which grid, and in which thread.

use ecolor::Color32;
use emath::{Rect, pos2, vec2};

use super::keys::{Instance, Key};
use super::look::CLEAR_AT_SIDES;
use super::shape::{Sketch, Stroke};
use super::{DrawContext, Theme, glyphs};
use crate::sim::NodeIndex;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid::{self, BOX_SIDE};
use crate::sim::schedule::Turn;

const LEAST_LIT_SIDE: f64 = 2.5;
const MOST_LIT_CELLS: f64 = 6_000.0;
const TEXT_SIZE: f32 = 12.5;

pub fn turn(ctx: &DrawContext, sketch: &mut Sketch) {
    match ctx.moment.cue.turn.filter(|_| !is_too_fine(ctx) && !is_silent_phase_end(ctx)) {
        Some(turn @ Turn { quarter: Some(quarter), .. }) => tournament(ctx, turn, quarter, sketch),
        Some(turn) => lit_boxes(ctx, turn, sketch),
        None => {}
    }
}

/// A square of the grid of side γ/2^`depth`.
pub fn square(ctx: &DrawContext, [i, j]: [f64; 2], depth: u32) -> Rect {
    let (camera, frame) = (ctx.look.camera, ctx.look.frame);
    let side = BOX_SIDE * ctx.network.model().reach() / 2_f64.powi(depth.cast_signed());
    let corner = |by: f64| camera.to_screen(Point::new((i + by) * side, (j + by) * side), frame);
    Rect::from_two_pos(corner(0.0), corner(1.0))
}

/// As much of a [`square`] as the frame holds.
pub fn cut_square(ctx: &DrawContext, index: [f64; 2], depth: u32) -> Rect {
    square(ctx, index, depth).intersect(ctx.look.frame.expand(2.0))
}

/// A name may point at the middle of any side.
fn explain_square(ctx: &DrawContext, key: Key, rect: Rect) {
    for side in [rect.center_bottom(), rect.center_top(), rect.left_center(), rect.right_center()] {
        ctx.explain(key, Instance::point(side));
    }
}

fn lit_boxes(ctx: &DrawContext, Turn { dilution, number, .. }: Turn, sketch: &mut Sketch) {
    let (camera, frame) = (ctx.look.camera, ctx.look.frame);
    let period = BOX_SIDE * ctx.network.model().reach() * dilution as f64;
    let [low, high] = [frame.left_bottom(), frame.right_top()].map(|at| camera.to_plane(at, frame));
    let indices = |residue: u64, from: f64, to: f64| {
        let periods = (from / period).floor() as i64 - 1..=(to / period).floor() as i64;
        periods.map(move |index| index as f64 * dilution as f64 + residue as f64)
    };
    for i in indices(number / dilution, low.x, high.x) {
        let column = indices(number % dilution, low.y, high.y).map(|j| cut_square(ctx, [i, j], 0));
        for rect in column.filter(Rect::is_positive) {
            let occupied = |node: NodeIndex| rect.contains(ctx.at[node]);
            // Among dots it is the pattern that counts, and looking for nodes would take long.
            if ctx.has_dots() || ctx.nodes().any(occupied) {
                explain_square(ctx, Key::Turn, rect);
                lit_cell(sketch, rect, ctx.theme);
            } else {
                explain_square(ctx, Key::EmptyTurn, rect);
                unlit_cell(sketch, rect.shrink(1.5), ctx.theme);
            }
        }
    }
}

/// The tournament's players that are in view.
fn players<'a>(ctx: &'a DrawContext) -> impl Iterator<Item = NodeIndex> + 'a {
    let is_election: bool = ctx.moment.cue.direction.is_some();
    ctx.nodes().filter(move |&node: &NodeIndex| {
        let report = &ctx.moment.nodes[node].report;
        let is_in = if is_election { report.is_candidate } else { report.is_root };
        ctx.sees(node) && (is_in || ctx.moment.air.sent_by(node).is_some())
    })
}

/// A tournament's cells are many, so only those of its players are drawn.
fn tournament(ctx: &DrawContext, turn: Turn, quarter: u64, sketch: &mut Sketch) {
    let theme = ctx.theme;
    for position in players(ctx).map(|node| ctx.network.position(node)) {
        let [i, j] = grid::cell(position, turn.depth);
        let cell = cut_square(ctx, [i, j], turn.depth);
        if !cell.is_positive() {
            continue;
        } else if !turn.lights(position) {
            explain_square(ctx, Key::Cell, cell);
            unlit_cell(sketch, cell, theme);
            continue;
        }
        explain_square(ctx, Key::Turn, cell);
        lit_cell(sketch, cell, theme);
        let own = cut_square(
            ctx,
            [2.0 * i + (quarter % 2) as f64, 2.0 * j + (quarter / 2) as f64],
            turn.depth + 1,
        );
        if own.is_positive() {
            explain_square(ctx, Key::Quarter, own);
            lit_quarter(sketch, own, theme);
        }
    }
}

/// A phase's silent last round is told as the end of the phase, so its turn is not drawn.
fn is_silent_phase_end(ctx: &DrawContext) -> bool {
    let (run, round) = (ctx.run, ctx.moment.round);
    !run.is_busy() && run.journal().phase_at(round).is_some_and(|phase| phase.end == round)
}

fn is_too_fine(ctx: &DrawContext) -> bool {
    ctx.moment.cue.turn.is_some_and(|turn| {
        let side = f64::from(ctx.range) * BOX_SIDE / 2_f64.powi(turn.depth.cast_signed());
        let lit_cells = f64::from(ctx.look.frame.area()) / (side * turn.dilution as f64).powi(2);
        // A tournament's cell must not lie wholly under its player.
        let least: f32 = if turn.quarter.is_some() { ctx.radius } else { 0.0 };
        side < LEAST_LIT_SIDE.max(least.into()) || lit_cells > MOST_LIT_CELLS
    })
}

pub fn lit_cell(sketch: &mut Sketch, rect: Rect, theme: &Theme) {
    sketch.rect(rect, 0.0, theme.wash(theme.turn, 0.22), Stroke::solid(2.0, theme.turn));
}

pub fn unlit_cell(sketch: &mut Sketch, rect: Rect, theme: &Theme) {
    sketch.rect(rect, 0.0, Color32::TRANSPARENT, Stroke::solid(1.5, theme.wash(theme.turn, 0.7)));
}

pub fn lit_quarter(sketch: &mut Sketch, rect: Rect, theme: &Theme) {
    sketch.rect(rect, 0.0, theme.wash(theme.turn, 0.45), Stroke::NONE);
}

/// The caption along the top. It claims its place, so that later captions keep clear of it.
pub fn caption(ctx: &DrawContext, sketch: &mut Sketch) {
    let (cue, theme, frame) = (&ctx.moment.cue, ctx.theme, ctx.look.frame);
    if cue.activity.is_empty() || is_silent_phase_end(ctx) {
        return;
    }
    let is_tournament: bool = cue.turn.is_some_and(|turn| turn.quarter.is_some());
    let remark: &str = match () {
        () if !is_too_fine(ctx) => "",
        () if is_tournament && players(ctx).next().is_none() => ", with no player in view",
        () => " (zoom in to see)",
    };
    let activity: String = format!("{}{remark}", cue.activity);
    let threads = cue.thread.into_iter().flat_map(|running| {
        [1, 2].map(|thread| match thread == running {
            true => (format!("Thread {thread}"), theme.ink, theme.ground),
            false => (format!("Thread {thread}"), theme.panel, theme.faint_ink),
        })
    });
    let pills: Vec<_> = threads.chain([(activity.clone(), theme.panel, theme.soft_ink)]).collect();
    let widths =
        pills.iter().map(|pill| glyphs::caption_size(&pill.0, TEXT_SIZE).x + 4.0).sum::<f32>();
    let shrink = ((frame.width() - 2.0 * CLEAR_AT_SIDES) / widths).clamp(0.5, 1.0);
    // The threads keep their place while the words beside them change.
    let half = if cue.thread.is_some() { 180.0_f32.max(widths / 2.0) } else { widths / 2.0 };
    let mut left = (frame.center().x - shrink * half).max(frame.left() + CLEAR_AT_SIDES);
    for (text, fill, ink) in pills {
        let size = glyphs::caption_size(&text, shrink * TEXT_SIZE) + vec2(0.0, 1.0);
        let pill = Rect::from_min_size(pos2(left, frame.top() + 7.0), size);
        ctx.placer.borrow_mut().take(pill);
        glyphs::caption(sketch, pill, &text, shrink * TEXT_SIZE, fill, ink);
        left += size.x + 4.0;
    }
}
