//! The menus, and the choice of protocol.

use std::path::PathBuf;

use egui::containers::menu::SubMenuButton;
use egui::{Align, Button, Layout, MenuBar, ScrollArea, Ui};

use super::menus::{self, Item};
use crate::app::playback::protocol_picker;
use crate::app::widgets::{self, Commands};
use crate::sim::protocols::Entry;

pub fn show(ui: &mut Ui, recent: &[PathBuf], protocol: &'static Entry, commands: &mut Commands) {
    ui.horizontal(|ui| {
        ui.set_height(protocol_picker::height(ui));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            protocol_picker::show(ui, protocol, commands);
            MenuBar::new().ui(ui, |ui| {
                ui.spacing_mut().button_padding.x = 7.0;
                for (title, items) in menus::all(recent) {
                    ui.menu_button(title, |ui| menu(ui, items, commands));
                }
            });
        });
    });
}

fn menu(ui: &mut Ui, items: Vec<Item>, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.spacing_mut().button_padding.x = 8.0;
    let height = ui.ctx().content_rect().height() - 60.0;
    ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
        for item in items {
            match item {
                Item::Do(command) => widgets::menu_item(ui, commands, command),
                Item::Submenu(_, inner) if inner.is_empty() => {}
                Item::Submenu(title, inner) => {
                    let button = Button::new((widgets::tick(ui, false), title));
                    let button = button.right_text(SubMenuButton::arrow_atom(None));
                    let inner = inner.into_iter().map(Item::Do).collect();
                    SubMenuButton::from_button(button).ui(ui, |ui| menu(ui, inner, commands));
                }
                Item::Gap => _ = ui.separator(),
            }
        }
    });
}
