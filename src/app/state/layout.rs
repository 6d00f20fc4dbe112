//! Which of the optional parts of the window are open.

use crate::scene::Layers;
use crate::scene::charts::standings;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    pub layers: Layers,
    pub shows_setup: bool,
    pub pane: Option<Pane>,
    pub chart: Chart,
    pub nodes_eye: bool,
}

/// The tabs under the narration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Why,
    Node,
    Code,
    Rumours,
    /// It has a tab only while it is open.
    WhatIf,
}

impl Pane {
    pub const ALL: [Self; 5] = [Self::Why, Self::Node, Self::Code, Self::Rumours, Self::WhatIf];

    /// The tab's name, its name in the menu, and what it shows.
    pub fn words(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Self::Why => (
                "Why?",
                "Why and why not",
                "Why the selected node did or did not hear a transmitter",
            ),
            Self::Node => {
                ("Node", "Node inspector", "The selected node's variables and last messages")
            }
            Self::Code => {
                ("Code", "Pseudocode", "The phase's pseudocode, with the running lines lit")
            }
            Self::Rumours => ("Rumours", "Rumour list", "How far each rumour has spread"),
            Self::WhatIf => {
                ("If", "What if…", "Lose a message, crash a node, or change the radio or the rules")
            }
        }
    }
}

/// What stands under the timeline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Chart {
    #[default]
    Progress,
    Events,
    Schedule,
    Lifelines,
    Radio,
    Pipeline,
    Standings,
}

impl Chart {
    pub const ALL: [Self; 7] = [
        Self::Progress,
        Self::Events,
        Self::Schedule,
        Self::Lifelines,
        Self::Radio,
        Self::Pipeline,
        Self::Standings,
    ];

    pub fn title(self) -> &'static str {
        match self {
            Self::Progress => "Progress",
            Self::Events => "Event log",
            Self::Schedule => "Schedule",
            Self::Lifelines => "Token lifelines",
            Self::Radio => "Radio by node",
            Self::Pipeline => "Pipeline",
            Self::Standings => standings::TITLE,
        }
    }
}
