//! The menus, and the choice of protocol.

use std::path::PathBuf;

use egui::containers::menu::SubMenuButton;
use egui::{Align, Button, CollapsingHeader, Layout, MenuBar, ScrollArea, Ui};

use super::commands::ShellCommand;
use super::menus::{self, Item};
use crate::app::playback::protocol_picker;
use crate::app::script::ScriptCommand;
use crate::app::widgets::{self, Commands, Dialog, UiCommand, dialog, room};
use crate::sim::protocols::Entry;

pub fn show(ui: &mut Ui, recent: &[PathBuf], protocol: &'static Entry, commands: &mut Commands) {
    ui.horizontal(|ui| {
        ui.set_height(ui.spacing().interact_size.y.max(28.0));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            protocol_picker::show(ui, protocol, ScriptCommand::Write.into(), commands);
            MenuBar::new().ui(ui, |ui| {
                if room::is_phone(ui.ctx()) {
                    return widgets::command_button(ui, commands, "", ShellCommand::ShowMenu);
                }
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

/// All the menus as one list that unfolds in place, since a phone has no room at their sides.
pub struct MenuList;

impl Dialog for MenuList {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        dialog::set_width(ui, 400.0);
        let (before, height) = (commands.given.len(), ui.ctx().content_rect().height() - 140.0);
        ScrollArea::vertical()
            .max_height(height)
            .min_scrolled_height(height)
            .auto_shrink(false)
            .show(ui, |ui| {
                menus::all(&[])
                    .into_iter()
                    .for_each(|(title, items)| unfolding(ui, title, items, commands));
            });
        if ui.button("Close").clicked() || commands.given.len() > before {
            commands.given.insert(before, UiCommand::CloseDialog.into());
        }
    }
}

fn unfolding(ui: &mut Ui, title: &str, items: Vec<Item>, commands: &mut Commands) {
    CollapsingHeader::new(title).show(ui, |ui| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Wrap);
        for item in items {
            match item {
                Item::Do(command) => widgets::menu_item(ui, commands, command),
                Item::Submenu(_, inner) if inner.is_empty() => {}
                Item::Submenu(title, inner) => {
                    unfolding(ui, title, inner.into_iter().map(Item::Do).collect(), commands)
                }
                Item::Gap => {}
            }
        }
    });
}
