//! Where each view stands. Only here is the whole state taken apart.

use egui::{CentralPanel, Frame, Margin, Panel, ScrollArea, Ui};

use super::canvas::{self, Subject, overlays};
use super::panels::{
    blank, lesson, menu_bar, notices, phase, presentation, setup, story, transport, verdict,
};
use super::{charts, dialogs, panes, room, style, widgets};
use crate::app::commands::Commands;
use crate::app::state::State;
use crate::app::state::layout::Chart;
use crate::app::state::shown::Shown;
use crate::sim::run::sandbox::NO_PROTOCOL;

const SETUP_WIDTH: f32 = 232.0;
const SIDE_MARGIN: i8 = 14;
const FIRST_HINT: &str =
    "Press Space to play, or → to step. Drag a node to move it, or click it to look inside.";

pub fn show(ui: &mut Ui, state: &mut State, commands: &mut Commands) {
    bars(ui, state, commands);
    sides(ui, state, commands);
    centre(ui, state, commands);
    if let Some(dialog) = &mut state.dialog {
        let last_round = state.player.latest().round();
        dialogs::show(
            ui.ctx(),
            dialog,
            &mut state.lab,
            &state.document,
            last_round,
            state.complaint.as_deref(),
            commands,
        );
    }
}

fn bars(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let State { document, player, course, canvas, log, .. } = state;
    let (shown, chart, is_presenting) =
        (state.shown(), state.layout.chart, state.presenting.is_some());
    if is_presenting {
        Panel::bottom("caption").frame(padded(ui, 24, 10)).show(ui, |ui| {
            if document.is_blank() {
                blank::in_place_of_the_run(ui);
            }
            presentation::caption(ui, shown, document, course.as_ref(), commands);
        });
    } else {
        let protocol = if shown.is_sandbox() { &NO_PROTOCOL } else { document.scenario().protocol };
        Panel::top("menu bar").frame(padded(ui, 8, 5)).show(ui, |ui| {
            menu_bar::show(ui, &state.preferences.recent, protocol, commands);
        });
    }
    if !is_presenting || (chart != Chart::Progress && !shown.is_sandbox()) {
        Panel::bottom("transport").frame(padded(ui, 12, 8)).show(ui, |ui| {
            if shown.is_sandbox() {
                return transport::sandbox(ui, commands);
            }
            if document.is_blank() {
                blank::in_place_of_the_run(ui);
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
    let (width, story_width) = match (room::is_tiny(ui.ctx()), room::is_narrow(ui.ctx())) {
        (true, _) => (232.0, 232.0),
        (_, true) => (272.0, 300.0),
        _ => (312.0, 372.0),
    };
    let open_pane = |ui: &mut Ui, commands: &mut Commands| {
        panes::show(ui, pane, shown, &canvas.marks, scenario, commands);
    };
    if state.layout.shows_setup {
        side(ui, Panel::left("setup"), SETUP_WIDTH, |ui| {
            setup::show(ui, scenario, (!document.is_blank()).then_some(player), commands)
        });
    }
    match (state.presenting.is_some(), course, pane) {
        _ if document.is_blank() => {
            side(ui, Panel::right("story"), story_width, |ui| blank::show(ui, commands))
        }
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
        (false, None, _) => {
            let selected = canvas.marks.selected.first().copied();
            let (story, now) = (shown.snapshot().story(), player.now());
            let panel = Panel::right("story").exact_size(story_width).resizable(false);
            panel.frame(padded(ui, 0, 0)).show(ui, |ui| {
                bare(ui, Panel::top("phase"), [8, 4], |ui| {
                    phase::heading(ui, shown, document.title())
                });
                bare(ui, Panel::bottom("tabs"), [4, 6], |ui| {
                    story::remark(ui, player.passed_over().filter(|_| !shown.is_sandbox()));
                    if !shown.is_sandbox() && pane.is_none() {
                        verdict::troubles(ui, player.latest(), scenario, commands);
                    }
                    panes::tabs(ui, shown, commands);
                });
                scrolling(ui, 0, |ui| {
                    notices::show(ui, &state.notices, commands);
                    if pane.is_some() {
                        ui.separator();
                        story::brief(ui, story, selected);
                        ui.separator();
                        open_pane(ui, commands);
                        if !shown.is_sandbox() {
                            verdict::troubles(ui, player.latest(), scenario, commands);
                        }
                    } else {
                        ui.vertical(|ui| phase::purpose(ui, shown, &scenario.description));
                        ui.separator();
                        if !shown.is_sandbox() && now.is_over() {
                            verdict::result(ui, now);
                        }
                        ui.vertical(|ui| story::show(ui, story, selected));
                        if !shown.is_sandbox() && now.round() == 0 {
                            widgets::aside(ui, FIRST_HINT);
                        }
                    }
                });
            });
        }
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
    let panel = panel.exact_size(width).resizable(false).frame(padded(ui, 0, 0));
    panel.show(ui, |ui| scrolling(ui, 10, contents));
}

fn scrolling(ui: &mut Ui, margin: i8, contents: impl FnOnce(&mut Ui)) {
    ScrollArea::vertical()
        .auto_shrink(false)
        .show(ui, |ui| padded(ui, SIDE_MARGIN, margin).show(ui, contents));
}

/// A part of a side panel that stays put while the rest scrolls.
fn bare(ui: &mut Ui, panel: Panel, [top, bottom]: [i8; 2], contents: impl FnOnce(&mut Ui)) {
    let frame = padded(ui, 0, 0).inner_margin(Margin {
        left: SIDE_MARGIN,
        right: SIDE_MARGIN,
        top,
        bottom,
    });
    panel.frame(frame).show_separator_line(false).show(ui, contents);
}

fn padded(ui: &Ui, x: i8, y: i8) -> Frame {
    Frame::new().fill(style::theme(ui).panel).inner_margin(Margin::symmetric(x, y))
}
