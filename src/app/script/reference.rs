//! What a script can use, in words. They are the tables of the manual, so the two cannot differ.

use egui::{RichText, Ui};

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
        ui.spacing_mut().item_spacing.y = 0.0;
        let code = RichText::new(code.replace('`', "")).font(super::highlight::FONT);
        ui.label(code.color(style::theme(ui).accent));
        widgets::aside(ui, meaning.replace('`', ""));
    });
}

pub fn show_all(ui: &mut Ui) {
    for line in lines() {
        line.strip_prefix("## ").inspect(|heading| widgets::section(ui, heading));
        row(line).inspect(|&row| show_row(ui, row));
    }
}
