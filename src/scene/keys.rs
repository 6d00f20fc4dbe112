//! The entries that a picture's marks have asked for in the legend.

use std::collections::BTreeMap;

use super::glyphs::Badge;
use crate::sim::Label;
use crate::sim::radio::channel::Disagreement;

/// The legend names two tokens of one colour, and tells if there are more.
const TOKENS_NOTED: usize = 3;

/// In the legend's order: lasting marks first, and then those of one round.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Key {
    Grid,
    OccupiedBox,
    TurnNumber,
    Link,
    /// In the node's-eye view, to a neighbour whose place is unknown.
    KnownLink,
    CutOff,
    Pile,
    Sample,
    Source,
    SomeRumours,
    /// It holds the least rumour that has the colour.
    RumourShade(u32),
    RumourCount,
    AllRumours,
    Asleep,
    Awake,
    Leader,
    /// Needed only if every leader in view has another colour.
    LeaderShape,
    Helper,
    BackboneEdge {
        crosses_boxes: bool,
    },
    SenderToReceiver,
    Root,
    MessageTree,
    Candidate,
    /// It holds the colour's index.
    TokenColour(usize),
    /// The same, where only badges and trees have it, and no node.
    TokenSwatch(usize),
    TokenTree {
        is_alive: bool,
    },
    Token(Badge),
    Cell,
    Turn,
    EmptyTurn,
    Quarter,
    Direction,
    Transmits,
    Range,
    ZoneLimit,
    Zone,
    Arrow(ArrowKind),
    SilentAction,
    Incident,
    Breach,
    Death,
    Outage {
        has_crashed: bool,
    },
    Disagreement(Disagreement),
    Selected,
    Followed,
    MovedRange,
    Asked,
    Interferes,
}

/// In the order in which they are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ArrowKind {
    Missed,
    /// The message is for another node.
    Overheard,
    Heard,
    MissedByAddressee,
    ToAddressee,
    /// The radio would have let it through, and an incident took it away.
    Lost,
}

/// For each entry, the first few tokens that it was wanted for. Thousands of marks ask for the same few
/// entries, so a plain list is quickest.
#[derive(Default)]
pub struct Keys(Vec<(Key, Vec<Label>)>);

impl Keys {
    #[inline]
    pub fn want(&mut self, key: Key, token: Option<Label>) {
        let index: usize = self.0.iter().rposition(|known| known.0 == key).unwrap_or_else(|| {
            self.0.push((key, Vec::new()));
            self.0.len() - 1
        });
        let tokens: &mut Vec<Label> = &mut self.0[index].1;
        if let Some(token) = token
            && tokens.len() < TOKENS_NOTED
            && !tokens.contains(&token)
        {
            tokens.push(token);
        }
    }

    pub fn into_sorted(self) -> BTreeMap<Key, Vec<Label>> {
        self.0.into_iter().collect()
    }
}
