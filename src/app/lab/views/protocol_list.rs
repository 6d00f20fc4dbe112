//! A list to choose a protocol from.

use egui::accesskit::Role;
use egui::{ComboBox, Ui, WidgetInfo};

use crate::app::widgets;
use crate::scenario::Scenario;
use crate::sim::protocols::Entry;

/// Returns the one that was clicked.
pub fn show(
    ui: &mut Ui,
    name: &str,
    scenario: &Scenario,
    present: &Entry,
) -> Option<&'static Entry> {
    let menu = ComboBox::from_id_salt(name).width(200.0).height(400.0);
    let mut chosen: Option<&'static Entry> = None;
    let menu = menu.selected_text(present.title).show_ui(ui, |ui| {
        widgets::stay_above_the_dialog(ui);
        for entry in scenario.protocols() {
            let choice = ui.selectable_label(entry == present, entry.title);
            chosen = choice.on_hover_text(entry.knows).clicked().then_some(entry).or(chosen);
        }
    });
    menu.response.widget_info(|| WidgetInfo::labeled(Role::ComboBox, true, name));
    menu.response.on_hover_text(present.knows);
    chosen
}
