//! Opening and shutting the window's parts, and changing its look.

use egui::{Context, Key, Modifiers};

use super::layout::Layout;
use super::preferences::{Preferences, SCALES, ThemeChoice, USUAL_SCALE};
use crate::app::widgets::{Action, CTRL, Messages, PLAIN};
use crate::explain::theorems::Theorem;
use crate::scene::Layer;
use crate::scene::charts::Chart;
use crate::scene::panes::Pane;

#[derive(Clone, Debug, PartialEq)]
pub enum ViewCommand {
    ToggleLayer(Layer),
    ToggleSetup,
    ToggleDetails,
    TogglePane(Pane),
    ToggleChart(Chart),
    ToggleNodesEye,
    SetTheme(ThemeChoice),
    SetScale(u16),
    EnlargeInterface,
    ShrinkInterface,
    ToggleAnimation,
    ToggleSnap,
}

impl Action for ViewCommand {
    const KEYS: &[(Modifiers, Key, Self)] = &[
        (CTRL, Key::Plus, Self::EnlargeInterface),
        (CTRL, Key::Equals, Self::EnlargeInterface),
        (CTRL, Key::Minus, Self::ShrinkInterface),
        (CTRL, Key::Num0, Self::SetScale(USUAL_SCALE)),
        (PLAIN, Key::S, Self::ToggleSetup),
        (PLAIN, Key::W, Self::TogglePane(Pane::Why)),
        (PLAIN, Key::N, Self::TogglePane(Pane::Node)),
        (PLAIN, Key::C, Self::TogglePane(Pane::Code)),
        (PLAIN, Key::I, Self::TogglePane(Pane::WhatIf)),
        (PLAIN, Key::H, Self::TogglePane(Pane::Theorem(Theorem::SmallestToken))),
        (PLAIN, Key::E, Self::ToggleNodesEye),
        (PLAIN, Key::Z, Self::ToggleLayer(Layer::Zones)),
        (PLAIN, Key::T, Self::ToggleLayer(Layer::TurnNumbers)),
        (PLAIN, Key::Num1, Self::ToggleChart(Chart::Events)),
        (PLAIN, Key::Num2, Self::ToggleChart(Chart::Schedule)),
        (PLAIN, Key::Num3, Self::ToggleChart(Chart::Lifelines)),
        (PLAIN, Key::Num4, Self::ToggleChart(Chart::Radio)),
        (PLAIN, Key::Num5, Self::ToggleChart(Chart::Pipeline)),
        (PLAIN, Key::Num6, Self::ToggleChart(Chart::Standings)),
    ];

    fn label(&self) -> String {
        String::from(match self {
            Self::ToggleLayer(layer) => layer.words().0,
            Self::ToggleSetup => "Setup panel",
            Self::ToggleDetails => "More on this round",
            Self::TogglePane(pane) => pane.words().1,
            Self::ToggleChart(chart) => chart.title(),
            Self::ToggleNodesEye => "Node's-eye view",
            Self::SetTheme(ThemeChoice::Light) => "Light",
            Self::SetTheme(ThemeChoice::Dark) => "Dark",
            Self::SetTheme(ThemeChoice::System) => "As the system",
            Self::SetScale(scale) => return format!("{scale}%"),
            Self::EnlargeInterface => "Larger",
            Self::ShrinkInterface => "Smaller",
            Self::ToggleAnimation => "Animations",
            Self::ToggleSnap => "Snap to quarter ranges",
        })
    }
}

impl ViewCommand {
    pub fn is_on(&self, layout: &Layout, preferences: &Preferences) -> bool {
        match *self {
            Self::ToggleLayer(layer) => layout.layers.shows(layer),
            Self::ToggleSetup => layout.shows_setup,
            Self::ToggleDetails => preferences.shows_details,
            Self::TogglePane(pane) => layout.pane == Some(pane),
            Self::ToggleChart(chart) => layout.chart == chart,
            Self::ToggleNodesEye => layout.nodes_eye,
            Self::SetTheme(theme) => preferences.theme == theme,
            Self::SetScale(scale) => preferences.scale == scale,
            Self::ToggleAnimation => preferences.animates,
            Self::ToggleSnap => preferences.snaps,
            Self::EnlargeInterface | Self::ShrinkInterface => false,
        }
    }

    pub fn apply(
        self,
        layout: &mut Layout,
        preferences: &mut Preferences,
        messages: &mut Messages,
        context: &Context,
    ) {
        let is_on = self.is_on(layout, preferences);
        let window = context.viewport_rect().size() * context.zoom_factor();
        let shown = preferences.scale_within(window);
        let mut set_scale = |scale: u16| {
            preferences.scale = scale;
            let fitting = preferences.scale_within(window);
            messages.news = (fitting < scale).then(|| {
                format!("This window has room for an interface of {fitting}%. A larger one gets {scale}%.")
            });
        };
        match self {
            Self::ToggleLayer(layer) => layout.layers = layout.layers.with(layer, !is_on),
            Self::ToggleSetup => layout.shows_setup = !is_on,
            Self::ToggleDetails => preferences.shows_details = !is_on,
            Self::TogglePane(pane) => layout.pane = (!is_on).then_some(pane),
            Self::ToggleChart(chart) => layout.chart = if is_on { Chart::default() } else { chart },
            Self::ToggleNodesEye => layout.nodes_eye = !is_on,
            Self::SetTheme(theme) => preferences.theme = theme,
            Self::SetScale(scale) => set_scale(scale),
            Self::EnlargeInterface => {
                set_scale(SCALES.into_iter().find(|&scale| scale > shown).unwrap_or(shown))
            }
            Self::ShrinkInterface => {
                set_scale(SCALES.into_iter().rfind(|&scale| scale < shown).unwrap_or(shown))
            }
            Self::ToggleAnimation => preferences.animates = !is_on,
            Self::ToggleSnap => preferences.snaps = !is_on,
        }
    }
}
