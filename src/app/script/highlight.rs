//! A script in colours.

use egui::text::LayoutJob;
use egui::{Color32, FontId, TextFormat};

use super::reference;
use crate::scenario::ron_text;
use crate::scene::Theme;

pub const FONT: FontId = FontId::monospace(12.5);
const LINE_HEIGHT: f32 = 17.0;
const KEYWORDS: &str = "fn let const if else switch for in while loop do until break continue \
                        return throw try catch this true false";

pub fn coloured(script: &str, theme: &Theme) -> LayoutJob {
    let (mut job, mut is_in_backticks) = (LayoutJob::default(), false);
    // RON's comments, strings and words are Rhai's too.
    for (_, piece) in ron_text::pieces(script) {
        is_in_backticks ^= piece == "`";
        let colour: Color32 = match piece.as_bytes()[0] {
            _ if ron_text::is_comment(piece) => theme.soft_ink,
            first if is_in_backticks || b"\"`".contains(&first) => theme.rumour,
            first if !first.is_ascii_alphanumeric() => theme.ink,
            b'0'..=b'9' => theme.tokens[5],
            _ if KEYWORDS.split(' ').any(|keyword| keyword == piece) => theme.message_tree,
            _ if reference::row_for(piece).is_some() => theme.accent,
            _ => theme.ink,
        };
        job.append(
            piece,
            0.0,
            TextFormat { line_height: Some(LINE_HEIGHT), ..TextFormat::simple(FONT, colour) },
        );
    }
    job
}
