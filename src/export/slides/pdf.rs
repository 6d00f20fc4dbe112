//! Slides as PDF, with a bookmark for each step.

use std::io::{self, Write};

use emath::{Align, Rect, Vec2, pos2, vec2};

use super::page::{self, BODY, FOOTER_SIZE, Page, TAG_SIZE, Tag};
use super::words::{self, Block, ChoiceState, LINE_PITCH, Role, Words};
use crate::export::pdf::{Pdf, Sheet};
use crate::scene::Theme;
use crate::scene::shape::{Shape, Stroke, TextStyle};
use crate::scene::typeface::{self, BASELINE_DROP};
use crate::task::yield_now;

const TITLE_LEVEL: f32 = 37.0;
const FOOTER_LEVEL: f32 = 525.0;
const PLACE_WIDTH: f32 = 60.0;

pub async fn write(
    title: &str,
    pages: &[Page],
    theme: &Theme,
    out: &mut impl Write,
    notices: &mut Vec<String>,
) -> io::Result<()> {
    let (mut pdf, running_title) = (Pdf::new(title), page::running_title(title));
    for page in pages {
        if !page.place.is_empty() && !matches!(page.tag, Some(Tag::Answer | Tag::Continued)) {
            pdf.bookmark(&page.title);
        }
        pdf.add_page(page::SIZE, theme.ground, |sheet| {
            heading(sheet, page, theme);
            set_words(sheet, &page.words, theme);
            for picture in &page.pictures {
                sheet.picture(
                    &picture.figure.sketch,
                    picture.rect(),
                    picture.figure.pixels_per_point,
                );
            }
            let left = TextStyle::plain(FOOTER_SIZE, theme.soft_ink);
            let right = left.aligned(Align::Max);
            sheet.text(pos2(BODY.left(), FOOTER_LEVEL), &running_title, left);
            sheet.text(pos2(BODY.right() - PLACE_WIDTH, FOOTER_LEVEL), &page.moment, right);
            sheet.text(pos2(BODY.right(), FOOTER_LEVEL), &page.place, right.bold());
        })?;
        yield_now().await;
    }
    pdf.finish(out, notices)
}

fn heading(sheet: &mut Sheet, page: &Page, theme: &Theme) {
    let style = TextStyle::plain(page.title_size, theme.ink).bold();
    sheet.text(pos2(BODY.left(), TITLE_LEVEL), &page.title, style);
    if let Some(tag) = page.tag {
        let size =
            vec2(typeface::width(tag.word(), TAG_SIZE, true) + 1.6 * TAG_SIZE, 1.8 * TAG_SIZE);
        let pill = Rect::from_center_size(pos2(BODY.right() - size.x / 2.0, TITLE_LEVEL), size);
        sheet.plate(pill, size.y / 2.0, tag.colour(theme));
        sheet.text(pill.center(), tag.word(), TextStyle::centred(TAG_SIZE, theme.ground));
    }
}

fn set_words(sheet: &mut Sheet, words: &Words, theme: &Theme) {
    let (size, corner) = (words.size, words.rect.min.to_vec2());
    let blocks = words::blocks(&words.paragraphs, size, words.rect.width());
    for (paragraph, Block { rect, lead, text, layout }) in words.paragraphs.iter().zip(blocks) {
        let to_middle = corner + vec2(0.0, size * LINE_PITCH / 2.0);
        let colour = match &paragraph.role {
            Role::Text | Role::Question => theme.ink,
            Role::Aside => theme.soft_ink,
            Role::Goal => {
                let rect = Rect::from_center_size(
                    lead + to_middle + vec2(0.4 * size, 0.0),
                    Vec2::splat(0.7 * size),
                );
                sheet.shape(&Shape::Rect {
                    rect,
                    rounding: 2.0,
                    fill: theme.ground,
                    stroke: Stroke::solid(1.6, theme.accent),
                });
                theme.ink
            }
            Role::Choice { letter, state } => {
                let (fill, lead_ink, ink, tick) = match state {
                    ChoiceState::Open => (theme.raised, theme.accent, theme.ink, ""),
                    ChoiceState::Right => (theme.rumour, theme.ground, theme.ground, "✓ "),
                    ChoiceState::Wrong => (theme.panel, theme.faint_ink, theme.soft_ink, ""),
                };
                sheet.plate(rect.translate(corner), 0.35 * size, fill);
                let style = TextStyle::plain(0.85 * size, lead_ink).bold();
                sheet.text(lead + to_middle, &format!("{tick}{letter}"), style);
                ink
            }
        };
        sheet.lines(
            &layout,
            text + to_middle + vec2(0.0, BASELINE_DROP * size),
            size * LINE_PITCH,
            colour,
        );
    }
}
