//! Text that the built-in typeface cannot set, shaped with the system's fonts.

use std::cell::RefCell;

use emath::{Vec2, vec2};
use parley::{FontContext, LayoutContext, PositionedLayoutItem, StyleProperty};
use skrifa::instance::{LocationRef, NormalizedCoord, Size};
use skrifa::outline::{DrawSettings, OutlineGlyph};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use crate::scene::typeface;

thread_local! {
    /// Finding the system's fonts takes a while, so it waits until one is needed.
    static CONTEXTS: RefCell<(FontContext, LayoutContext<()>)> = RefCell::new((fonts(), LayoutContext::new()));
}

const BUILT_IN: &str = "sinrlab";

fn fonts() -> FontContext {
    let mut fonts = FontContext::new();
    let named = fontique::FontInfoOverride { family_name: Some(BUILT_IN), ..Default::default() };
    fonts
        .collection
        .register_fonts(fontique::Blob::new(std::sync::Arc::new(typeface::FONT)), Some(named));
    fonts
}

/// Hands over each glyph with its offset from the left end of the baseline. Returns the width.
pub fn shape(
    text: &str,
    size: f32,
    bold: bool,
    mut draw: impl FnMut(Vec2, OutlineGlyph, DrawSettings),
) -> f32 {
    let weight = if bold { typeface::BOLD_WEIGHT } else { typeface::REGULAR_WEIGHT };
    let mut layout = CONTEXTS.with_borrow_mut(|(fonts, layouts)| {
        let mut builder = layouts.ranged_builder(fonts, text, 1.0, false);
        builder.push_default(StyleProperty::FontFamily(parley::FontFamily::named(BUILT_IN)));
        builder.push_default(StyleProperty::FontSize(size));
        builder.push_default(StyleProperty::FontWeight(parley::FontWeight::new(weight)));
        builder.build(text)
    });
    layout.break_all_lines(None);
    for item in layout.lines().take(1).flat_map(|line| line.items()) {
        let PositionedLayoutItem::GlyphRun(glyphs) = item else { continue };
        let (run, baseline) = (glyphs.run(), glyphs.baseline());
        let Ok(font) = FontRef::from_index(run.font().data.as_ref(), run.font().index) else {
            continue;
        };
        let axes: Vec<NormalizedCoord> =
            run.normalized_coords().iter().map(|&bits| NormalizedCoord::from_bits(bits)).collect();
        for glyph in glyphs.positioned_glyphs() {
            if let Some(outline) = font.outline_glyphs().get(GlyphId::new(glyph.id)) {
                let settings = DrawSettings::unhinted(Size::new(size), LocationRef::new(&axes));
                draw(vec2(glyph.x, glyph.y - baseline), outline, settings);
            }
        }
    }
    layout.width()
}
