//! The few shapes that a picture is made of, in points with y downwards.

use ecolor::Color32;
use emath::{Align, Pos2, Rect, Vec2};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stroke {
    pub width: f32,
    pub colour: Color32,
    /// The length of a dash and of a gap.
    pub dash: Option<f32>,
}

impl Stroke {
    pub const NONE: Self = Self::solid(0.0, Color32::TRANSPARENT);

    pub const fn solid(width: f32, colour: Color32) -> Self {
        Self { width, colour, dash: None }
    }

    pub fn dashed(width: f32, colour: Color32) -> Self {
        Self { width, colour, dash: Some(2.0 + 1.3 * width) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TextStyle {
    pub size: f32,
    pub bold: bool,
    pub colour: Color32,
    /// Which part of the text is at its position. Vertically it is always the middle.
    pub align: Align,
}

impl TextStyle {
    pub fn centred(size: f32, colour: Color32) -> Self {
        Self { size, bold: true, colour, align: Align::Center }
    }

    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    pub fn bold(self) -> Self {
        Self { bold: true, ..self }
    }

    pub fn plain(size: f32, colour: Color32) -> Self {
        Self { size, bold: false, colour, align: Align::Min }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Line {
        ends: [Pos2; 2],
        stroke: Stroke,
    },
    Curve {
        points: Vec<Pos2>,
        stroke: Stroke,
    },
    /// Convex.
    Polygon {
        corners: Vec<Pos2>,
        fill: Color32,
        stroke: Stroke,
    },
    Circle {
        centre: Pos2,
        radius: f32,
        fill: Color32,
        stroke: Stroke,
    },
    Rect {
        rect: Rect,
        rounding: f32,
        fill: Color32,
        stroke: Stroke,
    },
    Text {
        at: Pos2,
        text: String,
        style: TextStyle,
    },
}

/// Shapes from back to front.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Sketch {
    pub shapes: Vec<Shape>,
}

impl Sketch {
    pub fn line(&mut self, from: Pos2, to: Pos2, stroke: Stroke) {
        self.shapes.push(Shape::Line { ends: [from, to], stroke });
    }

    pub fn path(&mut self, points: Vec<Pos2>, stroke: Stroke) {
        match points[..] {
            [from, to] => self.line(from, to, stroke),
            _ => self.shapes.push(Shape::Curve { points, stroke }),
        }
    }

    pub fn polygon(&mut self, corners: Vec<Pos2>, fill: Color32, stroke: Stroke) {
        self.shapes.push(Shape::Polygon { corners, fill, stroke });
    }

    pub fn circle(&mut self, centre: Pos2, radius: f32, fill: Color32, stroke: Stroke) {
        self.shapes.push(Shape::Circle { centre, radius, fill, stroke });
    }

    pub fn ring(&mut self, centre: Pos2, radius: f32, stroke: Stroke) {
        self.circle(centre, radius, Color32::TRANSPARENT, stroke);
    }

    pub fn rect(&mut self, rect: Rect, rounding: f32, fill: Color32, stroke: Stroke) {
        self.shapes.push(Shape::Rect { rect, rounding, fill, stroke });
    }

    pub fn text(&mut self, at: Pos2, text: impl ToString, style: TextStyle) {
        self.shapes.push(Shape::Text { at, text: text.to_string(), style });
    }

    /// A picture of this `size`, made as large as `frame` allows, in its middle.
    pub fn fitted(mut self, size: Vec2, frame: Rect) -> Self {
        let scale: f32 = (frame.size() / size).min_elem();
        let place = |at: &mut Pos2| *at = frame.center() + scale * (at.to_vec2() - size / 2.0);
        for shape in &mut self.shapes {
            let (points, length, stroke): (Vec<&mut Pos2>, Option<&mut f32>, Option<&mut Stroke>) =
                match shape {
                    Shape::Line { ends, stroke } => (ends.iter_mut().collect(), None, Some(stroke)),
                    Shape::Curve { points, stroke }
                    | Shape::Polygon { corners: points, stroke, .. } => {
                        (points.iter_mut().collect(), None, Some(stroke))
                    }
                    Shape::Circle { centre, radius, stroke, .. } => {
                        (vec![centre], Some(radius), Some(stroke))
                    }
                    Shape::Rect { rect, rounding, stroke, .. } => {
                        (vec![&mut rect.min, &mut rect.max], Some(rounding), Some(stroke))
                    }
                    Shape::Text { at, style, .. } => (vec![at], Some(&mut style.size), None),
                };
            points.into_iter().for_each(place);
            length.into_iter().chain(stroke.map(|it| &mut it.width)).for_each(|it| *it *= scale);
        }
        self
    }

    /// `turns` are fractions of a full turn, clockwise from the top.
    pub fn arc(&mut self, centre: Pos2, radius: f32, turns: [f32; 2], stroke: Stroke) {
        let points = arc_points(centre, radius, turns);
        self.shapes.push(Shape::Curve { points, stroke });
    }
}

pub fn arc_points(centre: Pos2, radius: f32, [from, to]: [f32; 2]) -> Vec<Pos2> {
    let pieces = ((to - from) * 10.0 * radius.sqrt()).ceil().clamp(1.0, 256.0);
    let at = |piece: u32| {
        let turn = from + (to - from) * piece as f32 / pieces - 0.25;
        centre + radius * Vec2::angled(turn * std::f32::consts::TAU)
    };
    (0..=pieces as u32).map(at).collect()
}
