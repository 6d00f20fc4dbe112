//! The panels around the canvas.

pub(super) mod charts;
mod lesson;
mod menu_bar;
pub(super) mod panes;
mod presentation;
mod settings;
mod setup;
mod story;
mod timeline;
mod transport;
mod verdict;

use egui::{Frame, Margin, Panel, ScrollArea, Ui};

use super::App;
use super::command::Commands;
use super::layout::{self, Chart};
use super::timescale::Timescale;

type Contents = fn(&App, &mut Ui, &mut Commands);

const SETUP_WIDTH: f32 = 232.0;

pub fn show(app: &App, ui: &mut Ui, commands: &mut Commands) {
    let frame =
        |x: i8, y: i8| Frame::new().fill(app.theme.panel).inner_margin(Margin::symmetric(x, y));
    let is_presenting = app.presenting.is_some();
    if is_presenting {
        Panel::bottom("caption")
            .frame(frame(24, 10))
            .show(ui, |ui| presentation::caption(app, ui, commands));
    } else {
        Panel::top("menu bar").frame(frame(8, 5)).show(ui, |ui| menu_bar::show(app, ui, commands));
    }
    if !is_presenting || (app.layout.chart != Chart::Progress && app.sandbox.is_none()) {
        Panel::bottom("transport").frame(frame(12, 8)).show(ui, |ui| time(app, ui, commands));
    }
    let width = match (layout::is_tiny(ui.ctx()), layout::is_narrow(ui.ctx())) {
        (true, _) => 232.0,
        (_, true) => 272.0,
        _ => 312.0,
    };
    let mut side = |panel: Panel, width: f32, contents: Contents| {
        panel.exact_size(width).resizable(false).frame(frame(0, 0)).show(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                frame(14, 10).show(ui, |ui| contents(app, ui, commands));
            });
        });
    };
    if app.layout.shows_setup {
        side(Panel::left("setup"), SETUP_WIDTH, setup::show);
    }
    match (is_presenting, &app.course, app.layout.pane) {
        (true, _, None) => {}
        (true, _, Some(_)) => side(Panel::right("pane"), width, panes::open_pane),
        (false, Some(_), None) => side(Panel::left("lesson"), width, lesson::panel),
        (false, Some(_), Some(_)) => {
            side(Panel::left("lesson"), width - 24.0, lesson::panel);
            side(Panel::right("pane"), width, panes::show);
        }
        (false, None, _) => side(Panel::right("story"), width, story::show),
    }
}

fn time(app: &App, ui: &mut Ui, commands: &mut Commands) {
    if app.sandbox.is_some() {
        return transport::sandbox(ui, commands);
    }
    let timescale = Timescale::of(app.player.latest());
    if app.presenting.is_none() {
        transport::show(app, ui, commands);
    }
    timeline::show(app, &timescale, ui, commands);
    charts::show(app, &timescale, ui, commands);
}
