//! One Smallest_Token as the radio carried it. The checks go by this, and not by what nodes believe.

use std::collections::BTreeMap;

use crate::sim::node::event::Miss;
use crate::sim::{Label, NodeIndex, Round};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Handover {
    /// The round before its first.
    pub start: Round,
    pub end: Round,
    /// Each token's one message.
    pub batons: BTreeMap<Label, SentBaton>,
    /// Its rounds so far in which several nodes transmitted.
    pub shared_rounds: u64,
    /// Whether the properties (i), (ii) and (iii) of Lemma 1 hold, once it is over.
    pub properties: Option<[bool; 3]>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct SentBaton {
    pub sender: NodeIndex,
    pub destination: Option<Label>,
    pub is_sent: bool,
    /// The addressee, once it has heard it.
    pub received_by: Option<NodeIndex>,
    pub last_miss: Option<Miss>,
    pub is_echoed: bool,
}
