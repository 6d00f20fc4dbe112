//! One slide, laid out in big points from its top left corner.

use ecolor::Color32;
use emath::{Pos2, Rect, Vec2, pos2, vec2};

use super::words::Words;
use crate::export::figure::Figure;
use crate::scene::{Theme, typeface};

pub const SIZE: Vec2 = vec2(960.0, 540.0);
/// The area between the title and the footer.
pub const BODY: Rect = Rect::from_min_max(pos2(32.0, 68.0), pos2(928.0, 510.0));
pub const TAG_SIZE: f32 = 15.0;
pub const FOOTER_SIZE: f32 = 11.0;
/// The width that the tag leaves for the title.
pub const TITLE_WIDTH: f32 = 770.0;
/// The least size and the usual one.
pub const TITLE_SIZES: [f32; 2] = [19.0, 29.0];
const FOOTER_TITLE_WIDTH: f32 = 380.0;

pub struct Page {
    pub title: String,
    pub title_size: f32,
    pub tag: Option<Tag>,
    pub words: Words,
    pub pictures: Vec<Picture>,
    /// For the footer: the protocol and the moment of its run, and the step's number.
    pub moment: String,
    pub place: String,
}

/// What stands beside the title.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tag {
    Question,
    Answer,
    Task,
    Continued,
}

/// The figure's pixels are the page's points.
#[derive(Clone)]
pub struct Picture {
    pub corner: Pos2,
    pub figure: Figure,
}

impl Tag {
    pub fn word(self) -> &'static str {
        match self {
            Self::Question => "Question",
            Self::Answer => "Answer",
            Self::Task => "Task",
            Self::Continued => "Continued",
        }
    }

    pub fn colour(self, theme: &Theme) -> Color32 {
        match self {
            Self::Question | Self::Task => theme.accent,
            Self::Answer => theme.rumour,
            Self::Continued => theme.soft_ink,
        }
    }
}

impl Picture {
    pub fn rect(&self) -> Rect {
        Rect::from_min_size(self.corner, self.figure.size * self.figure.pixels_per_point)
    }
}

/// The lesson's title as the footer has it.
pub fn running_title(title: &str) -> String {
    typeface::shortened(title, FOOTER_SIZE, false, FOOTER_TITLE_WIDTH)
}
