//! Draws a sketch with egui.

use egui::epaint::{self, CornerRadius, Mesh, StrokeKind};
use egui::{Align, Align2, Color32, Painter, Pos2, Stroke};

use super::{mesh_batch, style};
use crate::scene::shape::{Pen, Shape, Sketch, arc_points};

/// Zoomed far in, a line can be longer than any number of dashes.
const MOST_DASHES: f32 = 2_000.0;
/// Beyond so many in one sketch, those of long lines are drawn longer.
const MOST_DASHES_IN_ALL: f32 = 8_000.0;
const LEAST_DASHES: f32 = 4.0;

pub fn sketch(painter: &Painter, sketch: Sketch) {
    let (mut shapes, mut bulk): (Vec<epaint::Shape>, Mesh) = Default::default();
    let (is_crowd, pixel) =
        (sketch.shapes.len() > mesh_batch::LEAST, painter.pixels_per_point().recip());
    let stretch: f32 =
        (sketch.shapes.iter().filter_map(dashes).sum::<f32>() / MOST_DASHES_IN_ALL).max(1.0);
    let mut rest = sketch.shapes.into_iter();
    loop {
        let lines: &[Shape] =
            if is_crowd { mesh_batch::leading_lines(rest.as_slice()) } else { &[] };
        if let Some(last) = lines.len().checked_sub(1) {
            if let Some(mesh) = mesh_batch::standing(painter.ctx(), lines, pixel) {
                flush(&mut bulk, &mut shapes);
                shapes.push(epaint::Shape::Mesh(mesh));
            } else {
                lines.iter().for_each(|line| _ = mesh_batch::add_in_bulk(&mut bulk, line, pixel));
            }
            rest.nth(last);
            continue;
        }
        if is_crowd && bulk.is_empty() {
            mesh_batch::reserve(&mut bulk, rest.as_slice());
        }
        let Some(shape) = rest.next() else { break };
        if is_crowd && mesh_batch::add_in_bulk(&mut bulk, &shape, pixel) {
            continue;
        }
        flush(&mut bulk, &mut shapes);
        match shape {
            Shape::Line { ends, pen } if pen.dash.is_none() => {
                shapes.push(epaint::Shape::line_segment(ends, stroke(pen)))
            }
            Shape::Line { ends, pen } => curve(&mut shapes, ends.to_vec(), pen, stretch),
            Shape::Curve { points, pen } => curve(&mut shapes, points, pen, stretch),
            Shape::Polygon { corners, fill, pen } => {
                shapes.push(epaint::Shape::convex_polygon(corners, fill, stroke(pen)))
            }
            Shape::Circle { centre, radius, fill, pen } => {
                if fill != Color32::TRANSPARENT {
                    shapes.push(epaint::Shape::circle_filled(centre, radius, fill));
                }
                if pen.dash.is_some() {
                    curve(&mut shapes, arc_points(centre, radius, [0.0, 1.0]), pen, 1.0);
                } else if pen.width > 0.0 {
                    // egui strokes a circle on the outside, and everyone else along the middle.
                    shapes.push(epaint::Shape::circle_stroke(
                        centre,
                        radius - pen.width / 2.0,
                        stroke(pen),
                    ));
                }
            }
            Shape::Rect { rect, rounding, fill, pen } => {
                let rounding = CornerRadius::from(rounding);
                shapes.push(
                    epaint::RectShape::new(rect, rounding, fill, stroke(pen), StrokeKind::Middle)
                        .into(),
                );
            }
            Shape::Text { at, text, style } => {
                // Each new size fills the glyph atlas further, and zooming passes through them all.
                let font = style::font((style.size * 2.0).round() / 2.0, style.bold);
                let galley = painter.layout_no_wrap(text, font, style.colour);
                let rect = Align2([style.align, Align::Center]).anchor_size(at, galley.size());
                shapes.push(epaint::Shape::galley(rect.min, galley, style.colour));
            }
        }
    }
    flush(&mut bulk, &mut shapes);
    mesh_batch::hand_over(painter, shapes);
}

fn flush(bulk: &mut Mesh, shapes: &mut Vec<epaint::Shape>) {
    if !bulk.is_empty() {
        shapes.push(std::mem::take(bulk).into());
    }
}

fn stroke(pen: Pen) -> Stroke {
    Stroke::new(pen.width, pen.colour)
}

/// `None` if the line is drawn solid.
fn dashes_along(points: &[Pos2], pen: Pen) -> Option<f32> {
    let dash: f32 = pen.dash?;
    let length: f32 = points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    (length < MOST_DASHES * dash).then_some(length / (2.0 * dash))
}

fn dashes(shape: &Shape) -> Option<f32> {
    match shape {
        Shape::Line { ends, pen } => dashes_along(ends, *pen),
        Shape::Curve { points, pen } => dashes_along(points, *pen),
        _ => None,
    }
}

/// A line keeps a few dashes, however they `stretch`.
fn curve(shapes: &mut Vec<epaint::Shape>, points: Vec<Pos2>, pen: Pen, stretch: f32) {
    match dashes_along(&points, pen).zip(pen.dash) {
        Some((count, dash)) => {
            let dash: f32 = dash * stretch.min(count / LEAST_DASHES).max(1.0);
            epaint::Shape::dashed_line_many(&points, stroke(pen), dash, dash, shapes)
        }
        None => shapes.push(epaint::Shape::line(points, stroke(pen))),
    }
}
