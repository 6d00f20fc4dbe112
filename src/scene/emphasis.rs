//! Which lasting marks the present phase uses. The others fade, and have no entry in the legend.

use super::Marks;
use crate::explain::snapshot::Snapshot;
use crate::explain::theorems::Theorem;

/// The phases, by their names in the trace, that have no use for each kind of mark. A phase that is
/// not listed, such as that of a user's protocol, shows everything.
pub const WITHOUT_RUMOURS: [&str; 11] = [
    "token-elimination",
    "counting-walk",
    "synchronising-walk",
    "resynchronising-walk",
    "collect",
    "tournament",
    "threads",
    "wake",
    "waves",
    "roll-call",
    "announcements",
];
pub const WITHOUT_MESSAGE_TREES: [&str; 2] = ["wake", "waves"];
pub const WITHOUT_BACKBONE: [&str; 3] = ["collect", "tournament", "gather"];
pub const WITHOUT_TOKEN: [&str; 1] = ["spreading"];
pub const AFTER_ELIMINATION: [&str; 5] =
    ["counting-walk", "synchronising-walk", "pulling-walk", "resynchronising-walk", "spreading"];

#[derive(Clone, Copy)]
pub struct Emphasis {
    pub rumours: bool,
    pub message_trees: bool,
    pub backbone: bool,
    pub token: bool,
    /// Once the BTD tree stands, it matters who is internal, and no longer whom a node serves.
    pub internal_nodes: bool,
}

impl Emphasis {
    pub fn of(snapshot: &Snapshot, marks: &Marks) -> Self {
        let phase = snapshot.run.journal().phase_at(snapshot.moment.round);
        let is_in = |names: &[&str]| phase.is_some_and(|phase| names.contains(&phase.kind.name));
        let is_rumour_sent =
            || snapshot.moment.air.transmissions.iter().any(|sent| sent.rumour.is_some());
        Self {
            rumours: !is_in(&WITHOUT_RUMOURS) || marks.rumour.is_some() || is_rumour_sent(),
            message_trees: !is_in(&WITHOUT_MESSAGE_TREES),
            backbone: !is_in(&WITHOUT_BACKBONE),
            token: !is_in(&WITHOUT_TOKEN),
            internal_nodes: is_in(&AFTER_ELIMINATION)
                || marks.theorem == Some(Theorem::InternalNodes),
        }
    }
}
