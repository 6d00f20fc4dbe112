//! Changes to what the window shows.

use egui::Context;

use super::teach;
use crate::app::commands::{TeachCommand, ViewCommand};
use crate::app::state::State;
use crate::app::state::canvas::Tool;
use crate::app::state::dialog::Dialog;
use crate::app::state::layout::{Chart, Pane};
use crate::app::state::preferences::SCALES;

const ZOOM_STEP: f32 = 1.3;

pub fn carry_out(state: &mut State, command: ViewCommand, context: &Context) {
    if command == ViewCommand::Escape && state.document.before_gesture().is_some() {
        state.document.cancel_gesture();
        return state.show_edit();
    }
    let (layout, marks) = (&mut state.layout, &mut state.canvas.marks);
    match command {
        ViewCommand::Fit => state.canvas.fit(),
        ViewCommand::ZoomIn => state.canvas.zoom(ZOOM_STEP),
        ViewCommand::ZoomOut => state.canvas.zoom(ZOOM_STEP.recip()),
        ViewCommand::ToggleLayer(layer) => {
            layout.layers = layout.layers.with(layer, !layout.layers.shows(layer))
        }
        ViewCommand::PeekAtLegend => state.canvas.peeks_at_legend ^= true,
        ViewCommand::ToggleSetup => layout.shows_setup ^= true,
        ViewCommand::TogglePane(pane) => {
            layout.pane = (layout.pane != Some(pane)).then_some(pane);
            // With another tool, the click that the pane asks for would edit the network.
            if layout.pane == Some(Pane::WhatIf) {
                state.canvas.tool = Tool::Move;
            }
        }
        ViewCommand::ToggleChart(chart) => {
            layout.chart = if layout.chart == chart { Chart::default() } else { chart }
        }
        ViewCommand::ToggleNodesEye => layout.nodes_eye ^= true,
        ViewCommand::Inspect(label) => state.inspect(label),
        ViewCommand::AskWhy { sender, listener } => state.ask_why(sender, listener),
        ViewCommand::FollowRumour(rumour) => {
            marks.rumour = (marks.rumour != Some(rumour)).then_some(rumour)
        }
        ViewCommand::ToggleTopic(topic) => state.log.toggle(topic),
        ViewCommand::ToggleLogOfSelected => state.log.selected_only ^= true,
        ViewCommand::LogFrom(round) => state.log.from = round,
        ViewCommand::SetTheme(shade) => state.preferences.theme = shade,
        ViewCommand::SetScale(scale) => set_scale(state, scale, context),
        ViewCommand::EnlargeInterface => {
            let larger = SCALES.into_iter().find(|&scale| scale > shown_scale(state, context));
            set_scale(state, larger.unwrap_or(SCALES[SCALES.len() - 1]), context)
        }
        ViewCommand::ShrinkInterface => {
            let smaller = SCALES.into_iter().rfind(|&scale| scale < shown_scale(state, context));
            set_scale(state, smaller.unwrap_or(SCALES[0]), context)
        }
        ViewCommand::ShowFinder => state.dialog = Some(Dialog::Finder { query: String::new() }),
        ViewCommand::GoToNode(label) => {
            let stations = &state.document.scenario().stations;
            if let Some(&station) = stations.iter().find(|station| station.label == label) {
                state.canvas.bring_into_view(station);
                state.inspect(label);
            }
            state.dialog = None;
        }
        ViewCommand::Complain(text) if state.dialog.is_some() => state.complaint = Some(text),
        ViewCommand::Complain(text) => state.error = Some(format!("Nothing was changed. {text}")),
        ViewCommand::ToggleAnimation => state.preferences.animates ^= true,
        ViewCommand::ShowKeys => state.dialog = Some(Dialog::Keys),
        ViewCommand::ShowGlossary => state.dialog = Some(Dialog::Glossary { query: String::new() }),
        ViewCommand::Escape if state.error.is_some() || state.search.is_some() => {
            (state.error, state.search) = (None, None)
        }
        ViewCommand::Escape if state.presenting.is_some() => {
            teach::carry_out(state, TeachCommand::TogglePresentation, context)
        }
        ViewCommand::Escape => {
            marks.selected.clear();
            (layout.pane, layout.nodes_eye, state.canvas.tool) = (None, false, Tool::Move);
        }
        ViewCommand::DismissError => state.error = None,
        ViewCommand::DismissNotices => (state.notices, state.hidden_idea) = (Vec::new(), None),
        ViewCommand::CloseDialog => {
            if let Some(Dialog::File(prompt)) = state.dialog.take() {
                state.dialog = prompt.purpose.dialog_behind();
            }
        }
    }
}

fn shown_scale(state: &State, context: &Context) -> u16 {
    state.preferences.scale_within(context.viewport_rect().size() * context.zoom_factor())
}

fn set_scale(state: &mut State, scale: u16, context: &Context) {
    state.preferences.scale = scale;
    let shown = shown_scale(state, context);
    state.news = (shown < scale).then(|| {
        format!("This window has room for an interface of {shown}%. A larger one gets {scale}%.")
    });
}
