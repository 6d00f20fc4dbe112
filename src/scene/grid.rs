//! The pivotal grid: plain to see where the nodes use it, and quiet where they do not know it.

use std::collections::BTreeSet;

use emath::{Align2, Pos2, Rect, pos2, vec2};

use super::keys::{Instance, Key};
use super::look::CLEAR_AT_SIDES;
use super::shape::{Sketch, Stroke, TextStyle};
use super::{DrawContext, Look, cue, glyphs};
use crate::sim::protocols::Sight;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::grid::{BOX_SIDE, GridBox};
use crate::sim::radio::model::Model;
use crate::sim::run::sandbox::NO_PROTOCOL;
use crate::sim::schedule::Slots;

/// Smaller boxes would only grey the picture, and strong lines would drown ones nearly as small.
const LEAST_SIDE: f64 = 7.0;
const LEAST_STRONG_SIDE: f64 = 18.0;
const LEAST_NUMBERED_SIDE: f64 = 26.0;

fn side(model: &Model, look: Look) -> f64 {
    BOX_SIDE * model.reach() * look.camera.scale
}

/// Whether the nodes know the grid. The sandbox counts as knowing it, since it is taught there.
pub fn is_known(ctx: &DrawContext) -> bool {
    let protocol = ctx.run.setup().protocol;
    *protocol == NO_PROTOCOL || !matches!(protocol.sight, Sight::NeighbourLabels | Sight::OwnLabel)
}

pub fn stroke(ctx: &DrawContext) -> Stroke {
    let is_strong = is_known(ctx) && side(ctx.network.model(), ctx.look) >= LEAST_STRONG_SIDE;
    Stroke::solid(1.0, if is_strong { ctx.theme.grid } else { ctx.theme.quiet_grid })
}

pub fn occupied_boxes(ctx: &DrawContext, sketch: &mut Sketch) {
    if !is_known(ctx) || side(ctx.network.model(), ctx.look) < LEAST_STRONG_SIDE {
        return;
    }
    let boxes: BTreeSet<GridBox> = ctx.nodes().map(|node| ctx.network.grid_box(node)).collect();
    let squares = boxes.iter().map(|home| cue::cut_square(ctx, [home.i as f64, home.j as f64], 0));
    for square in squares.filter(Rect::is_positive) {
        sketch.rect(square, 0.0, ctx.theme.occupied, Stroke::NONE);
    }
}

pub fn draw(ctx: &DrawContext, sketch: &mut Sketch) {
    if lines(ctx.network.model(), ctx.look, stroke(ctx), sketch)
        && !is_known(ctx)
        && !ctx.look.names_marks
    {
        ctx.add_to_legend(Key::UnknownGrid);
    }
}

/// Says that the nodes do not know the grid, for a picture that has no legend to say it.
pub fn note_if_unknown(ctx: &DrawContext, sketch: &mut Sketch) {
    if is_known(ctx) || side(ctx.network.model(), ctx.look) < LEAST_SIDE {
        return;
    }
    let (text, theme) = ("The nodes do not know the grid", ctx.theme);
    let frame = ctx.look.frame.shrink(4.0).with_min_x(ctx.look.frame.left() + CLEAR_AT_SIDES);
    let size = glyphs::caption_size(text, 11.5);
    let corners = [Align2::RIGHT_BOTTOM, Align2::LEFT_BOTTOM]
        .map(|corner| corner.align_size_within_rect(size, frame));
    if let Some(plate) = ctx.placer.borrow_mut().choose_free(frame.center(), &corners) {
        glyphs::caption(sketch, plate, text, 11.5, theme.panel, theme.soft_ink);
    }
}

/// Returns whether the boxes are large enough to be drawn.
pub fn lines(model: &Model, look: Look, stroke: Stroke, sketch: &mut Sketch) -> bool {
    if side(model, look) < LEAST_SIDE {
        return false;
    }
    let (Look { frame, .. }, [columns, rows]) = (look, in_view(model, look));
    // In the middle of a pixel a line keeps its full contrast.
    let crisp = |index: i64| corner(model, look, index, index).floor() + vec2(0.5, 0.5);
    for x in columns.skip(1).map(|index| crisp(index).x) {
        sketch.line(pos2(x, frame.top()), pos2(x, frame.bottom()), stroke);
    }
    for y in rows.skip(1).map(|index| crisp(index).y) {
        sketch.line(pos2(frame.left(), y), pos2(frame.right(), y), stroke);
    }
    true
}

/// In a free corner of each box, its turn in a slot, counted as the story counts it.
pub fn turn_numbers(ctx: &DrawContext, sketch: &mut Sketch) {
    let (model, look) = (ctx.network.model(), ctx.look);
    let side = side(model, look);
    let dilution: Option<u64> = match (ctx.moment.cue.turn, ctx.moment.cue.matrix) {
        (Some(turn), _) => Some(turn.dilution),
        // Labels take the turns here, and boxes do not.
        (None, Some(_)) => None,
        (None, None) => ctx.run.setup().dilution.map(u64::from),
    };
    let Some(dilution) = dilution.filter(|_| side >= LEAST_NUMBERED_SIDE) else {
        return;
    };
    let ([columns, rows], slots) = (in_view(model, look), Slots::origin(dilution));
    let style = number_style(ctx, (0.16 * side as f32).clamp(10.0, 16.0));
    for (i, j) in columns.flat_map(|i| rows.clone().map(move |j| (i, j))) {
        let middle = Point::new((i as f64 + 0.5) * BOX_SIDE, (j as f64 + 0.5) * BOX_SIDE);
        let inside = cue::square(ctx, [i as f64, j as f64], 0).shrink(0.75 * style.size);
        let corners =
            [inside.left_top(), inside.right_top(), inside.left_bottom(), inside.right_bottom()];
        let is_free =
            |at: &Pos2| ctx.placer.borrow().is_off_nodes(*at, ctx.clearance() + 0.5 * style.size);
        let at: Pos2 = corners.into_iter().find(is_free).unwrap_or(corners[0]);
        ctx.explain(Key::TurnNumber, Instance::disc(at, 0.6 * style.size));
        sketch.text(at, slots.turn_of(middle, 0) + 1, style);
    }
}

pub fn number_style(ctx: &DrawContext, size: f32) -> TextStyle {
    TextStyle::centred(size, ctx.theme.turn_ink)
}

/// The indices of the boxes that the frame meets, across and up.
fn in_view(model: &Model, Look { camera, frame, .. }: Look) -> [std::ops::RangeInclusive<i64>; 2] {
    let [low, high] = [frame.left_bottom(), frame.right_top()].map(|at| camera.to_plane(at, frame));
    let index = |value: f64| (value / (BOX_SIDE * model.reach())).floor() as i64;
    [index(low.x)..=index(high.x), index(low.y)..=index(high.y)]
}

/// The lower left corner of a box.
fn corner(model: &Model, look: Look, i: i64, j: i64) -> Pos2 {
    let [x, y] = [i, j].map(|index| index as f64 * BOX_SIDE * model.reach());
    look.camera.to_screen(Point::new(x, y), look.frame)
}
