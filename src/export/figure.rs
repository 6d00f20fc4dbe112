//! A picture ready for a file: the window's own scene, perhaps with a caption above it.

use ecolor::Color32;
use emath::{Align, Rect, Vec2, pos2, vec2};

use super::clip;
use crate::explain::snapshot::Snapshot;
use crate::lab::Variable;
use crate::lab::sweep::{Measure, Row};
use crate::scenario::Scenario;
use crate::scene::charts::sweep;
use crate::scene::shape::{Sketch, Stroke, TextStyle};
use crate::scene::{self, Camera, Layers, Look, Marks, Motion, Theme, typeface};
use crate::sim::run::sandbox::NO_PROTOCOL;
use crate::words::grouped;

/// The least and the most pixels on a side.
pub const SIDES: [u32; 2] = [64, 8192];
pub const CAPTION_HEIGHT: f32 = 54.0;
const MARGIN: f32 = 14.0;

#[derive(Clone)]
pub struct Framing {
    /// Of the whole picture, in points.
    pub size: Vec2,
    pub pixels_per_point: f32,
    /// Without one, the network is fitted.
    pub camera: Option<Camera>,
    pub layers: Layers,
    pub theme: &'static Theme,
    pub marks: Marks,
    pub has_caption: bool,
}

#[derive(Clone)]
pub struct Figure {
    pub size: Vec2,
    pub pixels_per_point: f32,
    pub ground: Color32,
    pub title: String,
    /// Nothing in it lies far outside the picture.
    pub sketch: Sketch,
}

impl Figure {
    pub fn of_sweep(rows: &[Row], variable: Variable, measure: Measure) -> Self {
        Self {
            size: crate::scene::charts::FIGURE_SIZE,
            pixels_per_point: 1.0,
            ground: Theme::LIGHT.ground,
            title: format!("{} by {}", measure.title(), variable.title()),
            sketch: sweep::draw(rows, variable, measure, &Theme::LIGHT),
        }
    }

    pub fn pixels(&self) -> [u32; 2] {
        [self.size.x, self.size.y]
            .map(|side| ((side * self.pixels_per_point).round() as u32).clamp(1, SIDES[1]))
    }
}

impl Framing {
    pub fn figure(&self, scenario: &Scenario, snapshot: &Snapshot) -> Figure {
        let whole = Rect::from_min_size(pos2(0.0, 0.0), self.size);
        let frame = whole.with_min_y(if self.has_caption { CAPTION_HEIGHT } else { 0.0 });
        let fitted =
            || Camera::fit(snapshot.network(), frame, scene::free_area(self.layers, frame));
        let Self { layers, theme, ref marks, .. } = *self;
        let look = Look {
            frame,
            camera: self.camera.unwrap_or_else(fitted),
            layers,
            theme,
            marks,
            motion: &Motion::STILL,
            names: &scenario.names,
            is_on_screen: false,
            names_marks: false,
        };
        let mut sketch = clip::to_frame(scene::draw(snapshot, look), frame);
        if self.has_caption {
            caption(
                &mut sketch,
                whole.with_max_y(CAPTION_HEIGHT),
                &scenario.title,
                snapshot,
                theme,
            );
        }
        Figure {
            size: self.size,
            pixels_per_point: self.pixels_per_point,
            ground: theme.ground,
            title: scenario.title.clone(),
            sketch,
        }
    }
}

fn caption(sketch: &mut Sketch, strip: Rect, title: &str, snapshot: &Snapshot, theme: &Theme) {
    let round = snapshot.moment.round;
    let place = match snapshot.run.journal().phase_at(round) {
        _ if *snapshot.run.setup().protocol == NO_PROTOCOL => String::new(),
        Some(phase) => format!("{}, round {}", phase.kind.title, grouped(round)),
        None => format!("Round {}", grouped(round)),
    };
    sketch.rect(strip, 0.0, theme.ground, Stroke::NONE);
    let (width, plain) = (strip.width() - 2.0 * MARGIN, TextStyle::plain(13.0, theme.soft_ink));
    let room = width - typeface::width(&place, plain.size, false) - MARGIN;
    sketch.text(
        pos2(MARGIN, 18.0),
        typeface::shortened(title, 15.0, true, room),
        TextStyle::plain(15.0, theme.ink).bold(),
    );
    sketch.text(pos2(strip.right() - MARGIN, 18.0), place, plain.aligned(Align::Max));
    let told = typeface::shortened(snapshot.story().headline(), 14.0, false, width);
    sketch.text(pos2(MARGIN, 18.0) + vec2(0.0, 22.0), told, TextStyle::plain(14.0, theme.ink));
}
