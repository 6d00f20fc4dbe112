//! Draws a sketch with egui.

use egui::epaint::{self, CornerRadius, Mesh, StrokeKind};
use egui::{Align, Align2, Color32, Painter, Pos2};

use super::{mesh_batch, style};
use crate::scene::shape::{Shape, Sketch, Stroke, arc_points};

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
            Shape::Line { ends, stroke } if stroke.dash.is_none() => {
                shapes.push(epaint::Shape::line_segment(ends, egui_stroke(stroke)))
            }
            Shape::Line { ends, stroke } => curve(&mut shapes, ends.to_vec(), stroke, stretch),
            Shape::Curve { points, stroke } => curve(&mut shapes, points, stroke, stretch),
            Shape::Polygon { corners, fill, stroke } => {
                shapes.push(epaint::Shape::convex_polygon(corners, fill, egui_stroke(stroke)))
            }
            Shape::Circle { centre, radius, fill, stroke } => {
                if fill != Color32::TRANSPARENT {
                    shapes.push(epaint::Shape::circle_filled(centre, radius, fill));
                }
                if stroke.dash.is_some() {
                    curve(&mut shapes, arc_points(centre, radius, [0.0, 1.0]), stroke, 1.0);
                } else if stroke.width > 0.0 {
                    // egui strokes a circle on the outside, and everyone else along the middle.
                    shapes.push(epaint::Shape::circle_stroke(
                        centre,
                        radius - stroke.width / 2.0,
                        egui_stroke(stroke),
                    ));
                }
            }
            Shape::Rect { rect, rounding, fill, stroke } => {
                let rounding = CornerRadius::from(rounding);
                shapes.push(
                    epaint::RectShape::new(
                        rect,
                        rounding,
                        fill,
                        egui_stroke(stroke),
                        StrokeKind::Middle,
                    )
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

fn egui_stroke(stroke: Stroke) -> egui::Stroke {
    egui::Stroke::new(stroke.width, stroke.colour)
}

/// `None` if the line is drawn solid.
fn dashes_along(points: &[Pos2], stroke: Stroke) -> Option<f32> {
    let dash: f32 = stroke.dash?;
    let length: f32 = points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    (length < MOST_DASHES * dash).then_some(length / (2.0 * dash))
}

fn dashes(shape: &Shape) -> Option<f32> {
    match shape {
        Shape::Line { ends, stroke } => dashes_along(ends, *stroke),
        Shape::Curve { points, stroke } => dashes_along(points, *stroke),
        _ => None,
    }
}

/// A line keeps a few dashes, however they `stretch`.
fn curve(shapes: &mut Vec<epaint::Shape>, points: Vec<Pos2>, stroke: Stroke, stretch: f32) {
    match dashes_along(&points, stroke).zip(stroke.dash) {
        Some((count, dash)) => {
            let dash: f32 = dash * stretch.min(count / LEAST_DASHES).max(1.0);
            epaint::Shape::dashed_line_many(&points, egui_stroke(stroke), dash, dash, shapes)
        }
        None => shapes.push(epaint::Shape::line(points, egui_stroke(stroke))),
    }
}
