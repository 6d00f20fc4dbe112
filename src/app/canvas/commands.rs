//! Moving the camera, and selecting nodes.

use std::sync::Arc;

use egui::{Key, Modifiers};

use super::finder::Finder;
use super::state::{Canvas, Tool};
use crate::app::playback::Playback;
use crate::app::settings::Layout;
use crate::app::widgets::{Action, CTRL, Messages, PLAIN, SHIFT};
use crate::scenario::Scenario;
use crate::sim::node::rumours::Rumour;
use crate::sim::{Label, Round};

const ZOOM_STEP: f32 = 1.3;

#[derive(Clone, Debug, PartialEq)]
pub enum CanvasCommand {
    Fit,
    ZoomIn,
    ZoomOut,
    FollowAction,
    PeekAtLegend,
    UseTool(Tool),
    Select(Vec<Label>),
    SelectAll,
    Inspect(Label),
    ShowFinder,
    GoToNode(Label),
    AskWhy { sender: Label, listener: Label },
    FollowRumour(Rumour),
}

impl Action for CanvasCommand {
    const KEYS: &[(Modifiers, Key, Self)] = &[
        (PLAIN, Key::F, Self::Fit),
        (SHIFT, Key::F, Self::FollowAction),
        (PLAIN, Key::Plus, Self::ZoomIn),
        (PLAIN, Key::Equals, Self::ZoomIn),
        (PLAIN, Key::Minus, Self::ZoomOut),
        (PLAIN, Key::V, Self::UseTool(Tool::Move)),
        (PLAIN, Key::M, Self::UseTool(Tool::Select)),
        (PLAIN, Key::A, Self::UseTool(Tool::Add)),
        (PLAIN, Key::X, Self::UseTool(Tool::Delete)),
        (PLAIN, Key::R, Self::UseTool(Tool::Rumour)),
        (CTRL, Key::A, Self::SelectAll),
        (CTRL, Key::F, Self::ShowFinder),
    ];

    fn label(&self) -> String {
        String::from(match self {
            Self::Fit => "Fit the network",
            Self::ZoomIn => "Zoom in",
            Self::ZoomOut => "Zoom out",
            Self::FollowAction => "Follow the action",
            Self::PeekAtLegend => "Legend",
            Self::UseTool(tool) => tool.words().0,
            Self::SelectAll => "Select all",
            Self::ShowFinder => "Find a node…",
            _ => "Show",
        })
    }
}

impl CanvasCommand {
    pub fn apply(
        self,
        canvas: &mut Canvas,
        scenario: &Arc<Scenario>,
        playback: &Playback,
        layout: &mut Layout,
        messages: &mut Messages,
    ) {
        let marks = &mut canvas.marks;
        match self {
            Self::FollowAction if canvas.followed.is_none() => canvas.followed = Some(Round::MAX),
            Self::Fit | Self::FollowAction => {
                canvas.followed = None;
                canvas.fit()
            }
            Self::ZoomIn => canvas.zoom(ZOOM_STEP),
            Self::ZoomOut => canvas.zoom(ZOOM_STEP.recip()),
            Self::PeekAtLegend => canvas.peeks_at_legend ^= true,
            Self::UseTool(tool) => canvas.tool = tool,
            Self::Select(labels) => marks.selected = labels.into_iter().collect(),
            Self::SelectAll => {
                marks.selected = scenario.stations.iter().map(|station| station.label).collect()
            }
            Self::Inspect(label) => canvas.inspect(label, playback, layout),
            Self::ShowFinder => messages.open(Finder {
                query: String::new(),
                scenario: Arc::clone(scenario),
                then: |label| Self::GoToNode(label).into(),
            }),
            Self::GoToNode(label) => {
                if let Some(&station) =
                    scenario.stations.iter().find(|station| station.label == label)
                {
                    canvas.bring_into_view(station);
                    canvas.inspect(label, playback, layout);
                }
            }
            Self::AskWhy { sender, listener } => {
                canvas.ask_why((sender, listener), playback, layout)
            }
            Self::FollowRumour(rumour) => {
                marks.rumour = (marks.rumour != Some(rumour)).then_some(rumour)
            }
        }
    }
}
