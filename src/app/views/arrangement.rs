//! Where each view stands. Only here is the whole state taken apart.

use egui::{CentralPanel, Frame, Margin, Panel, Rect, ScrollArea, Ui};

use super::canvas::{self, Subject, overlays};
use super::panels::{
    aptness, blank, editor, lesson, menu_bar, notices, phase, presentation, setup, story,
    transport, verdict,
};
use super::{charts, dialogs, panes, room, style};
use crate::app::commands::Commands;
use crate::app::state::State;
use crate::app::state::course::Course;
use crate::app::state::dialog::Dialog;
use crate::app::state::layout::Pane;
use crate::app::state::shown::Shown;
use crate::scene::Layer;
use crate::sim::run::sandbox::NO_PROTOCOL;

const SETUP_WIDTH: f32 = 232.0;
const EDITOR_WIDTH: f32 = 332.0;
/// In a shorter panel, What if's whole verdict would cover its controls if it stayed put.
const ROOM_FOR_VERDICT: f32 = 500.0;
const SIDE_MARGIN: i8 = 14;
/// Of a presentation's width and height. With both a column and a caption, the network has half.
const COLUMN_SHARE: f32 = 0.305;
const CAPTION_SHARE: f32 = 0.25;
/// The caption's, with no column.
const LESSON_SHARE: f32 = 0.23;
const STORY_SHARE: f32 = 0.3;

pub fn show(ui: &mut Ui, state: &mut State, commands: &mut Commands) {
    room::set_aside(ui.ctx(), 0.0);
    let mut legend_place: Option<Rect> = None;
    if state.presenting.is_some() {
        legend_place = around_a_presentation(ui, state, commands);
    } else {
        bars(ui, state, commands);
        sides(ui, state, commands);
    }
    centre(ui, state, legend_place, commands);
    let title = state.title().to_owned();
    if let Some(dialog) = &mut state.dialog {
        let sources = dialogs::Sources {
            document: &state.document,
            title: &title,
            marking: state.marking.as_ref(),
            last_round: state.player.latest().round(),
            complaint: state.complaint.as_deref(),
        };
        dialogs::show(ui.ctx(), dialog, &mut state.lab, sources, commands);
    }
}

fn chart_sources(state: &State) -> charts::Sources<'_> {
    charts::Sources {
        player: &state.player,
        log: &state.log,
        fronts: state.charts.fronts(),
        standings: state.charts.standings(),
        marks: &state.canvas.marks,
    }
}

/// The caption is under the network, and any pane and chart beside both. Returns the room
/// that those leave for the legend.
fn around_a_presentation(ui: &mut Ui, state: &State, commands: &mut Commands) -> Option<Rect> {
    let mut legend_place: Option<Rect> = None;
    let (size, shown, document) = (ui.available_size(), state.shown(), &state.document);
    if state.has_column() {
        let column =
            Panel::right("column").exact_size((COLUMN_SHARE * size.x).floor()).resizable(false);
        column.frame(padded(ui, 0, 0)).show(ui, |ui| {
            let is_full = state.presented_chart().is_some() && state.layout.pane.is_some();
            if state.layout.layers.shows(Layer::Legend) && !is_full {
                let panel =
                    Panel::bottom("legend").exact_size(CAPTION_SHARE * size.y).resizable(false);
                let frame = Frame::new().fill(style::theme(ui).ground);
                legend_place = Some(panel.frame(frame).show(ui, |ui| ui.max_rect()).inner);
            }
            if let Some(chart) = state.presented_chart() {
                let share = if state.layout.pane.is_some() { 0.5 } else { 1.0 };
                let panel = Panel::bottom("chart")
                    .exact_size(share * ui.available_height())
                    .resizable(false);
                bare(ui, panel, [10, 10], |ui| {
                    charts::in_a_column(ui, chart, chart_sources(state), commands)
                });
            }
            if state.layout.pane.is_some() {
                scrolling(ui, 10, |ui| {
                    let is_step_s_own =
                        |course: &Course| course.scene().place.transmitters().is_some();
                    if shown.is_sandbox() && !state.course.as_ref().is_some_and(is_step_s_own) {
                        presentation::sandbox(ui, commands);
                    }
                    let (marks, size) = (&state.canvas.marks, Some(presentation::TEXT_SIZE));
                    panes::show(
                        ui,
                        state.layout.pane,
                        shown,
                        marks,
                        document.scenario(),
                        size,
                        commands,
                    );
                    verdict_of_what_if(ui, state, commands);
                });
            }
        });
    }
    let share = match (state.has_column(), &state.course) {
        (true, _) => CAPTION_SHARE,
        (false, Some(_)) => LESSON_SHARE,
        (false, None) => STORY_SHARE,
    };
    let caption = Panel::bottom("caption").exact_size((share * size.y).floor()).resizable(false);
    caption.frame(padded(ui, 20, 6)).show(ui, |ui| {
        if document.is_blank() {
            return blank::show(ui, commands);
        }
        presentation::caption(
            ui,
            shown,
            document,
            state.course.as_ref(),
            state.has_column(),
            commands,
        );
    });
    legend_place
}

/// Under the pane, where no verdict stays put.
fn verdict_of_what_if(ui: &mut Ui, state: &State, commands: &mut Commands) {
    if state.layout.pane == Some(Pane::WhatIf) && state.sandbox.is_none() {
        verdict::troubles(ui, state.player.known(), state.document.scenario(), commands);
    }
}

fn bars(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let (document, is_sandbox) = (&state.document, state.sandbox.is_some());
    let protocol = if is_sandbox { &NO_PROTOCOL } else { document.scenario().protocol };
    Panel::top("menu bar").frame(padded(ui, 8, 5)).show(ui, |ui| {
        menu_bar::show(ui, &state.preferences.recent, protocol, commands);
    });
    // It needs the whole height more than the run needs the whole width.
    if let Some(manuscript) = state.editor() {
        room::set_aside(ui.ctx(), EDITOR_WIDTH);
        let panel = Panel::left("editor").exact_size(EDITOR_WIDTH).resizable(false);
        panel.frame(padded(ui, 0, 0)).show(ui, |ui| {
            let head = Panel::top("lesson and steps").frame(padded(ui, SIDE_MARGIN, 6));
            head.show(ui, |ui| editor::head(ui, manuscript, commands));
            scrolling(ui, 2, |ui| editor::step(ui, manuscript, document.scenario(), commands));
        });
    }
    Panel::bottom("transport").frame(padded(ui, 12, 8)).show(ui, |ui| {
        if is_sandbox {
            return transport::sandbox(ui, commands);
        }
        if document.is_blank() {
            blank::in_place_of_the_run(ui);
        }
        transport::show(ui, &state.player, state.search.is_some(), commands);
        charts::show(ui, state.layout.chart, chart_sources(state), commands);
    });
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
        panes::show(ui, pane, shown, &canvas.marks, scenario, None, commands);
    };
    if state.layout.shows_setup {
        side(ui, Panel::left("setup"), SETUP_WIDTH, |ui| {
            setup::show(ui, document, (!document.is_blank()).then_some(player), commands)
        });
    }
    match course {
        _ if document.is_blank() => {
            side(ui, Panel::right("story"), story_width, |ui| blank::show(ui, commands))
        }
        Some(course) => {
            let lesson_width = if pane.is_some() { width - 24.0 } else { width };
            side(ui, Panel::left("lesson"), lesson_width, |ui| {
                lesson::panel(ui, course, shown, scenario, state.manuscript.is_some(), commands)
            });
            if pane.is_some() {
                side(ui, Panel::right("pane"), width, |ui| {
                    panes::tabs(ui, shown, commands);
                    open_pane(ui, commands);
                    verdict_of_what_if(ui, state, commands);
                });
            }
        }
        None => {
            let selected = canvas.marks.selected.first().copied();
            let (story, now) = (shown.snapshot().story(), player.now());
            let panel = Panel::right("story").exact_size(story_width).resizable(false);
            panel.frame(padded(ui, 0, 0)).show(ui, |ui| {
                // The story of a death or a breach is long, and is not to be covered either.
                let is_cramped: bool = pane == Some(Pane::WhatIf)
                    && (ui.available_height() < ROOM_FOR_VERDICT || story.passages[0].is_grave);
                bare(ui, Panel::top("phase"), [8, 4], |ui| {
                    phase::heading(ui, shown, document.title())
                });
                bare(ui, Panel::bottom("tabs"), [4, 6], |ui| {
                    story::remark(ui, player.passed_over().filter(|_| !shown.is_sandbox()));
                    match pane {
                        _ if shown.is_sandbox() => {}
                        _ if is_cramped => verdict::gist(ui, player.latest()),
                        None | Some(Pane::WhatIf) => {
                            verdict::troubles(ui, player.latest(), scenario, commands)
                        }
                        Some(_) => {}
                    }
                    panes::tabs(ui, shown, commands);
                });
                scrolling(ui, 0, |ui| {
                    notices::show(ui, &state.notices, commands);
                    if let Some(idea) = &state.hidden_idea {
                        aptness::show(ui, idea, commands);
                    }
                    if pane == Some(Pane::WhatIf) {
                        ui.separator();
                        open_pane(ui, commands);
                        // Under the controls, so that those stay put from round to round.
                        ui.separator();
                        story::brief(ui, story, None);
                        if is_cramped {
                            verdict::note_whether_in_view(ui);
                            verdict_of_what_if(ui, state, commands);
                        }
                    } else if pane.is_some() {
                        ui.separator();
                        story::brief(ui, story, selected);
                        ui.separator();
                        open_pane(ui, commands);
                        if !shown.is_sandbox() {
                            verdict::troubles(ui, player.latest(), scenario, commands);
                            ui.vertical(|ui| story::remainder(ui, story, selected));
                        }
                    } else {
                        let is_at_start: bool = !shown.is_sandbox() && now.round() == 0;
                        ui.vertical(|ui| {
                            phase::purpose(ui, shown, document.description());
                            if is_at_start && document.description().is_empty() {
                                verdict::forecast(ui, player.latest(), commands);
                            }
                        });
                        ui.separator();
                        if !shown.is_sandbox() && now.is_over() {
                            verdict::result(ui, player.snapshot(), commands);
                        }
                        ui.vertical(|ui| story::show(ui, story, selected));
                        if is_at_start {
                            story::first_hint(ui, canvas.tool, now.setup());
                        }
                    }
                });
            });
        }
    }
}

fn centre(ui: &mut Ui, state: &mut State, legend_place: Option<Rect>, commands: &mut Commands) {
    let layers = state.layers();
    let subject = Subject {
        shown: Shown::new(&state.player, state.sandbox.as_ref(), &state.canvas.marks),
        scenario: state.document.scenario(),
        highlight: state.course.as_ref().map_or(&[], |course| &course.scene().highlight),
        layers,
        legend_place,
        preferences: &state.preferences,
        has_toolbar: state.presenting.is_none(),
        asks_what_if: state.layout.pane == Some(Pane::WhatIf) && state.sandbox.is_none(),
        is_covered: matches!(state.dialog, Some(Dialog::Lab(_)))
            && state.document.scenario().stations.len() >= 2_000,
    };
    CentralPanel::no_frame().frame(Frame::new().fill(style::theme(ui).ground)).show(ui, |ui| {
        let frame = canvas::show(ui, &mut state.canvas, subject, commands);
        if subject.has_toolbar {
            overlays::toolbar(ui, frame, layers, commands);
        }
        let starting = state.player.is_starting().then_some("Starting the run…");
        let (error, news) = (state.error.as_deref(), starting.or(state.news.as_deref()));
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
