//! The glossary, as a sheet to search.

use egui::accesskit::Role;
use egui::style::ScrollStyle;
use egui::{Align, Label, Layout, Margin, ScrollArea, TextEdit, Ui, Vec2, WidgetInfo, vec2};

use crate::app::widgets::{self, Commands, Dialog, UiCommand, style};
use crate::explain::glossary::{self, Entry};

const LARGEST: Vec2 = vec2(680.0, 720.0);
/// What the sheet leaves of the window, for its frame and the space around that.
const SURROUND: Vec2 = vec2(80.0, 70.0);
const TERM_WIDTH: f32 = 116.0;
const SCROLL_BAR_ROOM: f32 = 14.0;

#[derive(Default)]
pub struct Glossary {
    query: String,
}

impl Dialog for Glossary {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        let query = &mut self.query;
        let size = (ui.ctx().content_rect().size() - SURROUND).min(LARGEST);
        ui.set_width(size.x);
        ui.set_height(size.y);
        let mut list = ScrollArea::vertical().id_salt("glossary").auto_shrink(false);
        if header(ui, query, commands) {
            list = list.vertical_scroll_offset(0.0);
        }
        ui.add_space(8.0);
        // A bar that is always there shows that the list goes on.
        ui.spacing_mut().scroll = ScrollStyle {
            dormant_handle_opacity: 0.3,
            dormant_background_opacity: 0.0,
            floating_allocated_width: SCROLL_BAR_ROOM,
            ..ui.spacing().scroll
        };
        list.show(ui, |ui| {
            let entries = glossary::search(query);
            if entries.is_empty() {
                widgets::note(ui, "No term or meaning has that in it.");
            }
            entries.into_iter().for_each(|entry| row(ui, entry));
        });
    }
}

/// Returns whether the query has changed.
fn header(ui: &mut Ui, query: &mut String, commands: &mut Commands) -> bool {
    let header = ui.horizontal(|ui| {
        first_column(ui, |ui| _ = ui.heading("Glossary"));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            widgets::button(ui, commands, "Close", "Put the sheet away", UiCommand::CloseDialog);
            let field =
                TextEdit::singleline(query).hint_text("Search").margin(Margin::symmetric(8, 3));
            let field = ui.add(field.desired_width(f32::INFINITY));
            field.widget_info(|| WidgetInfo::labeled(Role::TextInput, true, "Search the glossary"));
            // Typing searches at once, unless Tab has moved on.
            if ui.memory(|memory| memory.focused().is_none()) {
                field.request_focus();
            }
            field.changed()
        })
    });
    header.inner.inner
}

fn row(ui: &mut Ui, entry: &Entry) {
    ui.horizontal_top(|ui| {
        first_column(ui, |ui| _ = ui.label(widgets::bold(&entry.term, style::BODY)));
        ui.add(Label::new(&entry.meaning).wrap());
    });
    ui.separator();
}

fn first_column(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.vertical(|ui| {
        ui.set_width(TERM_WIDTH);
        contents(ui);
    });
}
