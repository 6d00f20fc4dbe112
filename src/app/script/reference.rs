//! What a script can use, in words. They are the tables of the manual, so the two cannot differ.

use egui::{RichText, Ui, Vec2};

use super::highlight::FONT;

use crate::app::widgets::{self, style};

const MANUAL: &str = include_str!("../../../docs/adding-a-protocol.md");

/// The part of the manual that is about scripts.
fn lines() -> impl Iterator<Item = &'static str> {
    MANUAL.lines().take_while(|line| !line.starts_with("## Limits"))
}

/// A row's code and its meaning.
fn row(line: &'static str) -> Option<(&'static str, &'static str)> {
    line.strip_prefix("| `")?.strip_suffix(" |")?.split_once("` | ")
}

/// The row that explains `word`, as `now.held` does `held`.
pub fn row_for(word: &str) -> Option<(&'static str, &'static str)> {
    let is_it =
        |code: &str| code.split('(').next().and_then(|it| it.rsplit('.').next()) == Some(word);
    lines().filter_map(row).find(|(codes, _)| codes.split("`, `").any(is_it))
}

pub fn show_row(ui: &mut Ui, (code, meaning): (&str, &str)) {
    ui.horizontal_wrapped(|ui| {
        (ui.spacing_mut().item_spacing, ui.spacing_mut().interact_size.y) = (Vec2::ZERO, 16.0);
        ui.label(RichText::new(code.replace('`', "")).font(FONT).color(style::theme(ui).accent));
        ui.add_space(8.0);
        for (words, is_code) in meaning.split('`').zip([false, true].into_iter().cycle()) {
            let words = RichText::new(words).size(style::SMALL).weak();
            ui.label(if is_code { words.font(FONT) } else { words });
        }
    });
}

pub fn show_all(ui: &mut Ui) {
    for line in lines() {
        line.strip_prefix("## ").inspect(|heading| widgets::section(ui, heading));
        row(line).inspect(|&row| show_row(ui, row));
    }
}
