//! The charts as plain shapes, for the window and for slides.

mod axes;
pub mod events;
pub mod informed;
pub mod lifelines;
pub mod node_rows;
mod phases;
pub mod pipeline;
pub mod progress;
pub mod radio;
pub mod reception;
pub mod rumours;
pub mod schedule;
pub mod standings;
pub mod sweep;
pub mod timescale;

use emath::{Vec2, vec2};

/// Of a figure that takes the network's place. It is scaled to fit.
pub const FIGURE_SIZE: Vec2 = vec2(860.0, 400.0);

/// What stands under the timeline.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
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
            Self::Standings => "Settings compared",
        }
    }
}
