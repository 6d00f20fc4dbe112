//! Draws a sketch with egui.

use egui::epaint::{self, CornerRadius, Mesh, StrokeKind, Vertex, WHITE_UV};
use egui::{Align, Align2, Color32, Painter, Pos2, Stroke, Vec2, vec2};

use super::style;
use crate::scene::shape::{Pen, Shape, Sketch, arc_points};

/// Zoomed far in, a line can be longer than any number of dashes.
const MOST_DASHES: f32 = 2_000.0;

/// With more shapes than this, thin lines and dots are drawn in bulk.
const CROWD: usize = 6_000;
const THIN: f32 = 1.5;
const DOT_RADIUS: f32 = 3.0;

pub fn sketch(painter: &Painter, sketch: Sketch) {
    let (mut shapes, mut bulk): (Vec<epaint::Shape>, Mesh) = Default::default();
    let (is_crowd, pixel) = (sketch.shapes.len() > CROWD, painter.pixels_per_point().recip());
    for shape in sketch.shapes {
        if is_crowd && add_in_bulk(&mut bulk, &shape, pixel) {
            continue;
        }
        if !bulk.is_empty() {
            shapes.push(std::mem::take(&mut bulk).into());
        }
        match shape {
            Shape::Line { ends, pen } if pen.dash.is_none() => {
                shapes.push(epaint::Shape::line_segment(ends, stroke(pen)))
            }
            Shape::Line { ends, pen } => curve(&mut shapes, ends.to_vec(), pen),
            Shape::Curve { points, pen } => curve(&mut shapes, points, pen),
            Shape::Polygon { corners, fill, pen } => {
                shapes.push(epaint::Shape::convex_polygon(corners, fill, stroke(pen)))
            }
            Shape::Circle { centre, radius, fill, pen } => {
                if fill != Color32::TRANSPARENT {
                    shapes.push(epaint::Shape::circle_filled(centre, radius, fill));
                }
                if pen.dash.is_some() {
                    curve(&mut shapes, arc_points(centre, radius, [0.0, 1.0]), pen);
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
    shapes.extend((!bulk.is_empty()).then(|| bulk.into()));
    painter.extend(shapes);
}

/// Adds a tiny shape with far fewer triangles than egui would use. False if it is not tiny.
fn add_in_bulk(mesh: &mut Mesh, shape: &Shape, pixel: f32) -> bool {
    let first = mesh.vertices.len() as u32;
    let vertex = |pos: Pos2, color: Color32| Vertex { pos, uv: WHITE_UV, color };
    match *shape {
        // Opaque along its middle and clear at both edges, which smooths it.
        Shape::Line { ends: [from, to], pen } if pen.dash.is_none() && pen.width <= THIN => {
            let side = (to - from).rot90()
                * (pen.width.max(pixel) / (to - from).length_sq().sqrt().max(1e-3));
            for end in [from, to] {
                mesh.vertices.extend([
                    vertex(end - side, Color32::TRANSPARENT),
                    vertex(end, pen.colour),
                    vertex(end + side, Color32::TRANSPARENT),
                ]);
            }
            mesh.indices.extend([0, 1, 3, 1, 4, 3, 1, 2, 4, 2, 5, 4].map(|index| first + index));
        }
        Shape::Circle { centre, radius, fill, pen } if pen.width == 0.0 && radius <= DOT_RADIUS => {
            const HEXAGON: [Vec2; 6] = [
                vec2(1.1, 0.0),
                vec2(0.55, 0.95),
                vec2(-0.55, 0.95),
                vec2(-1.1, 0.0),
                vec2(-0.55, -0.95),
                vec2(0.55, -0.95),
            ];
            mesh.vertices.extend(HEXAGON.map(|way| vertex(centre + radius * way, fill)));
            mesh.indices.extend([0, 1, 2, 0, 2, 3, 0, 3, 4, 0, 4, 5].map(|index| first + index));
        }
        Shape::Rect { rect, rounding: 0.0, fill, pen } if pen.width == 0.0 => {
            mesh.add_colored_rect(rect, fill)
        }
        _ => return false,
    }
    true
}

fn stroke(pen: Pen) -> Stroke {
    Stroke::new(pen.width, pen.colour)
}

fn curve(shapes: &mut Vec<epaint::Shape>, points: Vec<Pos2>, pen: Pen) {
    let length: f32 = points.windows(2).map(|pair| pair[0].distance(pair[1])).sum();
    match pen.dash.filter(|&dash| length < MOST_DASHES * dash) {
        Some(dash) => epaint::Shape::dashed_line_many(&points, stroke(pen), dash, dash, shapes),
        None => shapes.push(epaint::Shape::line(points, stroke(pen))),
    }
}
