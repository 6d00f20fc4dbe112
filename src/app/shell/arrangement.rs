//! Where each view stands. Only here is the whole state taken apart.

use egui::{CentralPanel, Frame, Panel, Ui, Vec2};

use super::panel::{SIDE_MARGIN, bare, padded, scrolling, side};
use super::state::State;
use super::{blank, menu_bar, story_panel, theorem};
use crate::app::canvas::{self, Subject, toolbar};
use crate::app::document::{Departure, FileCommand, Workspace, setup};
use crate::app::inspect::{charts, panes, sandbox_bar};
use crate::app::lessons::state::presented_chart;
use crate::app::lessons::views::{editor, lesson, marks, presentation};
use crate::app::playback::{RunCommand, transport};
use crate::app::shell::commands::ShellCommand;
use crate::app::widgets::{self, Command, Commands, Screen, UiCommand, dialog, room, style};
use crate::app::{lab, script};
use crate::scene::panes::Pane;
use crate::sim::run::sandbox::NO_PROTOCOL;

/// Of a phone's height, for the words and the transport together.
const PHONE_WORDS_SHARE: f32 = 0.56;
const SETUP_WIDTH: f32 = 232.0;
const EDITOR_WIDTH: f32 = 332.0;
/// Of the width that is left.
const SCRIPT_SHARE: f32 = 0.35;
/// Of a presentation's width and height. With both a column and a caption, the network has half.
const COLUMN_SHARE: f32 = 0.305;
const CAPTION_SHARE: f32 = 0.25;
/// The caption's, with no column.
const LESSON_SHARE: f32 = 0.23;

pub fn show(ui: &mut Ui, state: &mut State, commands: &mut Commands) {
    room::set_aside(ui.ctx(), 0.0);
    if room::is_phone(ui.ctx()) {
        for_a_phone(ui, state, commands);
    } else if state.lessons.presenting.is_some() {
        around_a_presentation(ui, state, commands);
    } else {
        bars(ui, state, commands);
        sides(ui, state, commands);
    }
    centre(ui, state, commands);
    let State { workspace: Workspace { document, messages, .. }, lab, lessons, .. } = state;
    let complaint = messages.complaint.as_deref();
    if let Some(dialog) = &mut messages.dialog {
        dialog::modal(ui.ctx(), complaint, commands, |ui, commands| dialog.show(ui, commands));
    } else if messages.screen == Some(Screen::Lab) {
        dialog::modal(ui.ctx(), complaint, commands, |ui, commands| {
            match room::is_phone(ui.ctx()) {
                true => {
                    dialog::set_width(ui, 400.0);
                    ui.label("The lab needs a wider screen.");
                    dialog::cancel(ui, commands, "")
                }
                false => lab::views::show(ui, lab, lab.tab, document.scenario(), commands),
            }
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

/// The caption is under the network, and any pane and chart beside both.
fn around_a_presentation(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let (size, workspace, session) =
        (ui.available_size(), &state.workspace, state.lessons.session.as_ref());
    let (shown, has_pane, has_column) =
        (workspace.shown(), workspace.layout.pane.is_some(), state.lessons.has_column(workspace));
    if has_column {
        let column =
            Panel::right("column").exact_size((COLUMN_SHARE * size.x).floor()).resizable(false);
        column.frame(padded(ui, 0, 0)).show(ui, |ui| {
            if let Some(chart) = presented_chart(workspace) {
                let height = ui.available_height() * if has_pane { 0.5 } else { 1.0 };
                let panel = Panel::bottom("chart").exact_size(height).resizable(false);
                bare(ui, panel, [10, 10], |ui| {
                    charts::in_a_column(ui, chart, chart_sources(state), commands)
                });
            }
            if has_pane {
                scrolling(ui, 10, |ui| {
                    let is_step_s_own =
                        session.is_some_and(|it| it.scene().place.transmitters().is_some());
                    if shown.is_sandbox() && !is_step_s_own {
                        presentation::sandbox(ui, commands);
                    }
                    story_panel::pane_alone(ui, workspace, Some(presentation::TEXT_SIZE), commands);
                });
            }
        });
    }
    let share = if has_column { CAPTION_SHARE } else { LESSON_SHARE };
    let caption = Panel::bottom("caption").exact_size((share * size.y).floor()).resizable(false);
    caption.frame(padded(ui, 20, 6)).show(ui, |ui| match workspace.document.is_blank() {
        true => blank::show(ui, commands),
        false => presentation::caption(ui, shown, &workspace.document, session, commands),
    });
}

fn top_bar(ui: &mut Ui, workspace: &Workspace, commands: &mut Commands) {
    let protocol = if workspace.shown().is_sandbox() {
        &NO_PROTOCOL
    } else {
        workspace.document.scenario().protocol
    };
    Panel::top("menu bar").frame(padded(ui, 8, 5)).show(ui, |ui| {
        menu_bar::show(ui, &workspace.preferences.recent, protocol, commands);
    });
}

fn bars(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let Workspace { document, playback, layout, .. } = &state.workspace;
    top_bar(ui, &state.workspace, commands);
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
    if script::editor::is_open(&state.workspace) {
        let width: f32 = (SCRIPT_SHARE * ui.available_width()).floor().min(640.0);
        room::set_aside(ui.ctx(), ui.ctx().content_rect().width() - ui.available_width() + width);
        // A lesson has the left side.
        let panel = if state.lessons.lesson().is_some() {
            Panel::right("script")
        } else {
            Panel::left("script")
        };
        let panel = panel.exact_size(width).resizable(false).frame(padded(ui, 0, 0));
        panel.show(ui, |ui| script_editor(ui, state, commands));
    }
    Panel::bottom("transport").frame(padded(ui, 12, 8)).show(ui, |ui| {
        if playback.sandbox.is_some() {
            return sandbox_bar::show(ui, commands);
        }
        if document.is_blank() {
            blank::in_place_of_the_run(ui);
        }
        transport::show(ui, playback, commands);
        charts::show(ui, layout.chart, chart_sources(state), commands);
    });
}

fn sides(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let (workspace, has_pane) = (&state.workspace, state.workspace.layout.pane.is_some());
    let (width, story_width) = match (room::is_tiny(ui.ctx()), room::is_narrow(ui.ctx())) {
        (true, _) => (232.0, 232.0),
        (_, true) => (272.0, 300.0),
        _ => (312.0, 372.0),
    };
    if workspace.layout.shows_setup {
        side(ui, Panel::left("setup"), SETUP_WIDTH, |ui| setup_panel(ui, workspace, commands));
    }
    if workspace.document.is_blank() {
        side(ui, Panel::right("story"), story_width, |ui| blank::show(ui, commands))
    } else if state.lessons.session.is_some() {
        let lesson_width = if has_pane { width - 24.0 } else { width };
        side(ui, Panel::left("lesson"), lesson_width, |ui| lesson_panel(ui, state, commands));
        if has_pane {
            side(ui, Panel::right("pane"), width, |ui| {
                panes::tabs(ui, workspace.shown(), commands);
                story_panel::pane_alone(ui, workspace, None, commands);
            });
        }
    } else {
        let panel = Panel::right("story").exact_size(story_width).resizable(false);
        panel
            .frame(padded(ui, 0, 0))
            .show(ui, |ui| story_panel::show(ui, workspace, state.invites, commands));
    }
}

/// The network is above, and all the words are in one column below it.
fn for_a_phone(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let workspace = &state.workspace;
    top_bar(ui, workspace, commands);
    let panel =
        Panel::bottom("words").exact_size((PHONE_WORDS_SHARE * ui.available_height()).floor());
    panel.resizable(false).frame(padded(ui, 0, 0)).show(ui, |ui| {
        if workspace.document.is_blank() {
            return scrolling(ui, 6, |ui| blank::show(ui, commands));
        }
        bare(ui, Panel::top("transport"), [4, 2], |ui| match workspace.shown().is_sandbox() {
            true if state.lessons.session.is_some() => {}
            true => {
                widgets::button(ui, commands, "Leave the sandbox", "", RunCommand::ToggleSandbox)
            }
            false => transport::show(ui, &workspace.playback, commands),
        });
        let (chart, is_editing) = (presented_chart(workspace), state.lessons.editor().is_some());
        if state.lessons.session.is_none()
            && chart.is_none()
            && !workspace.layout.shows_setup
            && !is_editing
            && !script::editor::is_open(workspace)
        {
            return story_panel::show(ui, workspace, state.invites, commands);
        }
        scrolling(ui, 4, |ui| {
            if is_editing {
                ui.label("The lesson editor needs a wider screen.");
                widgets::command_button(
                    ui,
                    commands,
                    "",
                    FileCommand::Leave(Departure::FromEditor),
                );
            }
            if workspace.layout.shows_setup {
                setup_panel(ui, workspace, commands);
            }
            lesson_panel(ui, state, commands);
            if script::editor::is_open(workspace) {
                ui.allocate_ui(Vec2::new(ui.available_width(), 480.0), |ui| {
                    script_editor(ui, state, commands)
                });
            }
            if workspace.layout.pane.is_some() {
                panes::tabs(ui, workspace.shown(), commands);
            }
            story_panel::pane_alone(ui, workspace, None, commands);
            if let Some(chart) = chart {
                ui.allocate_ui(Vec2::splat(ui.available_width()), |ui| {
                    charts::in_a_column(ui, chart, chart_sources(state), commands)
                });
            }
        });
    });
}

fn setup_panel(ui: &mut Ui, workspace: &Workspace, commands: &mut Commands) {
    let document = &workspace.document;
    setup::show(
        ui,
        document,
        (!document.is_blank()).then_some(&workspace.playback.player),
        commands,
    )
}

fn lesson_panel(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let (workspace, is_being_written) = (&state.workspace, state.lessons.draft.is_some());
    if let Some(session) = &state.lessons.session {
        lesson::panel(
            ui,
            session,
            workspace.shown(),
            workspace.document.scenario(),
            is_being_written,
            commands,
        )
    }
}

fn script_editor(ui: &mut Ui, state: &State, commands: &mut Commands) {
    let undo_and_redo = [ShellCommand::Undo, ShellCommand::Redo].map(Command::from);
    script::editor::show(ui, &state.workspace, &state.scripting, undo_and_redo, commands);
}

fn centre(ui: &mut Ui, state: &mut State, commands: &mut Commands) {
    let layers = state.workspace.layout.layers;
    let subject = Subject {
        shown: state.workspace.playback.shown(state.workspace.canvas.marks.viewer),
        scenario: state.workspace.document.scenario(),
        highlight: state.lessons.session.as_ref().map_or(&[], |session| &session.scene().highlight),
        layers,
        preferences: &state.workspace.preferences,
        has_toolbar: state.lessons.presenting.is_none() && !room::is_phone(ui.ctx()),
        asks_what_if: state.workspace.layout.pane == Some(Pane::WhatIf)
            && state.workspace.playback.sandbox.is_none(),
        twin: state.workspace.charts.twin.as_ref(),
    };
    let figure = theorem::figure(&state.workspace, style::theme(ui));
    CentralPanel::no_frame().frame(Frame::new().fill(style::theme(ui).ground)).show(ui, |ui| {
        let frame = ui.available_rect_before_wrap();
        if let Some(figure) = figure {
            theorem::show_figure(
                ui,
                figure,
                state.lessons.session.is_none() && subject.has_toolbar,
                commands,
            );
        } else {
            canvas::view::show(ui, &mut state.workspace.canvas, subject, commands);
            if subject.has_toolbar {
                toolbar::show(ui, frame, layers, commands);
            }
        }
        let (theme, messages) = (style::theme(ui), &state.workspace.messages);
        let dismiss = Command::from(UiCommand::DismissMessage);
        let (text, edge, close) =
            match (&messages.error, &state.workspace.exporting, &messages.news) {
                (Some(error), ..) => (error.clone(), theme.failure, dismiss),
                (_, Some(exporting), _) => {
                    (exporting.in_words(), theme.accent, FileCommand::CancelExport.into())
                }
                _ if subject.shown.player.is_starting() => {
                    ("Starting the run…".to_owned(), theme.accent, dismiss)
                }
                (_, _, Some(news)) => (news.clone(), theme.rumour, dismiss),
                (None, None, None) => return,
            };
        toolbar::banner(ui, frame, &text, edge, close, commands);
    });
}
