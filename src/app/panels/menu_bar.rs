//! The menus, and the choice of protocol.

use egui::{Align, Layout, MenuBar, ThemePreference, Ui};

use super::settings;
use crate::app::canvas::Tool;
use crate::app::command::{Command, Commands};
use crate::app::edit::Edit;
use crate::app::player::{Stride, Way};
use crate::app::{App, widgets};
use crate::scenario::examples;
use crate::scene::Layer;
use crate::sim::protocols;

pub enum Item {
    Do(Command),
    Submenu(&'static str, Vec<Command>),
    Gap,
}

pub fn menus() -> Vec<(&'static str, Vec<Item>)> {
    use Command as C;
    use Item::{Do, Gap, Submenu};
    let file = vec![
        Do(C::Open),
        Submenu("Examples", examples::ALL.iter().map(C::OpenExample).collect()),
        Gap,
        Do(C::Save),
        Do(C::SaveAs),
        Gap,
        Do(C::Quit),
    ];
    let mut edit = vec![Do(C::Undo), Do(C::Redo), Gap];
    edit.extend(Tool::ALL.map(|tool| Do(C::UseTool(tool))));
    edit.extend([
        Gap,
        Do(C::GiveRumour),
        Do(C::TakeRumour),
        Do(C::DeleteSelected),
        Do(C::Deselect),
    ]);
    let mut run = vec![
        Do(C::TogglePlay),
        Do(C::Faster),
        Do(C::Slower),
        Do(C::ToggleSkipPadding),
        Gap,
        Do(C::Reset),
        Do(C::ToEnd),
        Gap,
    ];
    run.extend([Do(C::Step(Way::Forward)), Do(C::Step(Way::Back)), Gap]);
    for stride in Stride::ALL {
        run.extend([Way::Forward, Way::Back].map(|way| Do(C::StepBy(stride, way))));
    }
    let choose = |&entry| C::Edit(Edit::SetProtocol(entry));
    run.splice(..0, [Submenu("Protocol", protocols::ALL.iter().map(choose).collect()), Gap]);
    let themes = [ThemePreference::Light, ThemePreference::Dark, ThemePreference::System];
    let view = vec![
        Do(C::Fit),
        Do(C::ZoomIn),
        Do(C::ZoomOut),
        Gap,
        Do(C::ToggleSetup),
        Submenu("Layers", Layer::ALL.map(C::ToggleLayer).to_vec()),
        Submenu("Theme", themes.map(C::SetTheme).to_vec()),
    ];
    vec![("File", file), ("Edit", edit), ("Run", run), ("View", view)]
}

pub fn show(app: &App, ui: &mut Ui, commands: &mut Commands) {
    ui.horizontal(|ui| {
        ui.set_height(settings::height(ui));
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            settings::show(app, ui, commands);
            MenuBar::new().ui(ui, |ui| {
                ui.spacing_mut().button_padding.x = 6.0;
                for (title, items) in menus() {
                    ui.menu_button(title, |ui| menu(app, ui, items, commands));
                }
            });
        });
    });
}

fn menu(app: &App, ui: &mut Ui, items: Vec<Item>, commands: &mut Commands) {
    ui.spacing_mut().item_spacing.y = 2.0;
    ui.spacing_mut().button_padding.x = 8.0;
    for item in items {
        match item {
            Item::Do(command) => widgets::menu_item(app, ui, commands, command),
            Item::Submenu(title, inner) => {
                ui.menu_button(title, |ui| {
                    menu(app, ui, inner.into_iter().map(Item::Do).collect(), commands)
                });
            }
            Item::Gap => drop(ui.separator()),
        }
    }
}
