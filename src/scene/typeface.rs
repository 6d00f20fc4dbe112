//! The one typeface of the window and its pictures, and how wide text is in it.

use std::sync::LazyLock;

use skrifa::instance::{Location, Size};
use skrifa::outline::{DrawSettings, OutlinePen};
use skrifa::{FontRef, MetadataProvider};

pub static FONT: &[u8] = damascene_fonts_inter::INTER_VARIABLE;
pub static ITALIC_FONT: &[u8] = damascene_fonts_inter::INTER_VARIABLE_ITALIC;
pub const REGULAR_WEIGHT: f32 = 420.0;
pub const BOLD_WEIGHT: f32 = 620.0;

/// The sizes of ordinary text.
pub const SMALL: f32 = 12.0;
pub const BODY: f32 = 13.5;

/// From the middle of a line of text down to its baseline, in units of its size.
pub const BASELINE_DROP: f32 = 0.364;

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

/// Regular, then bold. A frame measures the same few letters thousands of times.
static ASCII_WIDTHS: LazyLock<[[f32; 128]; 2]> = LazyLock::new(|| {
    [false, true].map(|bold| std::array::from_fn(|code| measure(char::from(code as u8), bold)))
});

/// In units of the size.
fn measure(letter: char, bold: bool) -> f32 {
    const FINE_SIZE: f32 = 256.0;
    let metrics = FACE.font.glyph_metrics(Size::new(FINE_SIZE), &FACE.weights[usize::from(bold)]);
    let advance = FACE.font.charmap().map(letter).and_then(|glyph| metrics.advance_width(glyph));
    advance.map_or(1.0, |advance| advance / FINE_SIZE)
}

pub fn width(text: &str, size: f32, bold: bool) -> f32 {
    let known: &[f32] = &ASCII_WIDTHS[usize::from(bold)];
    let advance =
        |letter: char| known.get(letter as usize).copied().unwrap_or_else(|| measure(letter, bold));
    size * text.chars().map(advance).sum::<f32>()
}

pub fn has_all(text: &str) -> bool {
    let characters = FACE.font.charmap();
    text.chars().all(|letter| characters.map(letter).is_some())
}

/// On one line, and cut with an ellipsis to fit `room`.
pub fn shortened(text: &str, size: f32, bold: bool, room: f32) -> String {
    let line: String =
        text.chars().map(|letter| if letter.is_control() { ' ' } else { letter }).collect();
    if width(&line, size, bold) <= room {
        return line;
    }
    let mut used = width("…", size, bold);
    let fits = |letter: &char| {
        used += width(letter.encode_utf8(&mut [0; 4]), size, bold);
        used <= room
    };
    line.chars().take_while(fits).chain(['…']).collect()
}

/// Traces a letter that the typeface has, and returns its width.
pub fn draw(letter: char, size: f32, bold: bool, out: &mut impl OutlinePen) -> f32 {
    let glyph = FACE.font.charmap().map(letter).unwrap_or_default();
    if let Some(outline) = FACE.font.outline_glyphs().get(glyph) {
        // The font is built in, so its outlines are sound.
        let _ = outline
            .draw(DrawSettings::unhinted(Size::new(size), &FACE.weights[usize::from(bold)]), out);
    }
    width(letter.encode_utf8(&mut [0; 4]), size, bold)
}
