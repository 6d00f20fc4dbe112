//! What a script can use, in words. They are the tables of the manual, so the two cannot differ.

use std::sync::LazyLock;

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
    // The highlighter asks for every word of the script in every frame.
    static BY_WORD: LazyLock<Vec<(&str, (&str, &str))>> = LazyLock::new(|| {
        let name = |code: &'static str| code.split('(').next()?.rsplit('.').next();
        let named = |row: (&'static str, &'static str)| {
            row.0.split("`, `").filter_map(name).map(move |name| (name, row))
        };
        lines().filter_map(row).flat_map(named).collect()
    });
    BY_WORD.iter().find(|known| known.0 == word).map(|known| known.1)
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
