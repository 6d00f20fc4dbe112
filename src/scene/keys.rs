//! The marks that cannot be guessed, and where a picture has them.

use std::collections::BTreeMap;

use emath::Pos2;

use super::glyphs::Badge;
use crate::sim::radio::channel::Disagreement;

/// A name is put beside the one of these that has most room.
const MOST_INSTANCES: usize = 12;

/// In the legend's order: lasting marks first, and then those of one round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    UnknownGrid,
    TurnNumber,
    /// In the node's-eye view, to a neighbour whose place is unknown.
    KnownLink,
    CutOff,
    Pile,
    Sample,
    Source,
    SomeRumours,
    AllRumours,
    Asleep,
    Leader,
    /// Needed only if every leader in view has another colour.
    LeaderShape,
    LinkNode,
    Backbone,
    SenderToReceiver,
    Root,
    MessageTree,
    Candidate,
    Serves,
    Internal,
    DeadTree,
    Token(Badge),
    Cell,
    Turn,
    /// Needed only if no box with a node in it has the turn.
    EmptyTurn,
    Quarter,
    Transmits,
    ZoneLimit,
    Zone,
    Arrow(ArrowKind),
    Learns,
    Paired,
    DropsOut,
    Outage {
        has_crashed: bool,
    },
    Disagreement(Disagreement),
    Followed,
    Asked,
    Interferes,
}

/// In the order in which they are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ArrowKind {
    Missed,
    /// It is for another node, or changes nothing.
    Overheard,
    Heard,
    MissedByAddressee,
    ToAddressee,
    /// The radio would have let it through, and an incident took it away.
    Lost,
}

/// One place where a mark stands.
#[derive(Clone, Copy, Debug)]
pub struct Instance {
    pub at: Pos2,
    pub radius: f32,
    /// Its token or its rumour, if it has one.
    pub number: u32,
}

impl Instance {
    pub fn disc(at: Pos2, radius: f32) -> Self {
        Self { at, radius, number: 0 }
    }

    pub fn point(at: Pos2) -> Self {
        Self::disc(at, 0.0)
    }

    pub fn of(self, number: u32) -> Self {
        Self { number, ..self }
    }
}

/// For each entry, its first few instances. Thousands of marks ask for the same few entries, so a
/// plain list is quickest.
#[derive(Default)]
pub struct Keys(Vec<(Key, Vec<Instance>)>);

impl Keys {
    #[inline]
    pub fn want(&mut self, key: Key, instance: Instance) {
        match self.0.iter_mut().rfind(|known| known.0 == key) {
            Some((_, known)) if known.len() < MOST_INSTANCES => known.push(instance),
            Some(_) => {}
            None => self.0.push((key, vec![instance])),
        }
    }

    /// Every entry has at least one instance.
    pub fn into_sorted(self) -> BTreeMap<Key, Vec<Instance>> {
        self.0.into_iter().collect()
    }
}
