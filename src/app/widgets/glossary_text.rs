//! Text that explains its own terms when they are pointed at.

use std::ops::Range;

use egui::accesskit::Role;
use egui::text::LayoutJob;
use egui::{
    Align, Align2, Color32, FontSelection, Galley, Label, Mesh, Painter, Popup, Pos2, Rect,
    Response, RichText, Sense, SetOpenCommand, Ui, Widget, WidgetInfo, pos2, vec2,
};

use super::{room, style};
use crate::app::widgets;
use crate::explain::glossary::{self, Entry};
use crate::markup::{self, Script, Span};
use crate::scene::shape::{Shape, Sketch};
use crate::scene::typeface;

const LEAD_IN_GAP: &str = "  ";
const DOT_PITCH: f32 = 3.0;
/// From the baseline down to the dots, in units of the text's size.
const DOT_DROP: f32 = 0.2;
const DOT_OPACITY: f32 = 0.65;
/// In units of the text's size. A line lower than its letters lets them sink below the baseline.
const SUBSCRIPT_LINE: f32 = 0.65;

/// A wrapped label. The first use of each glossary term is underlined, and every use has a tooltip.
#[must_use = "it is drawn by `ui.add`"]
pub struct GlossaryText<'a> {
    text: &'a str,
    size: f32,
    colour: Option<Color32>,
    lead_in: Option<(&'a str, Color32)>,
    underlines: bool,
    is_one_line: bool,
    is_marked_up: bool,
    is_bold: bool,
}

impl<'a> GlossaryText<'a> {
    pub fn new(text: &'a str, size: f32) -> Self {
        Self {
            text,
            size,
            colour: None,
            lead_in: None,
            underlines: true,
            is_one_line: false,
            is_marked_up: false,
            is_bold: false,
        }
    }

    /// Takes the text as [`markup`].
    pub fn marked_up(self) -> Self {
        Self { is_marked_up: true, ..self }
    }

    pub fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    pub fn colour(self, colour: Color32) -> Self {
        Self { colour: Some(colour), ..self }
    }

    /// Starts the first line with a word or two in bold.
    pub fn lead_in(self, words: &'a str, colour: Color32) -> Self {
        Self { lead_in: Some((words, colour)), ..self }
    }

    /// Keeps only the tooltips, for text that is dense with terms.
    pub fn without_underlines(self) -> Self {
        Self { underlines: false, ..self }
    }

    /// Cuts the text short where it would wrap.
    pub fn on_one_line(self) -> Self {
        Self { is_one_line: true, ..self }
    }

    fn spans(&self) -> Vec<Span> {
        let mut spans = match self.is_marked_up {
            true => markup::spans(self.text),
            false => vec![Span { text: self.text.to_owned(), style: markup::Style::default() }],
        };
        spans.iter_mut().for_each(|span| span.style.bold |= self.is_bold);
        spans
    }

    fn label(&self, ui: &Ui, spans: Vec<Span>, colour: Color32) -> Label {
        let mut job = LayoutJob::default();
        if let Some((words, colour)) = self.lead_in {
            let lead_in = widgets::bold(format!("{words}{LEAD_IN_GAP}"), self.size).color(colour);
            lead_in.append_to(&mut job, ui.style(), FontSelection::Default, Align::Center);
        }
        append(&mut job, ui, spans, self.size, colour);
        if self.is_one_line { Label::new(job).truncate() } else { Label::new(job).wrap() }
    }
}

/// Marked-up text for a button, which gives it its colour.
pub fn styled(ui: &Ui, text: &str, size: f32) -> LayoutJob {
    let mut job = LayoutJob::default();
    append(&mut job, ui, markup::spans(text), size, Color32::PLACEHOLDER);
    job
}

fn append(job: &mut LayoutJob, ui: &Ui, spans: Vec<Span>, size: f32, colour: Color32) {
    for Span { text, style: markup::Style { bold, italic, script } } in spans {
        let (place, line) = match script {
            Script::Normal => (Align::Center, None),
            Script::Super => (Align::Min, None),
            Script::Sub => (Align::Max, Some(SUBSCRIPT_LINE * size)),
        };
        let font = if italic { style::italic } else { style::font };
        let part = RichText::new(text).font(font(script.scale() * size, bold)).line_height(line);
        part.color(colour).append_to(job, ui.style(), FontSelection::Default, place);
    }
}

impl Widget for GlossaryText<'_> {
    fn ui(self, ui: &mut Ui) -> Response {
        let colour = self.colour.unwrap_or(ui.visuals().text_color());
        let is_touch = !room::has_keys(ui.ctx());
        let sense = if is_touch { Sense::CLICK } else { Sense::hover() };
        let spans = self.spans();
        let text: String = spans.iter().map(|span| span.text.as_str()).collect();
        let (origin, galley, response) =
            self.label(ui, spans, colour).sense(sense).layout_in_ui(ui);
        response.widget_info(|| WidgetInfo::labeled(Role::Label, ui.is_enabled(), galley.text()));
        if !ui.is_rect_visible(response.rect) {
            return response;
        }
        let (whole, pointer) =
            (galley.text(), response.interact_pointer_pos().or(response.hover_pos()));
        let slack = if is_touch { 8.0 } else { 0.0 };
        let letter_at = |byte: usize| whole[..whole.len() - text.len() + byte].chars().count();
        let mut pointed: Option<&'static Entry> = None;
        for mention in glossary::mentions(&text) {
            let letters = letter_at(mention.bytes.start)..letter_at(mention.bytes.end);
            for Stretch { rect, baseline } in stretches(&galley, origin, letters) {
                if pointer.is_some_and(|at| rect.expand(slack).contains(at)) {
                    pointed = Some(mention.entry);
                }
                if self.underlines && mention.is_first && !mention.entry.common {
                    dots(
                        ui.painter(),
                        rect,
                        baseline + DOT_DROP * self.size,
                        colour.gamma_multiply(DOT_OPACITY),
                    );
                }
            }
        }
        ui.painter().galley(origin, galley.clone(), colour);
        if is_touch {
            explain_on_tap(&response, pointed);
        }
        match pointed {
            _ if response.clicked() || ui.input(|input| input.any_touches()) => response,
            Some(entry) => response.on_hover_ui_at_pointer(|ui| tooltip(ui, entry)),
            None if galley.elided => response.on_hover_text(text),
            None => response,
        }
    }
}

/// A finger cannot point, so the term that it taps stays explained until the next tap.
fn explain_on_tap(response: &Response, pointed: Option<&'static Entry>) {
    let tapped = pointed.filter(|_| response.clicked());
    let entry = response.ctx.data_mut(|data| {
        tapped.inspect(|&entry| _ = data.insert_temp(response.id, entry));
        data.get_temp::<&'static Entry>(response.id)
    });
    if let Some(entry) = entry {
        let opens = tapped.map(|_| SetOpenCommand::Bool(true));
        Popup::from_response(response).open_memory(opens).show(|ui| tooltip(ui, entry));
    }
}

/// The part of a phrase that lies on one row.
struct Stretch {
    rect: Rect,
    baseline: f32,
}

fn stretches(galley: &Galley, origin: Pos2, letters: Range<usize>) -> Vec<Stretch> {
    let mut found: Vec<Stretch> = Vec::new();
    let mut row_start: usize = 0;
    for row in &galley.rows {
        let in_row = |letter: usize| letter.saturating_sub(row_start).min(row.glyphs.len());
        let glyphs = &row.glyphs[in_row(letters.start)..in_row(letters.end)];
        if let Some((first, last)) =
            glyphs.first().zip(glyphs.iter().rfind(|glyph| glyph.chr != ' '))
        {
            let place = row.rect().translate(origin.to_vec2());
            let across = place.left() + first.pos.x..=place.left() + last.max_x();
            found.push(Stretch {
                rect: Rect::from_x_y_ranges(across, place.y_range()),
                baseline: place.top() + first.pos.y,
            });
        }
        row_start += row.glyphs.len() + usize::from(row.ends_with_newline);
    }
    found
}

/// A mesh on whole pixels: shapes this small would be smoothed away.
fn dots(painter: &Painter, under: Rect, y: f32, colour: Color32) {
    let scale = painter.pixels_per_point();
    let snapped = |points: f32| (points * scale).round() / scale;
    let (pitch, side) = (snapped(DOT_PITCH), snapped(1.0));
    let mut mesh = Mesh::default();
    for index in 0..(under.width() / pitch).ceil() as u16 {
        let corner = pos2(snapped(under.left()) + pitch * f32::from(index), snapped(y));
        mesh.add_colored_rect(Rect::from_min_size(corner, [side; 2].into()), colour);
    }
    painter.add(mesh);
}

/// For the words in a picture, such as its legend: every term of the text under the pointer.
pub fn explain_pointed_text(response: &Response, sketch: &Sketch) {
    let Some(pointer) = response.hover_pos() else { return };
    let pointed = sketch.shapes.iter().rev().find_map(|shape| {
        let Shape::Text { at, text, style } = shape else { return None };
        let size = || vec2(typeface::width(text, style.size, style.bold), 1.4 * style.size);
        let is_under = (at.y - pointer.y).abs() < style.size
            && Align2([style.align, Align::Center]).anchor_size(*at, size()).contains(pointer);
        is_under.then(|| glossary::mentions(text))
    });
    if let Some(mentions) = pointed.filter(|mentions| !mentions.is_empty()) {
        response.clone().on_hover_ui_at_pointer(|ui| {
            mentions
                .iter()
                .filter(|mention| mention.is_first)
                .for_each(|mention| tooltip(ui, mention.entry));
        });
    }
}

fn tooltip(ui: &mut Ui, entry: &Entry) {
    // Or it would keep the width of a shorter meaning shown just before.
    ui.set_max_width(ui.spacing().tooltip_width.min(ui.ctx().content_rect().width() - 30.0));
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.label(widgets::bold(&entry.term, style::BODY));
    ui.label(&entry.meaning);
}
