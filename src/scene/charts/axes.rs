//! The ruled area of a plot that compares protocols.

use emath::{Align, Pos2, Rect, pos2, remap};

use crate::scene::Theme;
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::words::grouped;

/// A place along an axis, and its label.
pub type Tick = (f64, String);

pub struct Axes {
    pub area: Rect,
    /// The values at its edges: left and right, and bottom and top.
    pub x: [f64; 2],
    pub y: [f64; 2],
}

impl Axes {
    pub fn at(&self, x: f64, y: f64) -> Pos2 {
        let share = |value: f64, [from, to]: [f64; 2]| remap(value, from..=to, 0.0..=1.0) as f32;
        self.area.clamp(self.area.lerp_inside([share(x, self.x), 1.0 - share(y, self.y)]))
    }

    /// The lines, with their labels outside the area. `title` is that of the x axis.
    pub fn draw(&self, title: &str, across: Vec<Tick>, up: Vec<Tick>, theme: &Theme) -> Sketch {
        let (mut sketch, area) = (Sketch::default(), self.area);
        let (rule, small) =
            (Stroke::solid(1.0, theme.border), TextStyle::plain(13.0, theme.soft_ink));
        for (value, label) in up {
            let y: f32 = self.at(0.0, value).y;
            sketch.line(pos2(area.left(), y), pos2(area.right(), y), rule);
            sketch.text(pos2(area.left() - 8.0, y), label, small.aligned(Align::Max));
        }
        for (value, label) in across {
            let x: f32 = self.at(value, 0.0).x;
            sketch.line(pos2(x, area.top()), pos2(x, area.bottom()), rule);
            sketch.text(pos2(x, area.bottom() + 12.0), label, small.aligned(Align::Center));
        }
        let below: Pos2 = pos2(area.center().x, area.bottom() + 32.0);
        sketch.text(below, title, TextStyle::centred(13.0, theme.ink));
        sketch
    }
}

/// Each power of ten between two logarithms.
pub fn decades([low, high]: [f64; 2]) -> Vec<Tick> {
    let label =
        |power: u32| if power < 9 { grouped(10_u64.pow(power)) } else { format!("1e{power}") };
    (low.ceil() as u32..=high as u32).map(|power| (f64::from(power), label(power))).collect()
}
