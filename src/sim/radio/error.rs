//! Why a network or its parameters cannot be simulated.

use super::limits::{MAX_COORDINATE, MAX_LABEL, MAX_LINKS, MAX_NODES, MAX_RUMOURS, Parameter};
use crate::sim::Label;
use crate::words::grouped;

/// An `entry` is a node's position in the list as it was given, so that a reader can name its line.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum SetupError {
    #[error("{} must be {}, but is {value:?}", parameter.title(), parameter.requirement())]
    OutOfBounds { parameter: Parameter, value: f64 },
    #[error(
        "the safe dilution δ is over 1,000 for this model; raise α or ε, lower β, or set δ by hand"
    )]
    NoSafeDilution,
    #[error("the schedule has too many rounds to count; choose smaller labels, δ or c")]
    ScheduleTooLong,
    #[error("there are no nodes")]
    NoNodes,
    #[error("there are {0} nodes; the limit is {MAX_NODES}")]
    TooManyNodes(usize),
    #[error("there are {0} rumours; the limit is {MAX_RUMOURS}")]
    TooManyRumours(u64),
    #[error(
        "nodes times rumours is {}, and the run would need at least {} MiB of the {budget_mib} \
         that it may have; use fewer rumours or fewer nodes",
        grouped(copies),
        grouped(needed_mib)
    )]
    TooMuchToHold { copies: u64, needed_mib: u64, budget_mib: u64 },
    #[error("there are over {MAX_LINKS} links; choose a shorter range")]
    TooManyLinks,
    #[error("there is no source: at least one node must start with a rumour")]
    NoSource,
    #[error("label {label} is not allowed: labels run from 1 to {MAX_LABEL}")]
    BadLabel { label: Label, entry: usize },
    #[error("label {label} is used twice")]
    RepeatedLabel { label: Label, entry: usize, first_entry: usize },
    #[error("the largest possible label N is {max_label}, but there is a node {label}")]
    LabelAboveMax { label: Label, max_label: Label },
    #[error(
        "node {label} has no usable position: coordinates must be finite and within \
         {MAX_COORDINATE:e} ranges of the origin"
    )]
    BadPosition { label: Label, entry: usize },
    #[error("it cannot be that {what}: {cause}")]
    BadIncident { what: String, cause: String, entry: usize },
    #[error("nodes {other} and {label} are on one point")]
    SamePoint { label: Label, other: Label, entry: usize },
}
