//! The panels around the canvas.

pub(super) mod menu_bar;
pub(super) mod plot;
mod settings;
mod setup;
mod story;
mod timeline;
mod transport;
mod verdict;

use egui::{Frame, Margin, Panel, ScrollArea, Ui};

use super::App;
use super::command::Commands;
use super::timescale::Timescale;

const SETUP_WIDTH: f32 = 232.0;
const STORY_WIDTH: f32 = 300.0;

pub fn show(app: &App, ui: &mut Ui, commands: &mut Commands) {
    let frame =
        |x: i8, y: i8| Frame::new().fill(app.theme.panel).inner_margin(Margin::symmetric(x, y));
    Panel::top("menu bar").frame(frame(8, 5)).show(ui, |ui| menu_bar::show(app, ui, commands));
    Panel::bottom("transport").frame(frame(12, 8)).show(ui, |ui| {
        let timescale = Timescale::of(app.player.latest());
        transport::show(app, ui, commands);
        timeline::show(app, &timescale, ui, commands);
        plot::show(app, &timescale, ui, commands);
    });
    let mut side = |panel: Panel, width: f32, contents: fn(&App, &mut Ui, &mut Commands)| {
        panel.exact_size(width).resizable(false).frame(frame(0, 0)).show(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                frame(14, 12).show(ui, |ui| contents(app, ui, commands));
            });
        });
    };
    if app.shows_setup {
        side(Panel::left("setup"), SETUP_WIDTH, setup::show);
    }
    side(Panel::right("story"), STORY_WIDTH, story::show);
}
