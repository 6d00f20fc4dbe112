//! Text shaped into glyphs, with the system's fonts for what the built-in typeface cannot set.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use emath::{Vec2, vec2};
use parley::{FontContext, FontData, Layout, LayoutContext, StyleProperty};
use skrifa::instance::{LocationRef, Size};
use skrifa::outline::{DrawSettings, OutlineGlyph};
use skrifa::{FontRef, GlyphId, MetadataProvider, Tag};

use crate::markup::{Script, Span, Style};
use crate::scene::typeface;

thread_local! {
    /// Finding the system's fonts takes a while, so it is done only when one is needed.
    static CONTEXTS: RefCell<(FontContext, LayoutContext<Script>)> = RefCell::new((fonts(), LayoutContext::new()));
}

const BUILT_IN: &str = "sinrlab";
/// In units of the text's size.
const SUBSCRIPT_DROP: f32 = 0.18;
const SUPERSCRIPT_RISE: f32 = 0.36;

/// Words broken into lines.
pub struct TextLayout {
    /// The text of all the spans, end to end.
    pub letters: String,
    pub lines: Vec<Line>,
}

pub struct Line {
    pub bytes: Range<usize>,
    pub width: f32,
    /// From left to right.
    pub runs: Vec<Run>,
}

/// Glyphs of one font and size.
pub struct Run {
    pub font: FontData,
    /// The instance of a variable font.
    pub axes: Vec<(Tag, f32)>,
    pub size: f32,
    pub glyphs: Vec<Glyph>,
}

pub struct Glyph {
    /// 0 if no font has the letter.
    pub id: u32,
    /// From the left end of the line's baseline, with y downwards.
    pub offset: Vec2,
    pub advance: f32,
    /// The letters that it stands for.
    pub bytes: Range<usize>,
}

impl TextLayout {
    pub fn width(&self) -> f32 {
        self.lines.iter().map(|line| line.width).fold(0.0, f32::max)
    }
}

fn fonts() -> FontContext {
    let mut fonts = FontContext::new();
    let named = fontique::FontInfoOverride { family_name: Some(BUILT_IN), ..Default::default() };
    for file in [typeface::FONT, typeface::ITALIC_FONT] {
        fonts.collection.register_fonts(fontique::Blob::new(Arc::new(file)), Some(named));
    }
    fonts
}

/// On one line, in one style.
pub fn set_line(text: &str, size: f32, bold: bool) -> TextLayout {
    let style = Style { bold, ..Style::default() };
    set(&[Span { text: text.replace(char::is_control, " "), style }], size, None)
}

/// With a `width`, lines are broken to fit it, if need be within a word.
pub fn set(spans: &[Span], size: f32, width: Option<f32>) -> TextLayout {
    let letters: String = spans.iter().map(|span| span.text.as_str()).collect();
    if letters.is_empty() {
        return TextLayout { letters, lines: Vec::new() };
    }
    let mut layout: Layout<Script> = CONTEXTS.with_borrow_mut(|(fonts, layouts)| {
        let mut builder = layouts.ranged_builder(fonts, &letters, 1.0, false);
        builder.push_default(StyleProperty::FontFamily(parley::FontFamily::named(BUILT_IN)));
        builder.push_default(StyleProperty::OverflowWrap(parley::OverflowWrap::BreakWord));
        let mut start: usize = 0;
        for Span { text, style } in spans {
            let weight = if style.bold { typeface::BOLD_WEIGHT } else { typeface::REGULAR_WEIGHT };
            let slant =
                if style.italic { parley::FontStyle::Italic } else { parley::FontStyle::Normal };
            for property in [
                StyleProperty::FontSize(size * style.script.scale()),
                StyleProperty::FontWeight(parley::FontWeight::new(weight)),
                StyleProperty::FontStyle(slant),
                StyleProperty::Brush(style.script),
            ] {
                builder.push(property, start..start + text.len());
            }
            start += text.len();
        }
        builder.build(&letters)
    });
    layout.break_all_lines(width);
    let line = |line: parley::Line<Script>| {
        let (mut x, metrics) = (0.0, line.metrics());
        let runs = line.runs().map(|run| run_of(&run, size, &mut x)).collect();
        Line {
            bytes: line.text_range(),
            width: metrics.advance - metrics.trailing_whitespace,
            runs,
        }
    };
    TextLayout { lines: layout.lines().map(line).collect(), letters }
}

/// The run starts at `x`, which is moved to its end.
fn run_of(run: &parley::Run<Script>, text_size: f32, x: &mut f32) -> Run {
    let mut glyphs: Vec<Glyph> = Vec::new();
    let joined = |a: &Range<usize>, b: &Range<usize>| a.start.min(b.start)..a.end.max(b.end);
    // The other letters of a ligature have no glyph. They are on its right, or in Arabic on its left.
    let mut waiting: Option<Range<usize>> = None;
    for cluster in run.visual_clusters().filter(|cluster| !cluster.is_hard_line_break()) {
        let own = cluster.text_range();
        let bytes = waiting.take().map_or(own.clone(), |waiting| joined(&waiting, &own));
        if cluster.glyphs().next().is_none() {
            match glyphs.last().map(|last| last.bytes.clone()).filter(|_| !run.is_rtl()) {
                Some(head) => {
                    let of_head = glyphs.iter_mut().rev().take_while(|glyph| glyph.bytes == head);
                    of_head.for_each(|glyph| glyph.bytes = joined(&head, &bytes));
                }
                None => waiting = Some(bytes),
            }
            continue;
        }
        let drop = match cluster.first_style().brush {
            Script::Normal => 0.0,
            Script::Sub => SUBSCRIPT_DROP * text_size,
            Script::Super => -SUPERSCRIPT_RISE * text_size,
        };
        for parley::Glyph { id, x: right, y: down, advance, .. } in cluster.glyphs() {
            glyphs.push(Glyph {
                id,
                offset: vec2(*x + right, drop + down),
                advance,
                bytes: bytes.clone(),
            });
            *x += advance;
        }
    }
    let synthesis = run.synthesis();
    let axes = synthesis
        .variation_settings()
        .iter()
        .map(|(tag, value)| (Tag::new(&tag.to_be_bytes()), *value));
    Run { font: run.font().clone(), axes: axes.collect(), size: run.font_size(), glyphs }
}

impl Run {
    pub fn face(&self) -> Option<FontRef<'_>> {
        FontRef::from_index(self.font.data.as_ref(), self.font.index).ok()
    }
}

/// Hands over each glyph with its offset from the left end of the baseline. Returns the width.
pub fn shape(
    text: &str,
    size: f32,
    bold: bool,
    mut draw: impl FnMut(Vec2, OutlineGlyph, DrawSettings),
) -> f32 {
    let layout = set_line(text, size, bold);
    for run in layout.lines.iter().take(1).flat_map(|line| &line.runs) {
        let Some(font) = run.face() else { continue };
        let instance = font.axes().location(run.axes.iter().copied());
        for glyph in &run.glyphs {
            if let Some(outline) = font.outline_glyphs().get(GlyphId::new(glyph.id)) {
                let settings =
                    DrawSettings::unhinted(Size::new(size), LocationRef::from(&instance));
                draw(glyph.offset, outline, settings);
            }
        }
    }
    layout.width()
}
