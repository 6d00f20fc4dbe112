//! The fields and lists that the editor's parts share.

use egui::accesskit::Role;
use egui::{Button, ComboBox, Response, RichText, TextEdit, Ui};

use crate::app::widgets::{self, GlossaryText, style};
use crate::markup;
use crate::scenario::MAX_TEXT_LETTERS;

const MARKUP_TIP: &str = "**bold**, *italics*, x_{sub} and x^{super}";

/// A list that drops down, of all that can be asked. Returns the entry that was chosen.
pub fn fact_list<T>(
    ui: &mut Ui,
    title: &str,
    entries: impl FnOnce() -> Vec<(String, String, T)>,
) -> Option<T> {
    let mut chosen: Option<T> = None;
    let list = ComboBox::from_id_salt("facts")
        .width(ui.available_width())
        .height(380.0)
        .truncate()
        .selected_text(title);
    let shown = list.show_ui(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
        ui.spacing_mut().item_spacing.y = 1.0;
        widgets::aside(ui, "Select nodes on the canvas to get more about them.");
        for (text, answer, entry) in entries() {
            let answer = RichText::new(answer).color(style::theme(ui).accent);
            if ui.add(Button::selectable(false, text).right_text(answer)).clicked() {
                chosen = Some(entry);
                // By itself it closes only for the pointer.
                ui.close();
            }
        }
    });
    widgets::name(shown.response, Role::ComboBox, title);
    chosen
}

/// With the styled text under it, once it has any style.
pub fn paragraph(ui: &mut Ui, name: &str, text: &mut String, rows: usize) {
    let field = words(ui, name, TextEdit::multiline(text).desired_rows(rows));
    if markup::spans(text).iter().any(|span| span.style != markup::Style::default()) {
        ui.add(GlossaryText::new(text, style::SMALL).marked_up().without_underlines());
    }
    field.on_hover_text(MARKUP_TIP);
}

/// A small cross at the end of a row. Returns whether it was pressed.
pub fn remover(ui: &mut Ui, name: &str, is_possible: bool) -> bool {
    let button = ui.add_enabled(is_possible, Button::new("×").frame_when_inactive(false));
    widgets::name(button.on_hover_text(name), Role::Button, name).clicked()
}

pub fn warn(ui: &mut Ui, warning: &str) {
    ui.label(RichText::new(warning).size(style::SMALL).color(style::theme(ui).failure));
}

/// Each letter counts at once, so that Save and recovery have it. `name` shows while it is empty.
pub fn words(ui: &mut Ui, name: &str, field: TextEdit) -> Response {
    let field = field.hint_text(name).char_limit(MAX_TEXT_LETTERS).desired_width(f32::INFINITY);
    // By its place it would lose the keyboard whenever typing brings a line above it, or takes one.
    widgets::name(ui.add(field.id(ui.make_persistent_id(name))), Role::TextInput, name)
}
