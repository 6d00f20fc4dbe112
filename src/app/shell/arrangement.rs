//! Where each view stands. Only here is the whole state taken apart.

use egui::{CentralPanel, Frame, Margin, Panel, Rect, ScrollArea, Ui};

use super::state::State;
use super::{blank, menu_bar};
use crate::app::canvas::{self, Subject, toolbar};
use crate::app::document::{Exporting, FileCommand, Workspace, notices, setup};
use crate::app::inspect::{charts, panes, phase, sandbox_bar, story, verdict};
use crate::app::lab;
use crate::app::lessons::LessonSession;
use crate::app::lessons::state::presented_chart;
use crate::app::lessons::views::{editor, lesson, marks, presentation};
use crate::app::playback::{Playback, transport};
use crate::app::widgets::{Command, Commands, Screen, UiCommand, dialog, room, style};
use crate::scene::Layer;
use crate::scene::panes::Pane;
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
    if state.lessons.presenting.is_some() {
        legend_place = around_a_presentation(ui, state, commands);
    } else {
        bars(ui, state, commands);
        sides(ui, state, commands);
    }
    centre(ui, state, legend_place, commands);
    let State { workspace: Workspace { document, messages, .. }, lab, lessons, .. } = state;
    let complaint = messages.complaint.as_deref();
    if let Some(dialog) = &mut messages.dialog {
        dialog::modal(ui.ctx(), complaint, commands, |ui, commands| dialog.show(ui, commands));
    } else if messages.screen == Some(Screen::Lab) {
        dialog::modal(ui.ctx(), complaint, commands, |ui, commands| {
            lab::views::show(ui, lab, lab.tab, document.scenario(), commands)
        });
    } else if let Some(marking) = lessons.marking.as_ref().filter(|_| messages.screen.is_some()) {
        dialog::modal(ui.ctx(), complaint, commands, |ui, commands| {
            marks::show(ui, marking, commands)
        });
    }
}

fn chart_sources(state: &State) -> charts::Sources<'_> {
    charts::Sources {
        player: &state.workspace.playback.player,
        log: &state.workspace.log,
        fronts: state.workspace.charts.fronts(),
        standings: state.workspace.charts.standings(),
        marks: &state.workspace.canvas.marks,
    }
}

/// The caption is under the network, and any pane and chart beside both. Returns the room
/// that those leave for the legend.
fn around_a_presentation(ui: &mut Ui, state: &State, commands: &mut Commands) -> Option<Rect> {
    let mut legend_place: Option<Rect> = None;
    let (size, shown, document) =
        (ui.available_size(), state.workspace.shown(), &state.workspace.document);
    if state.lessons.has_column(&state.workspace) {
        let column =
            Panel::right("column").exact_size((COLUMN_SHARE * size.x).floor()).resizable(false);
        column.frame(padded(ui, 0, 0)).show(ui, |ui| {
            let is_full = presented_chart(&state.workspace).is_some()
                && state.workspace.layout.pane.is_some();
            if state.workspace.layout.layers.shows(Layer::Legend) && !is_full {
                let panel =
                    Panel::bottom("legend").exact_size(CAPTION_SHARE * size.y).resizable(false);
                let frame = Frame::new().fill(style::theme(ui).ground);
                legend_place = Some(panel.frame(frame).show(ui, |ui| ui.max_rect()).inner);
            }
            if let Some(chart) = presented_chart(&state.workspace) {
                let share = if state.workspace.layout.pane.is_some() { 0.5 } else { 1.0 };
                let panel = Panel::bottom("chart")
                    .exact_size(share * ui.available_height())
                    .resizable(false);
                bare(ui, panel, [10, 10], |ui| {
                    charts::in_a_column(ui, chart, chart_sources(state), commands)
                });
            }
            if state.workspace.layout.pane.is_some() {
                scrolling(ui, 10, |ui| {
                    let is_step_s_own =
                        |session: &LessonSession| session.scene().place.transmitters().is_some();
                    if shown.is_sandbox()
                        && !state.lessons.session.as_ref().is_some_and(is_step_s_own)
                    {
                        presentation::sandbox(ui, commands);
                    }
                    let (marks, size) =
                        (&state.workspace.canvas.marks, Some(presentation::TEXT_SIZE));
                    panes::show(
                        ui,
                        state.workspace.layout.pane,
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
    let share = match (state.lessons.has_column(&state.workspace), &state.lessons.session) {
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
            state.lessons.session.as_ref(),
            state.lessons.has_column(&state.workspace),
            commands,
        );
    });
    legend_place
}

/// Under the pane, where no verdict stays put.
fn verdict_of_what_if(ui: &mut Ui, state: &State, commands: &mut Commands) {
    if state.workspace.layout.pane == Some(Pane::WhatIf)
        && state.workspace.playback.sandbox.is_none()
    {
        verdict::troubles(
            ui,
            state.workspace.playback.player.known(),
            state.workspace.document.scenario(),
            commands,
        );
    }
}

fn bars(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let (document, is_sandbox) =
        (&state.workspace.document, state.workspace.playback.sandbox.is_some());
    let protocol = if is_sandbox { &NO_PROTOCOL } else { document.scenario().protocol };
    Panel::top("menu bar").frame(padded(ui, 8, 5)).show(ui, |ui| {
        menu_bar::show(ui, &state.workspace.preferences.recent, protocol, commands);
    });
    // It needs the whole height more than the run needs the whole width.
    if let Some(draft) = state.lessons.editor() {
        room::set_aside(ui.ctx(), EDITOR_WIDTH);
        let panel = Panel::left("editor").exact_size(EDITOR_WIDTH).resizable(false);
        panel.frame(padded(ui, 0, 0)).show(ui, |ui| {
            let head = Panel::top("lesson and steps").frame(padded(ui, SIDE_MARGIN, 6));
            head.show(ui, |ui| editor::head(ui, draft, commands));
            scrolling(ui, 2, |ui| editor::step(ui, draft, document.scenario(), commands));
        });
    }
    Panel::bottom("transport").frame(padded(ui, 12, 8)).show(ui, |ui| {
        if is_sandbox {
            return sandbox_bar::show(ui, commands);
        }
        if document.is_blank() {
            blank::in_place_of_the_run(ui);
        }
        transport::show(
            ui,
            &state.workspace.playback.player,
            state.workspace.playback.search.is_some(),
            commands,
        );
        charts::show(ui, state.workspace.layout.chart, chart_sources(state), commands);
    });
}

fn sides(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let Workspace { document, canvas, playback: Playback { player, .. }, .. } = &state.workspace;
    let session = &state.lessons.session;
    let (shown, scenario, pane) =
        (state.workspace.shown(), document.scenario(), state.workspace.layout.pane);
    let (width, story_width) = match (room::is_tiny(ui.ctx()), room::is_narrow(ui.ctx())) {
        (true, _) => (232.0, 232.0),
        (_, true) => (272.0, 300.0),
        _ => (312.0, 372.0),
    };
    let open_pane = |ui: &mut Ui, commands: &mut Commands| {
        panes::show(ui, pane, shown, &canvas.marks, scenario, None, commands);
    };
    if state.workspace.layout.shows_setup {
        side(ui, Panel::left("setup"), SETUP_WIDTH, |ui| {
            setup::show(ui, document, (!document.is_blank()).then_some(player), commands)
        });
    }
    match session {
        _ if document.is_blank() => {
            side(ui, Panel::right("story"), story_width, |ui| blank::show(ui, commands))
        }
        Some(session) => {
            let lesson_width = if pane.is_some() { width - 24.0 } else { width };
            side(ui, Panel::left("lesson"), lesson_width, |ui| {
                lesson::panel(ui, session, shown, scenario, state.lessons.draft.is_some(), commands)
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
                    notices::show(ui, &document.notices, commands);
                    if let Some(idea) = &document.hidden_idea {
                        notices::hint(ui, idea, commands);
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
    let layers = state.lessons.layers(&state.workspace);
    let subject = Subject {
        shown: state.workspace.playback.shown(state.workspace.canvas.marks.viewer),
        scenario: state.workspace.document.scenario(),
        highlight: state.lessons.session.as_ref().map_or(&[], |session| &session.scene().highlight),
        layers,
        legend_place,
        preferences: &state.workspace.preferences,
        has_toolbar: state.lessons.presenting.is_none(),
        asks_what_if: state.workspace.layout.pane == Some(Pane::WhatIf)
            && state.workspace.playback.sandbox.is_none(),
    };
    CentralPanel::no_frame().frame(Frame::new().fill(style::theme(ui).ground)).show(ui, |ui| {
        let frame = canvas::view::show(ui, &mut state.workspace.canvas, subject, commands);
        if subject.has_toolbar {
            toolbar::show(ui, frame, layers, commands);
        }
        let (theme, messages) = (style::theme(ui), &state.workspace.messages);
        let dismiss = Command::from(UiCommand::DismissMessage);
        let (text, edge, close) =
            match (&messages.error, &state.workspace.exporting, &messages.news) {
                (Some(error), ..) => (error.clone(), theme.failure, dismiss),
                (_, Some(Exporting { path, .. }), _) => (
                    format!("Exporting {}…", path.display()),
                    theme.accent,
                    FileCommand::CancelExport.into(),
                ),
                _ if subject.shown.player.is_starting() => {
                    ("Starting the run…".to_owned(), theme.accent, dismiss)
                }
                (_, _, Some(news)) => (news.clone(), theme.rumour, dismiss),
                (None, None, None) => return,
            };
        toolbar::banner(ui, frame, &text, edge, close, commands);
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
