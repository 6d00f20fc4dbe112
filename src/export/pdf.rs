//! Figures and pages as PDF: paths, and real text in embedded fonts.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use ecolor::Color32;
use emath::{Pos2, Rect, Vec2, pos2, vec2};
use krilla::color::rgb;
use krilla::destination::XyzDestination;
use krilla::geom::{Path, PathBuilder, Point, Transform};
use krilla::metadata::Metadata;
use krilla::num::NormalizedF32;
use krilla::outline::{Outline, OutlineNode};
use krilla::page::PageSettings;
use krilla::paint::{Fill, FillRule, Paint, StrokeDash};
use krilla::surface::Surface;
use krilla::text::{Font, GlyphId, KrillaGlyph, Tag};
use skrifa::MetadataProvider;
use tiny_skia::PathSegment;

use super::figure::Figure;
use super::raster;
use super::system_text::{self, Glyph, Run, TextLayout};
use crate::scene::shape::{Shape, Sketch, Stroke, TextStyle};
use crate::scene::typeface;

/// Big points to a pixel of a figure, as for an SVG.
const POINTS_PER_PIXEL: f32 = 0.75;
const MOST_LETTERS_NAMED: usize = 20;

pub fn write(figure: &Figure, out: &mut impl Write, notices: &mut Vec<String>) -> io::Result<()> {
    let (mut pdf, scale) = (Pdf::new(&figure.title), POINTS_PER_PIXEL * figure.pixels_per_point);
    let page = Rect::from_min_size(Pos2::ZERO, scale * figure.size);
    pdf.add_page(page.size(), figure.ground, |sheet| sheet.picture(&figure.sketch, page, scale))?;
    pdf.finish(out, notices)
}

/// The file holds no date, so the same pages give the same bytes.
pub struct Pdf {
    document: krilla::Document,
    page_count: usize,
    bookmarks: Option<Outline>,
    fonts: Fonts,
}

#[derive(Default)]
struct Fonts {
    /// By file, place in the file, and instance. `None` if it cannot be embedded.
    loaded: BTreeMap<(u64, u32, Vec<u32>), Option<Font>>,
    missing: BTreeSet<char>,
}

/// A page that is being drawn on, in big points from its top left corner.
pub struct Sheet<'a> {
    surface: Surface<'a>,
    fonts: &'a mut Fonts,
}

impl Pdf {
    pub fn new(title: &str) -> Self {
        let mut document = krilla::Document::new();
        let title = title.replace(char::is_control, " ");
        document.set_metadata(Metadata::new().title(title).creator("sinrlab".to_owned()));
        Self { document, page_count: 0, bookmarks: None, fonts: Fonts::default() }
    }

    /// Bookmarks the page that is added next.
    pub fn bookmark(&mut self, title: &str) {
        let top = XyzDestination::new(self.page_count, Point::from_xy(0.0, 0.0));
        self.bookmarks
            .get_or_insert_with(Outline::new)
            .push_child(OutlineNode::new(title.to_owned(), top));
    }

    pub fn add_page(
        &mut self,
        size: Vec2,
        ground: Color32,
        draw: impl FnOnce(&mut Sheet),
    ) -> io::Result<()> {
        let settings = PageSettings::from_wh(size.x, size.y)
            .ok_or_else(|| io::Error::other("the page is empty"))?;
        let mut page = self.document.start_page_with(settings);
        let mut sheet = Sheet { surface: page.surface(), fonts: &mut self.fonts };
        sheet.plate(Rect::from_min_size(Pos2::ZERO, size), 0.0, ground);
        draw(&mut sheet);
        self.page_count += 1;
        Ok(())
    }

    pub fn finish(mut self, out: &mut impl Write, notices: &mut Vec<String>) -> io::Result<()> {
        if let Some(bookmarks) = self.bookmarks {
            self.document.set_outline(bookmarks);
        }
        if !self.fonts.missing.is_empty() {
            let numbered = |&letter: &char| format!("{letter} (U+{:04X})", u32::from(letter));
            let letters: Vec<String> =
                self.fonts.missing.iter().take(MOST_LETTERS_NAMED).map(numbered).collect();
            notices.push(format!("no font here can draw {} in a PDF", letters.join(", ")));
        }
        out.write_all(&self.document.finish().map_err(io::Error::other)?)
    }
}

impl Sheet<'_> {
    /// The sketch's origin goes to the corner of `place`, and it is cut off at the edges.
    pub fn picture(&mut self, sketch: &Sketch, place: Rect, scale: f32) {
        let edge = Shape::Rect {
            rect: place,
            rounding: 0.0,
            fill: Color32::TRANSPARENT,
            stroke: Stroke::NONE,
        };
        let Some(edge) = raster::outline(&edge).0.as_ref().and_then(path) else { return };
        self.surface.push_clip_path(&edge, &FillRule::NonZero);
        self.surface.push_transform(&Transform::from_row(
            scale,
            0.0,
            0.0,
            scale,
            place.left(),
            place.top(),
        ));
        sketch.shapes.iter().for_each(|shape| self.shape(shape));
        self.surface.pop();
        self.surface.pop();
    }

    pub fn plate(&mut self, rect: Rect, rounding: f32, fill: Color32) {
        self.shape(&Shape::Rect { rect, rounding, fill, stroke: Stroke::NONE });
    }

    /// One line, whose middle is level with `at`.
    pub fn text(&mut self, at: Pos2, text: &str, style: TextStyle) {
        let layout = system_text::set_line(text, style.size, style.bold);
        let left = at.x - style.align.to_factor() * layout.width();
        self.lines(
            &layout,
            pos2(left, at.y + typeface::BASELINE_DROP * style.size),
            0.0,
            style.colour,
        );
    }

    /// `start` is on the first baseline, and `pitch` is from each to the next.
    pub fn lines(&mut self, layout: &TextLayout, mut start: Pos2, pitch: f32, colour: Color32) {
        self.surface.set_fill(fill_with(colour));
        self.surface.set_stroke(None);
        for line in &layout.lines {
            line.runs.iter().for_each(|run| self.run(run, &layout.letters, start));
            start.y += pitch;
        }
    }

    fn run(&mut self, run: &Run, letters: &str, start: Pos2) {
        let font = self.fonts.of(run);
        for glyph in run.glyphs.iter().filter(|glyph| font.is_none() || glyph.id == 0) {
            self.fonts.missing.extend(letters[glyph.bytes.clone()].chars());
        }
        let Some((font, first)) = font.zip(run.glyphs.first()) else { return };
        let mut x = first.offset.x;
        let placed = |glyph: &Glyph| {
            let [shift, advance] = [glyph.offset - vec2(x, 0.0), vec2(glyph.advance, 0.0)]
                .map(|length| length / run.size);
            x += glyph.advance;
            KrillaGlyph::new(
                GlyphId::new(glyph.id),
                advance.x,
                shift.x,
                -shift.y,
                0.0,
                glyph.bytes.clone(),
                None,
            )
        };
        let glyphs: Vec<KrillaGlyph> = run.glyphs.iter().map(placed).collect();
        let origin = Point::from_xy(start.x + first.offset.x, start.y);
        self.surface.draw_glyphs(origin, &glyphs, font, letters, run.size, false);
    }

    pub fn shape(&mut self, shape: &Shape) {
        if let Shape::Text { at, text, style } = shape {
            return self.text(*at, text, *style);
        }
        let (outline, fill, stroke) = raster::outline(shape);
        let (fill, stroke) = (fill_with(fill), stroke_with(stroke));
        // A path with neither a fill nor a pen would be filled in black.
        let outline = outline.filter(|_| fill.is_some() || stroke.is_some());
        if let Some(path) = outline.as_ref().and_then(path) {
            self.surface.set_fill(fill);
            self.surface.set_stroke(stroke);
            self.surface.draw_path(&path);
        }
    }
}

impl Fonts {
    fn of(&mut self, run: &Run) -> Option<Font> {
        let instance = run.axes.iter().map(|axis| axis.1.to_bits()).collect();
        let load = || {
            // A font with no outlines holds bitmaps.
            run.face()?.outline_glyphs().format()?;
            let axes: Vec<(Tag, f32)> = run
                .axes
                .iter()
                .map(|(tag, value)| (Tag::new(&tag.to_be_bytes()), *value))
                .collect();
            Font::new_variable(
                run.font.data.clone().into_raw_parts().0.into(),
                run.font.index,
                &axes,
            )
        };
        self.loaded
            .entry((run.font.data.id(), run.font.index, instance))
            .or_insert_with(load)
            .clone()
    }
}

fn path(outline: &tiny_skia::Path) -> Option<Path> {
    let mut path = PathBuilder::new();
    for segment in outline.segments() {
        match segment {
            PathSegment::MoveTo(to) => path.move_to(to.x, to.y),
            PathSegment::LineTo(to) => path.line_to(to.x, to.y),
            PathSegment::QuadTo(by, to) => path.quad_to(by.x, by.y, to.x, to.y),
            PathSegment::CubicTo(a, b, to) => path.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y),
            PathSegment::Close => path.close(),
        }
    }
    path.finish()
}

fn paint(colour: Color32) -> Option<(Paint, NormalizedF32)> {
    let [red, green, blue, alpha] = colour.to_srgba_unmultiplied();
    let opacity = NormalizedF32::new(f32::from(alpha) / 255.0).filter(|_| alpha > 0)?;
    Some((rgb::Color::new(red, green, blue).into(), opacity))
}

fn fill_with(colour: Color32) -> Option<Fill> {
    paint(colour).map(|(paint, opacity)| Fill { paint, opacity, rule: FillRule::NonZero })
}

fn stroke_with(stroke: Stroke) -> Option<krilla::paint::Stroke> {
    let (paint, opacity) = paint(stroke.colour).filter(|_| stroke.width > 0.0)?;
    let dash = stroke.dash.map(|dash| StrokeDash { array: vec![dash, dash], offset: 0.0 });
    Some(krilla::paint::Stroke {
        paint,
        opacity,
        width: stroke.width,
        dash,
        miter_limit: 4.0,
        ..krilla::paint::Stroke::default()
    })
}
