//! Where each view stands. Only here is the whole state taken apart.

use egui::{CentralPanel, Frame, Margin, Panel, ScrollArea, Ui};

use super::canvas::{self, Subject, overlays};
use super::panels::{lesson, menu_bar, notices, presentation, setup, story, transport, verdict};
use super::{charts, dialogs, panes, room, style};
use crate::app::commands::Commands;
use crate::app::state::State;
use crate::app::state::layout::Chart;
use crate::app::state::shown::Shown;

const SETUP_WIDTH: f32 = 232.0;

pub fn show(ui: &mut Ui, state: &mut State, commands: &mut Commands) {
    bars(ui, state, commands);
    sides(ui, state, commands);
    centre(ui, state, commands);
    if let Some(dialog) = &mut state.dialog {
        let last_round = state.player.latest().round();
        dialogs::show(ui.ctx(), dialog, &mut state.lab, &state.document, last_round, commands);
    }
}

fn bars(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let State { document, player, course, canvas, log, .. } = state;
    let (shown, chart, is_presenting) =
        (state.shown(), state.layout.chart, state.presenting.is_some());
    if is_presenting {
        Panel::bottom("caption").frame(padded(ui, 24, 10)).show(ui, |ui| {
            presentation::caption(ui, shown, document, course.as_ref(), commands);
        });
    } else {
        let protocol = shown.snapshot().run.setup().protocol;
        Panel::top("menu bar").frame(padded(ui, 8, 5)).show(ui, |ui| {
            menu_bar::show(ui, &state.preferences.recent, protocol, commands);
        });
    }
    if !is_presenting || (chart != Chart::Progress && !shown.is_sandbox()) {
        Panel::bottom("transport").frame(padded(ui, 12, 8)).show(ui, |ui| {
            if shown.is_sandbox() {
                return transport::sandbox(ui, commands);
            }
            if !is_presenting {
                transport::show(ui, player, state.search.is_some(), commands);
            }
            charts::show(ui, chart, player, log, &canvas.marks, commands);
        });
    }
}

fn sides(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let State { document, player, course, canvas, .. } = state;
    let (shown, scenario, pane) = (state.shown(), document.scenario(), state.layout.pane);
    let width = match (room::is_tiny(ui.ctx()), room::is_narrow(ui.ctx())) {
        (true, _) => 232.0,
        (_, true) => 272.0,
        _ => 312.0,
    };
    let open_pane = |ui: &mut Ui, commands: &mut Commands| {
        panes::show(ui, pane, shown, &canvas.marks, scenario, commands);
    };
    if state.layout.shows_setup {
        side(ui, Panel::left("setup"), SETUP_WIDTH, |ui| {
            setup::show(ui, scenario, player, commands)
        });
    }
    match (state.presenting.is_some(), course, pane) {
        (true, _, None) => {}
        (true, _, Some(_)) => side(ui, Panel::right("pane"), width, |ui| open_pane(ui, commands)),
        (false, Some(course), _) => {
            let lesson_width = if pane.is_some() { width - 24.0 } else { width };
            side(ui, Panel::left("lesson"), lesson_width, |ui| {
                lesson::panel(ui, course, shown, scenario, commands)
            });
            if pane.is_some() {
                side(ui, Panel::right("pane"), width, |ui| {
                    panes::tabs(ui, shown, commands);
                    open_pane(ui, commands);
                });
            }
        }
        (false, None, _) => side(ui, Panel::right("story"), width, |ui| {
            story::show(ui, shown, document, pane.is_some());
            panes::tabs(ui, shown, commands);
            open_pane(ui, commands);
            if !shown.is_sandbox() {
                story::padding(ui, player.now());
                verdict::troubles(ui, player.latest(), scenario, commands);
            }
            notices::show(ui, &state.notices, commands);
        }),
    }
}

fn centre(ui: &mut Ui, state: &mut State, commands: &mut Commands) {
    let subject = Subject {
        shown: Shown::new(&state.player, state.sandbox.as_ref()),
        scenario: state.document.scenario(),
        layers: state.layout.layers,
        preferences: &state.preferences,
        has_toolbar: state.presenting.is_none(),
    };
    CentralPanel::no_frame().frame(Frame::new().fill(style::theme(ui).ground)).show(ui, |ui| {
        let frame = canvas::show(ui, &mut state.canvas, subject, commands);
        if subject.has_toolbar {
            overlays::toolbar(ui, frame, commands);
        }
        let (error, news) = (state.error.as_deref(), state.news.as_deref());
        overlays::banner(ui, frame, error, state.exporting.as_ref(), news, commands);
    });
}

fn side(ui: &mut Ui, panel: Panel, width: f32, contents: impl FnOnce(&mut Ui)) {
    panel.exact_size(width).resizable(false).frame(padded(ui, 0, 0)).show(ui, |ui| {
        ScrollArea::vertical()
            .auto_shrink(false)
            .show(ui, |ui| padded(ui, 14, 10).show(ui, contents));
    });
}

fn padded(ui: &Ui, x: i8, y: i8) -> Frame {
    Frame::new().fill(style::theme(ui).panel).inner_margin(Margin::symmetric(x, y))
}
