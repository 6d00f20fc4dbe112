//! Thousands of tiny shapes as a few meshes. Those that stand from frame to frame are kept.

use std::collections::VecDeque;
use std::sync::Arc;

use egui::epaint::{self, Mesh, Vertex, WHITE_UV};
use egui::{Color32, Context, Id, Painter, Pos2, Vec2, vec2};

use crate::scene::shape::Shape;

/// With more shapes than this, a sketch is a crowd.
pub const LEAST: usize = 3_000;
/// So many thin lines of one pen are the links, a tree or the backbone.
const LEAST_STANDING: usize = 1_000;
/// The links, and the backbone and a few trees both plain and faded.
const MOST_KEPT: usize = 12;
const THIN: f32 = 1.5;
const DOT_RADIUS: f32 = 3.0;
/// The head of an arrow between dots.
const TINY_SIDE: f32 = 8.0;

/// Lines, the size of a pixel, and their mesh; the one last used first.
#[derive(Clone, Default)]
struct Kept(VecDeque<(Vec<Shape>, f32, Arc<Mesh>)>);

/// The thin lines of one pen that `shapes` start with.
pub fn leading_lines(shapes: &[Shape]) -> &[Shape] {
    let Some(Shape::Line { stroke: first, .. }) = shapes.first() else { return &[] };
    let is_alike = |shape: &&Shape| matches!(shape, Shape::Line { stroke, .. } if stroke == first);
    let is_thin: bool = first.dash.is_none() && first.width <= THIN;
    &shapes[..if is_thin { shapes.iter().take_while(is_alike).count() } else { 0 }]
}

/// The mesh of an earlier frame if that had the same `lines`. `None` if they are too few to keep.
pub fn standing(context: &Context, lines: &[Shape], pixel: f32) -> Option<Arc<Mesh>> {
    if lines.len() < LEAST_STANDING {
        return None;
    }
    let build = || {
        let mut mesh = Mesh::default();
        mesh.reserve_vertices(6 * lines.len());
        mesh.reserve_triangles(4 * lines.len());
        lines.iter().for_each(|line| _ = add_in_bulk(&mut mesh, line, pixel));
        (lines.to_vec(), pixel, Arc::new(mesh))
    };
    context.data_mut(|data| {
        let Kept(kept) = data.get_temp_mut_or_default(Id::unique("standing lines"));
        let known = kept.iter().position(|known| known.1 == pixel && known.0 == lines);
        let latest = known.and_then(|index| kept.remove(index)).unwrap_or_else(build);
        kept.truncate(MOST_KEPT - 1);
        kept.push_front(latest);
        Some(Arc::clone(&kept[0].2))
    })
}

/// egui looks at every corner of a mesh to see whether it is in view, and a crowd is.
pub fn expect(context: &Context, is_crowd: bool) {
    context.tessellation_options_mut(|options| options.coarse_tessellation_culling = !is_crowd);
}

/// Makes room for the dots and squares that `shapes` start with.
pub fn reserve(mesh: &mut Mesh, shapes: &[Shape]) {
    let is_tiny = |shape: &&Shape| match **shape {
        Shape::Circle { radius, stroke, .. } => stroke.width == 0.0 && radius <= DOT_RADIUS,
        Shape::Rect { rounding, stroke, .. } => stroke.width == 0.0 && rounding == 0.0,
        _ => false,
    };
    let count: usize = shapes.iter().take_while(is_tiny).count();
    mesh.reserve_vertices(6 * count);
    mesh.reserve_triangles(4 * count);
}

/// egui gathers all that has one clip into one list, which it moves whenever that outgrows its
/// room. A clip that differs by a hair gives each large mesh a list of its own.
pub fn hand_over(painter: &Painter, shapes: Vec<epaint::Shape>) {
    const HAIR: f32 = 0.001;
    let (mut small, mut large) = (Vec::new(), 0_u16);
    for shape in shapes {
        if matches!(&shape, epaint::Shape::Mesh(mesh) if mesh.vertices.len() > LEAST) {
            large += 1;
            painter.extend(small.drain(..));
            painter.with_clip_rect(painter.clip_rect().shrink(HAIR * f32::from(large))).add(shape);
        } else {
            small.push(shape);
        }
    }
    painter.extend(small);
}

/// Adds a tiny shape with far fewer triangles than egui would use. False if it is not tiny.
pub fn add_in_bulk(mesh: &mut Mesh, shape: &Shape, pixel: f32) -> bool {
    let first = mesh.vertices.len() as u32;
    let vertex = |pos: Pos2, color: Color32| Vertex { pos, uv: WHITE_UV, color };
    match *shape {
        // Opaque along its middle and clear at both edges, which smooths it.
        Shape::Line { ends: [from, to], stroke }
            if stroke.dash.is_none() && stroke.width <= THIN =>
        {
            let side = (to - from).rot90()
                * (stroke.width.max(pixel) / (to - from).length_sq().sqrt().max(1e-3));
            for end in [from, to] {
                mesh.vertices.extend([
                    vertex(end - side, Color32::TRANSPARENT),
                    vertex(end, stroke.colour),
                    vertex(end + side, Color32::TRANSPARENT),
                ]);
            }
            mesh.indices.extend([0, 1, 3, 1, 4, 3, 1, 2, 4, 2, 5, 4].map(|index| first + index));
        }
        Shape::Circle { centre, radius, fill, stroke }
            if stroke.width == 0.0 && radius <= DOT_RADIUS =>
        {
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
        Shape::Rect { rect, rounding: 0.0, fill, stroke } if stroke.width == 0.0 => {
            mesh.add_colored_rect(rect, fill)
        }
        Shape::Polygon { ref corners, fill, stroke }
            if stroke.width == 0.0
                && corners.len() == 3
                && corners[0].distance(corners[1]) <= TINY_SIDE =>
        {
            mesh.vertices.extend(corners.iter().map(|&corner| vertex(corner, fill)));
            mesh.add_triangle(first, first + 1, first + 2);
        }
        _ => return false,
    }
    true
}

#[cfg(test)]
mod tests {
    use egui::pos2;

    use super::*;
    use crate::scene::shape::{Sketch, Stroke};

    #[test]
    fn standing_lines_keep_their_mesh_until_one_of_them_changes() {
        let (context, mut sketch) = (Context::default(), Sketch::default());
        for x in 0..=LEAST_STANDING {
            sketch.line(pos2(x as f32, 0.0), pos2(0.0, 9.0), Stroke::solid(1.0, Color32::RED));
        }
        sketch.line(Pos2::ZERO, pos2(1.0, 1.0), Stroke::solid(1.0, Color32::BLUE));
        let lines = leading_lines(&sketch.shapes);
        assert_eq!(lines.len(), LEAST_STANDING + 1);
        let mesh = |lines: &[Shape], pixel| standing(&context, lines, pixel).unwrap();
        let first = mesh(lines, 1.0);
        assert!(*mesh(&lines[1..], 1.0) != *first && *mesh(lines, 2.0) != *first);
        assert!(Arc::ptr_eq(&first, &mesh(lines, 1.0)));
    }
}
