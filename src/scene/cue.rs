//! What the timetable says of this round: whose turn it is, on which grid, and in which thread.

use emath::{Pos2, Rect, pos2, vec2};

use super::shape::{Pen, Sketch};
use super::{Stage, glyphs, ground};
use crate::sim::NodeIndex;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid::BOX_SIDE;
use crate::sim::schedule::Turn;

const LEAST_LIT_SIDE: f64 = 2.5;
const MOST_LIT_CELLS: f64 = 6_000.0;
const TEXT_SIZE: f32 = 12.5;
const CLEAR_AT_SIDES: f32 = 50.0;
/// The strip along the top that the caption takes.
pub const HEIGHT: f32 = 26.0;

pub fn turn(stage: &Stage, sketch: &mut Sketch) {
    let Some(turn @ Turn { dilution, number, depth, quarter }) = stage.moment.cue.turn else {
        return;
    };
    let (camera, frame, theme) = (stage.look.camera, stage.look.frame, stage.theme);
    let in_ranges = BOX_SIDE / 2_f64.powi(depth.cast_signed());
    let side = in_ranges * stage.network.model().reach();
    let period = side * dilution as f64;
    if !is_too_fine(stage) {
        let (low, high) = (
            camera.to_plane(frame.left_bottom(), frame),
            camera.to_plane(frame.right_top(), frame),
        );
        let starts = |residue: u64, from: f64, to: f64| {
            let periods = (from / period).floor() as i64 - 1..=(to / period).floor() as i64;
            periods.map(move |index| index as f64 * period + residue as f64 * side)
        };
        let square = |x: f64, y: f64, side: f64| {
            let corners = [Point::new(x, y), Point::new(x + side, y + side)]
                .map(|at| camera.to_screen(at, frame));
            Rect::from_two_pos(corners[0], corners[1]).intersect(frame.expand(2.0))
        };
        let is_lit = |&node: &NodeIndex| {
            depth > 0 && stage.sees(node) && turn.lights(stage.network.position(node))
        };
        let occupied: Vec<Pos2> =
            stage.network.nodes().filter(is_lit).map(|node| stage.at[node]).collect();
        for x in starts(number / dilution, low.x, high.x) {
            for y in starts(number % dilution, low.y, high.y)
                .filter(|&y| square(x, y, side).is_positive())
            {
                // A tournament's cells are many, and only one with a node in it matters.
                if depth > 0 && !occupied.iter().any(|&at| square(x, y, side).contains(at)) {
                    continue;
                }
                lit_cell(sketch, square(x, y, side), theme);
                if let Some(quarter) = quarter {
                    let half = side / 2.0;
                    let own = square(
                        x + half * (quarter % 2) as f64,
                        y + half * (quarter / 2) as f64,
                        half,
                    );
                    if own.is_positive() {
                        sketch.rect(own, 0.0, theme.wash(theme.turn, 0.34), Pen::NONE);
                    }
                }
            }
        }
    }
    if quarter.is_some() {
        ground::grid_lines(
            stage,
            sketch,
            in_ranges / 2.0,
            Pen::solid(0.6, theme.wash(theme.turn, 0.25)),
        );
        ground::grid_lines(stage, sketch, in_ranges, Pen::solid(1.0, theme.wash(theme.turn, 0.5)));
    }
}

fn is_too_fine(stage: &Stage) -> bool {
    stage.moment.cue.turn.is_some_and(|turn| {
        let side = f64::from(stage.range) * BOX_SIDE / 2_f64.powi(turn.depth.cast_signed());
        let lit_cells = f64::from(stage.look.frame.area()) / (side * turn.dilution as f64).powi(2);
        side < LEAST_LIT_SIDE || lit_cells > MOST_LIT_CELLS
    })
}

pub fn lit_cell(sketch: &mut Sketch, rect: Rect, theme: &super::Theme) {
    sketch.rect(
        rect,
        0.0,
        theme.wash(theme.turn, 0.14),
        Pen::solid(1.2, theme.wash(theme.turn, 0.7)),
    );
}

pub fn caption(stage: &Stage, sketch: &mut Sketch) {
    let (cue, theme, frame) = (&stage.moment.cue, stage.theme, stage.look.frame);
    if cue.activity.is_empty() {
        return;
    }
    let activity =
        format!("{}{}", cue.activity, if is_too_fine(stage) { " (zoom in to see)" } else { "" });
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
        glyphs::caption(
            sketch,
            Rect::from_min_size(pos2(left, frame.top() + 7.0), size),
            &text,
            shrink * TEXT_SIZE,
            fill,
            ink,
        );
        left += size.x + 4.0;
    }
}
