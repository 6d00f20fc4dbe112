//! The one typeface of the window and its pictures, and how wide text is in it.

use std::sync::LazyLock;

use skrifa::instance::{Location, Size};
use skrifa::{FontRef, MetadataProvider};

pub static FONT: &[u8] = damascene_fonts_inter::INTER_VARIABLE;
pub const REGULAR_WEIGHT: f32 = 420.0;
pub const BOLD_WEIGHT: f32 = 620.0;

struct Face {
    font: FontRef<'static>,
    /// Regular, then bold.
    weights: [Location; 2],
}

static FACE: LazyLock<Face> = LazyLock::new(|| {
    let font = FontRef::new(FONT).expect("the built-in font is valid");
    let weights =
        [REGULAR_WEIGHT, BOLD_WEIGHT].map(|weight| font.axes().location([("wght", weight)]));
    Face { font, weights }
});

pub fn width(text: &str, size: f32, bold: bool) -> f32 {
    let metrics = FACE.font.glyph_metrics(Size::new(size), &FACE.weights[usize::from(bold)]);
    let characters = FACE.font.charmap();
    let advance = |letter: char| metrics.advance_width(characters.map(letter)?);
    text.chars().map(|letter| advance(letter).unwrap_or(size)).sum()
}
