//! How far a step goes, and which way.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Back,
    Forward,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum StepSize {
    Event,
    Round,
    Transmission,
    Step,
    Phase,
}

impl StepSize {
    pub const ALL: [Self; 5] =
        [Self::Event, Self::Round, Self::Transmission, Self::Step, Self::Phase];

    /// The title, and what a step of this size is.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::Event => (
                "Event",
                "To the next round in which something new is said or happens. Repeats are folded.",
            ),
            Self::Round => ("Round", "One round, even if it is silent"),
            Self::Transmission => ("Transmission", "To the next round in which somebody transmits"),
            Self::Step => {
                ("Protocol step", "To the end of the protocol's own step, such as one handover")
            }
            Self::Phase => ("Phase", "To the end of the phase"),
        }
    }
}
