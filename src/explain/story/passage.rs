//! The words for one act of a round.

use crate::sim::Label;
use crate::sim::node::reason::Rule;

/// A part that does not apply is empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Passage {
    /// Those who act.
    pub nodes: Vec<Label>,
    pub is_transmission: bool,
    /// A death or a broken guarantee.
    pub is_grave: bool,
    /// The line of pseudocode, or the guarantee's name.
    pub rule: Rule,
    /// What happened, with the outcome that matters most.
    pub what: String,
    /// What the protocol needs it for. The parts after this one are details.
    pub what_for: String,
    pub heard: String,
    pub because: String,
    pub turn: String,
    pub result: String,
}
