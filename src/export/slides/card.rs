//! The card that a pane or a chart is written on, from the top down.

use ecolor::Color32;
use emath::{Align, Pos2, Rect, Vec2, pos2, vec2};

use crate::export::figure::Figure;
use crate::export::system_text;
use crate::markup::{Span, Style};
use crate::scene::Theme;
use crate::scene::shape::{Shape, Sketch, Stroke, TextStyle};
use crate::scene::typeface::{self, BODY, SMALL};

const PADDING: f32 = 11.0;
const HEADING: f32 = 15.0;
const LINE_PITCH: f32 = 1.3;
const GAP: f32 = 5.0;
/// A card is magnified this much if its contents fit, and otherwise less, a step at a time.
const MOST_SCALE: f32 = 1.25;
const SCALE_STEP: f32 = 0.95;
/// A card with more room than this to spare is cut short.
const MOST_SPARE: f32 = 50.0;

pub struct Card {
    pub theme: &'static Theme,
    pub sketch: Sketch,
    /// Its top moves down as it is written on, perhaps past its bottom.
    pub free: Rect,
    is_too_narrow: bool,
}

/// The card at the largest scale at which all that `write` writes fits in `size`.
pub fn fitted(size: Vec2, theme: &'static Theme, write: &dyn Fn(&mut Card)) -> Figure {
    let mut scale = MOST_SCALE;
    loop {
        let mut whole = Rect::from_min_size(Pos2::ZERO, size / scale);
        let mut card = Card {
            theme,
            sketch: Sketch::default(),
            free: whole.shrink(PADDING),
            is_too_narrow: false,
        };
        write(&mut card);
        if !card.is_too_narrow && card.free.height() >= -GAP - 0.5 {
            if card.free.height() > MOST_SPARE {
                whole.max.y = card.free.top() + PADDING;
            }
            let plate = Shape::Rect {
                rect: whole,
                rounding: 8.0 / scale,
                fill: theme.panel,
                stroke: Stroke::NONE,
            };
            card.sketch.shapes.insert(0, plate);
            let (ground, title) = (theme.ground, String::new());
            return Figure {
                size: whole.size(),
                pixels_per_point: scale,
                ground,
                title,
                sketch: card.sketch,
            };
        }
        scale *= SCALE_STEP;
    }
}

impl Card {
    pub fn take(&mut self, height: f32) -> Rect {
        let taken = self.free.with_max_y(self.free.top() + height);
        self.free.min.y += height;
        taken
    }

    /// Makes the card shrink unless it has this `width`, for something that cannot wrap.
    pub fn need_width(&mut self, width: f32) {
        self.is_too_narrow |= width > self.free.width();
    }

    pub fn gap(&mut self) {
        self.take(GAP);
    }

    pub fn add(&mut self, sketch: Sketch) {
        self.sketch.shapes.extend(sketch.shapes);
    }

    pub fn heading(&mut self, text: &str, colour: Color32) {
        self.paragraph(text, TextStyle::plain(HEADING, colour).bold());
    }

    pub fn sentence(&mut self, text: &str) {
        self.paragraph(text, TextStyle::plain(BODY, self.theme.ink));
    }

    pub fn aside(&mut self, text: &str) {
        self.paragraph(text, TextStyle::plain(SMALL, self.theme.soft_ink));
    }

    pub fn paragraph(&mut self, text: &str, style: TextStyle) {
        self.row(Row::new(text, style));
        self.gap();
    }

    /// Returns the place of its first line.
    pub fn row(&mut self, Row { text, style, indent, tail, fill }: Row) -> Rect {
        let tail_width =
            tail.map_or(0.0, |(tail, style)| typeface::width(tail, style.size, style.bold) + 8.0);
        let lines = wrapped(text, style, self.free.width() - indent - tail_width);
        let pitch = LINE_PITCH * style.size;
        let rect = self.take(pitch * lines.len().max(1) as f32 + 2.0);
        if let Some(fill) = fill {
            self.sketch.rect(rect.expand2(vec2(4.0, 0.0)), 3.0, fill, Stroke::NONE);
        }
        let first = pos2(rect.left() + indent, rect.top() + 1.0 + pitch / 2.0);
        for (index, line) in lines.into_iter().enumerate() {
            self.sketch.text(first + vec2(0.0, pitch * index as f32), line, style);
        }
        if let Some((tail, style)) = tail {
            self.sketch.text(pos2(rect.right(), first.y), tail, style.aligned(Align::Max));
        }
        rect.with_max_y(rect.top() + pitch + 2.0)
    }

    /// A row with a name before it, in a column of this `width`.
    pub fn named_row(&mut self, name: &str, width: f32, row: Row) {
        let top = self.free.top();
        self.row(Row { indent: width, ..row });
        let (bottom, right) = (self.free.top(), self.free.right());
        (self.free.min.y, self.free.max.x) = (top, self.free.left() + width - 6.0);
        self.row(Row::new(name, TextStyle::plain(row.style.size, self.theme.soft_ink)));
        (self.free.min.y, self.free.max.x) = (bottom.max(self.free.top()), right);
    }
}

/// Text that wraps.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub text: &'a str,
    pub style: TextStyle,
    pub indent: f32,
    /// Text at the right end of the first line.
    pub tail: Option<(&'a str, TextStyle)>,
    pub fill: Option<Color32>,
}

impl<'a> Row<'a> {
    pub fn new(text: &'a str, style: TextStyle) -> Self {
        Self { text, style, indent: 0.0, tail: None, fill: None }
    }
}

fn wrapped(text: &str, style: TextStyle, width: f32) -> Vec<String> {
    let span = Span {
        text: text.replace(char::is_control, " "),
        style: Style { bold: style.bold, ..Style::default() },
    };
    let layout = system_text::set(&[span], style.size, Some(width.max(style.size)));
    layout
        .lines
        .iter()
        .map(|line| layout.letters[line.bytes.clone()].trim_end().to_owned())
        .collect()
}
