//! Cuts a sketch down to what is near its frame. Zoomed in, shapes reach millions of points beyond
//! it, which is more than TeX can count and more dashes than anyone should draw.

use emath::{Pos2, Rect};

use crate::scene::shape::{Shape, Sketch, arc_points};

/// Cut edges stay this far outside the frame, out of sight.
const MARGIN: f32 = 400.0;

pub fn to_frame(sketch: Sketch, frame: Rect) -> Sketch {
    let bounds = frame.expand(MARGIN);
    let trim = |shape: Shape| match shape {
        Shape::Line { ends, .. } if ends.iter().all(|&end| bounds.contains(end)) => Some(shape),
        Shape::Line { ends, stroke } => match cut(ends.to_vec(), bounds, false)[..] {
            [from, .., to] => Some(Shape::Line { ends: [from, to], stroke }),
            _ => None,
        },
        Shape::Circle { centre, radius, fill, stroke }
            if !bounds.contains_rect(Rect::from_pos(centre).expand(radius)) =>
        {
            let corners = cut(arc_points(centre, radius, [0.0, 1.0]), bounds, true);
            (corners.len() > 2).then_some(Shape::Polygon { corners, fill, stroke })
        }
        Shape::Polygon { corners, fill, stroke } => {
            let corners = cut(corners, bounds, true);
            (corners.len() > 2).then_some(Shape::Polygon { corners, fill, stroke })
        }
        Shape::Rect { rect, rounding, fill, stroke } => bounds
            .intersects(rect)
            .then(|| Shape::Rect { rect: rect.intersect(bounds), rounding, fill, stroke }),
        Shape::Curve { points, stroke } => {
            let points = cut(points, bounds, false);
            (points.len() > 1).then_some(Shape::Curve { points, stroke })
        }
        Shape::Text { at, .. } => bounds.contains(at).then_some(shape),
        Shape::Circle { .. } => Some(shape),
    };
    Sketch { shapes: sketch.shapes.into_iter().filter_map(trim).collect() }
}

/// Sutherland and Hodgman's method: one side of `bounds` at a time.
fn cut(mut points: Vec<Pos2>, bounds: Rect, is_closed: bool) -> Vec<Pos2> {
    for (axis, limit, sign) in [
        (0, bounds.min.x, 1.0),
        (0, bounds.max.x, -1.0),
        (1, bounds.min.y, 1.0),
        (1, bounds.max.y, -1.0),
    ] {
        let depth = |point: Pos2| sign * (point[axis] - limit);
        let mut kept: Vec<Pos2> = Vec::new();
        let mut previous = points.last().copied().filter(|_| is_closed);
        for &point in &points {
            if let Some(from) =
                previous.replace(point).filter(|&from| (depth(from) < 0.0) != (depth(point) < 0.0))
            {
                let mut crossing = from.lerp(point, depth(from) / (depth(from) - depth(point)));
                crossing[axis] = limit;
                kept.push(crossing);
            }
            kept.extend((depth(point) >= 0.0).then_some(point));
        }
        points = kept;
    }
    points
}
