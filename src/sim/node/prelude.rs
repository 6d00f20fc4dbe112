//! The names that every protocol is written with. The network is not among them.

pub use super::event::{EventKind, Miss};
pub use super::family::{Family, Job};
pub use super::guarantee::{ALL_INFORMED, Guarantee};
pub use super::knowledge::{
    AllPositions, Basics, Degree, Extent, Knowledge, Map, NeighbourLabels, NeighbourPositions,
    OwnLabel, OwnPosition, RandomParameters,
};
pub use super::message::{Message, Sent};
pub use super::now::{Narrate, Now};
pub use super::phase::{Goal, OPEN, PhaseKind, PlannedPhase, Step, Steps};
pub use super::protocol::{Common, Protocol, earliest};
pub use super::reason::{NOBODY_LEARNS, Reason, Rule};
pub use super::report::{BackboneRole, Inspection, Report, TokenStatus};
pub use super::rumours::{Rumour, Rumours};
pub use crate::sim::radio::geometry::Point;
pub use crate::sim::radio::grid::{Direction, GridBox};
pub use crate::sim::schedule::{
    Cue, Matrix, Pattern, Seat, Selector, Selectors, Slots, Ssf, SsfRuns, Turn,
};
pub use crate::sim::{Label, NodeIndex, Round};
