//! Shows the start of a table and asks what its columns are.

use egui::accesskit::Role;
use egui::{ComboBox, Grid, ScrollArea, Ui, WidgetInfo};

use super::commands::FileCommand;
use super::table::Table;
use crate::app::widgets::{self, Commands, Dialog, UiCommand};
use crate::scenario::{ColumnChoice, Field};

const MOST_LETTERS: usize = 18;

impl Dialog for Table {
    fn show(&mut self, ui: &mut Ui, commands: &mut Commands) {
        ui.set_width((ui.ctx().content_rect().width() - 100.0).min(600.0));
        ui.heading("Which column is which?");
        widgets::aside(ui, self.path.display().to_string());
        if let Some(trouble) = &self.trouble {
            ui.label(trouble);
        }
        let name = |field: Option<Field>| field.map_or("not used", Field::name);
        ScrollArea::horizontal().show(ui, |ui| {
            Grid::new("preview").striped(true).show(ui, |ui| {
                for (index, field) in self.preview.fields.iter_mut().enumerate() {
                    let combo = ComboBox::from_id_salt(index)
                        .width(92.0)
                        .height(300.0)
                        .selected_text(name(*field))
                        .show_ui(ui, |ui| {
                            widgets::stay_above_the_dialog(ui);
                            for choice in Field::ALL.map(Some).into_iter().chain([None]) {
                                ui.selectable_value(field, choice, name(choice));
                            }
                        });
                    combo.response.widget_info(|| {
                        WidgetInfo::labeled(Role::ComboBox, true, format!("Column {}", index + 1))
                    });
                    combo.response.on_hover_text("What this column holds");
                }
                for row in &self.preview.rows {
                    ui.end_row();
                    for cell in row {
                        ui.label(
                            cell.chars()
                                .filter(|letter| !letter.is_control())
                                .take(MOST_LETTERS)
                                .collect::<String>(),
                        );
                    }
                }
            });
        });
        ui.add_space(6.0);
        ui.horizontal(|ui| {
            let choice = ColumnChoice::InOrder(self.preview.fields.clone());
            widgets::main_button(
                ui,
                commands,
                "Read the file this way",
                FileCommand::OpenTable(self.path.clone(), choice),
            );
            widgets::command_button(
                ui,
                commands,
                "Keep the present scenario",
                UiCommand::CloseDialog,
            );
        });
    }
}
