//! Every key and gesture on one sheet.

use egui::{Align, Layout, RichText, ScrollArea, Ui};

use super::menus::{self, Item};
use crate::app::playback::RunCommand;
use crate::app::settings::ViewCommand;
use crate::app::widgets::{self, Commands, Dialog, UiCommand, style};

const COLUMN_WIDTH: f32 = 285.0;

const GESTURES: [(&str, &str); 8] = [
    ("Move nodes", "Drag one"),
    ("Pan", "Drag the ground, or two fingers"),
    ("Zoom", "Wheel, pinch or Ctrl+scroll"),
    ("Select many", "Shift+drag"),
    ("Add to the selection", "Shift+click"),
    ("Add a node", "Double click"),
    ("Inspect a node", "Click it"),
    ("Explain a reception", "Click its link"),
];

pub struct KeySheet;

impl Dialog for KeySheet {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        let mut groups: Vec<(&str, Vec<(String, String)>)> = Vec::new();
        for (title, items) in menus::all(&[]) {
            let rows = items.into_iter().flat_map(Item::into_commands).map(|command| {
                let submenu = match (command.get(), command.get()) {
                    (Some(RunCommand::Until(_)), _) => "Run until: ",
                    (
                        _,
                        Some(
                            ViewCommand::EnlargeInterface
                            | ViewCommand::ShrinkInterface
                            | ViewCommand::SetScale(_),
                        ),
                    ) => "Interface: ",
                    _ => "",
                };
                let name = format!("{submenu}{}", command.label());
                (name, command.keys(ui.ctx()).collect::<Vec<String>>().join("  or  "))
            });
            groups.push((title, rows.filter(|row| !row.1.is_empty()).collect()));
        }
        groups.push((
            "Pointer",
            GESTURES.map(|(name, how)| (name.to_owned(), how.to_owned())).to_vec(),
        ));

        let room = ui.ctx().content_rect().shrink(40.0);
        let columns = ((room.width() / COLUMN_WIDTH) as usize).clamp(1, 4);
        ui.set_width(columns as f32 * COLUMN_WIDTH);
        ui.horizontal(|ui| {
            ui.heading("Keys and gestures");
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let is_read = widgets::confirmation(ui, "Close", "Put the sheet away");
                commands.extend(is_read.then_some(UiCommand::CloseDialog.into()));
            });
        });
        let height = room.height() - 50.0;
        // A bar that floats would cover the last column's keys.
        ui.spacing_mut().scroll = egui::style::ScrollStyle::solid();
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            ui.spacing_mut().item_spacing = egui::vec2(24.0, 1.0);
            ui.spacing_mut().interact_size.y = 17.0;
            ui.columns(columns, |columns| {
                for (title, rows) in groups {
                    let shortest = columns
                        .iter_mut()
                        .min_by(|a, b| a.min_rect().height().total_cmp(&b.min_rect().height()));
                    shortest.into_iter().for_each(|ui| group(ui, title, &rows));
                }
            });
        });
    }
}

fn group(ui: &mut Ui, title: &str, rows: &[(String, String)]) {
    widgets::section(ui, title);
    for (name, keys) in rows {
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 4.0;
            ui.label(RichText::new(name).size(style::SMALL + 0.5));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| widgets::aside(ui, keys));
        });
    }
}
