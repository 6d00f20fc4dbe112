//! The menus, and the choice of protocol.

use egui::containers::menu::SubMenuButton;
use egui::{Align, Button, Layout, MenuBar, ScrollArea, Ui};

use super::settings;
use crate::app::command::Commands;
use crate::app::menus::{self, Item};
use crate::app::{App, widgets};

pub fn show(app: &App, ui: &mut Ui, commands: &mut Commands) {
    ui.horizontal(|ui| {
        ui.set_height(settings::height(ui));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            settings::show(app, ui, commands);
            MenuBar::new().ui(ui, |ui| {
                ui.spacing_mut().button_padding.x = 7.0;
                for (title, items) in menus::all(&app.preferences.recent) {
                    ui.menu_button(title, |ui| menu(app, ui, items, commands));
                }
            });
        });
    });
}

fn menu(app: &App, ui: &mut Ui, items: Vec<Item>, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.spacing_mut().button_padding.x = 8.0;
    let height = ui.ctx().content_rect().height() - 60.0;
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
        for item in items {
            match item {
                Item::Do(command) => widgets::menu_item(app, ui, commands, command),
                Item::Submenu(_, inner) if inner.is_empty() => {}
                Item::Submenu(title, inner) => {
                    let button = Button::new((widgets::tick(app, false), title));
                    let button = button.right_text(SubMenuButton::arrow_atom(None));
                    let inner = inner.into_iter().map(Item::Do).collect();
                    SubMenuButton::from_button(button).ui(ui, |ui| menu(app, ui, inner, commands));
                }
                Item::Gap => _ = ui.separator(),
            }
        }
    });
}
