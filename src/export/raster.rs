//! A figure as pixels.

use std::io;

use ecolor::Color32;
use emath::{Pos2, Rect};
use skrifa::outline::OutlinePen;
use tiny_skia::{Color, FillRule, Paint, Path, PathBuilder, Pixmap, StrokeDash, Transform};

use super::figure::Figure;
use super::system_text;
use crate::scene::shape::{Shape, Stroke, TextStyle, arc_points};
use crate::scene::typeface;

/// Fewer lines are painted sooner than a whole layer is laid over the picture.
const LEAST_LINES_FOR_A_LAYER: usize = 1_000;

/// Lines that many pictures of one size share, painted once. A dense network's links take far longer
/// than all the rest.
pub struct LineLayer {
    lines: Vec<Shape>,
    image: Pixmap,
}

impl LineLayer {
    /// The most lines in a row that have one stroke, if they are many.
    pub fn of(figure: &Figure) -> Option<Self> {
        let stroke_of = |shape: &Shape| match shape {
            Shape::Line { stroke, .. } => Some(*stroke),
            _ => None,
        };
        let are_alike =
            |a: &Shape, b: &Shape| stroke_of(a).is_some_and(|it| Some(it) == stroke_of(b));
        let lines = figure.sketch.shapes.chunk_by(are_alike).max_by_key(|alike| alike.len())?;
        (lines.len() >= LEAST_LINES_FOR_A_LAYER).then_some(())?;
        let mut image: Pixmap = blank(figure).ok()?;
        add(lines, figure, &mut image);
        Some(Self { lines: lines.to_vec(), image })
    }
}

/// With a `layer` that the figure holds, the colours differ only by rounding.
pub fn paint(figure: &Figure, layer: Option<&LineLayer>) -> io::Result<Pixmap> {
    let (mut image, mut shapes) = (blank(figure)?, &figure.sketch.shapes[..]);
    image.fill(colour(figure.ground));
    if let Some(LineLayer { lines, image: painted }) = layer
        && let Some(start) = shapes.windows(lines.len()).position(|some| some == lines)
    {
        add(&shapes[..start], figure, &mut image);
        image.draw_pixmap(0, 0, painted.as_ref(), &Default::default(), Transform::identity(), None);
        shapes = &shapes[start + lines.len()..];
    }
    add(shapes, figure, &mut image);
    Ok(image)
}

fn blank(figure: &Figure) -> io::Result<Pixmap> {
    let [width, height] = figure.pixels();
    Pixmap::new(width, height).ok_or_else(|| io::Error::other("the image is too large"))
}

fn add(shapes: &[Shape], figure: &Figure, image: &mut Pixmap) {
    let scale = Transform::from_scale(figure.pixels_per_point, figure.pixels_per_point);
    let brush = |with: Color32| {
        let mut brush = Paint::default();
        brush.set_color(colour(with));
        brush
    };
    for shape in shapes {
        let (Some(path), fill, stroke) = outline(shape) else { continue };
        if fill.a() > 0 {
            image.fill_path(&path, &brush(fill), FillRule::Winding, scale, None);
        }
        if stroke.width > 0.0 {
            let dash = stroke.dash.and_then(|dash| StrokeDash::new(vec![dash, dash], 0.0));
            image.stroke_path(
                &path,
                &brush(stroke.colour),
                &tiny_skia::Stroke { width: stroke.width, dash, ..tiny_skia::Stroke::default() },
                scale,
                None,
            );
        }
    }
}

fn colour(colour: Color32) -> Color {
    let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
    Color::from_rgba8(red, green, blue, alpha)
}

/// There is no path for a shape with no extent.
pub fn outline(shape: &Shape) -> (Option<Path>, Color32, Stroke) {
    match *shape {
        Shape::Line { ends, stroke } => (through(&ends, false), Color32::TRANSPARENT, stroke),
        Shape::Curve { ref points, stroke } => {
            (through(points, false), Color32::TRANSPARENT, stroke)
        }
        Shape::Polygon { ref corners, fill, stroke } => (through(corners, true), fill, stroke),
        Shape::Circle { centre, radius, fill, stroke } => {
            (PathBuilder::from_circle(centre.x, centre.y, radius), fill, stroke)
        }
        Shape::Rect { rect, rounding: ..=0.0, fill, stroke } => {
            let corners =
                [rect.left_top(), rect.right_top(), rect.right_bottom(), rect.left_bottom()];
            (through(&corners, true), fill, stroke)
        }
        Shape::Rect { rect, rounding, fill, stroke } => {
            (through(&rounded(rect, rounding), true), fill, stroke)
        }
        Shape::Text { at, ref text, style } => {
            (letters(at, text, style), style.colour, Stroke::NONE)
        }
    }
}

fn through(points: &[Pos2], is_closed: bool) -> Option<Path> {
    let mut path = PathBuilder::new();
    path.move_to(points.first()?.x, points.first()?.y);
    points[1..].iter().for_each(|at| path.line_to(at.x, at.y));
    if is_closed {
        path.close();
    }
    path.finish()
}

fn rounded(rect: Rect, rounding: f32) -> Vec<Pos2> {
    let inner = rect.shrink(rounding);
    let corners = [
        (inner.right_top(), 0.0),
        (inner.right_bottom(), 0.25),
        (inner.left_bottom(), 0.5),
        (inner.left_top(), 0.75),
    ];
    corners
        .into_iter()
        .flat_map(|(centre, turn)| arc_points(centre, rounding, [turn, turn + 0.25]))
        .collect()
}

fn letters(at: Pos2, text: &str, style: TextStyle) -> Option<Path> {
    let mut glyphs = GlyphPen { path: PathBuilder::new(), origin: Pos2::ZERO };
    let width = if typeface::has_all(text) {
        for letter in text.chars() {
            glyphs.origin.x += typeface::draw(letter, style.size, style.bold, &mut glyphs);
        }
        glyphs.origin.x
    } else {
        system_text::shape(text, style.size, style.bold, |offset, outline, settings| {
            glyphs.origin = offset.to_pos2();
            // A glyph that is damaged is left out.
            let _ = outline.draw(settings, &mut glyphs);
        })
    };
    let baseline = at.y + typeface::BASELINE_DROP * style.size;
    glyphs
        .path
        .finish()?
        .transform(Transform::from_translate(at.x - style.align.to_factor() * width, baseline))
}

/// A font's y axis points up.
struct GlyphPen {
    path: PathBuilder,
    origin: Pos2,
}

impl OutlinePen for GlyphPen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.origin.x + x, self.origin.y - y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.origin.x + x, self.origin.y - y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let Pos2 { x: left, y: base } = self.origin;
        self.path.quad_to(left + x1, base - y1, left + x, base - y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let Pos2 { x: left, y: base } = self.origin;
        self.path.cubic_to(left + x1, base - y1, left + x2, base - y2, left + x, base - y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
