//! The things that can happen in a round, and how each is told.

use serde::Deserialize;

use crate::sim::node::guarantees::Guarantee;
use crate::sim::node::phase::PhaseKind;
use crate::sim::node::rumours::Rumour;
use crate::sim::run::journal::Death;
use crate::sim::{Label, Round};
use crate::words::{self, capitalised};

/// Something that happened to one node, or to the run as a whole.
#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    pub round: Round,
    pub node: Option<Label>,
    pub what: Happening,
}

/// In the order of their interest.
#[derive(Clone, Debug, PartialEq)]
pub enum Happening {
    GuaranteeBreaks(&'static Guarantee),
    TokenDies {
        token: Label,
        death: Death,
    },
    TokenIssued,
    GivesUp {
        heard: Label,
    },
    Retires {
        parent: Label,
    },
    /// Another node's announcement makes it a receiver.
    BecomesReceiver {
        sender: Label,
    },
    BecomesSender {
        receiver: Label,
    },
    Joins {
        token: Label,
        parent: Label,
    },
    TakesToken {
        token: Label,
    },
    /// It gives up a token's tree on hearing of a smaller token.
    Defects {
        from: Label,
        to: Label,
    },
    Withdraws,
    BecomesRoot,
    Transmits {
        told: String,
    },
    Misses {
        sender: Label,
    },
    Wakes,
    Learns {
        rumour: Rumour,
    },
    GoalMet(&'static PhaseKind),
    PhaseEnds(&'static PhaseKind),
}

/// The kinds of [`Happening`], in the same order, as filters and lessons name them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub enum Kind {
    GuaranteeBreaks,
    TokenDies,
    TokenIssued,
    GivesUp,
    Retires,
    BecomesReceiver,
    BecomesSender,
    Joins,
    TakesToken,
    Defects,
    Withdraws,
    BecomesRoot,
    Transmits,
    Misses,
    Wakes,
    Learns,
    GoalMet,
    PhaseEnds,
}

/// Which events are wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Filter {
    kinds: u32,
    /// Only those of this node.
    pub node: Option<Label>,
}

impl Filter {
    pub const ALL: Self = Self { kinds: u32::MAX, node: None };

    pub fn of(kinds: impl IntoIterator<Item = Kind>, node: Option<Label>) -> Self {
        Self { kinds: kinds.into_iter().fold(0, |mask, kind| mask | 1 << kind as u32), node }
    }

    pub fn wants(self, kind: Kind) -> bool {
        self.kinds & 1 << kind as u32 != 0
    }

    pub fn passes(self, event: &Event) -> bool {
        self.wants(event.what.kind()) && self.node.is_none_or(|node| event.node == Some(node))
    }
}

impl Happening {
    pub fn kind(&self) -> Kind {
        match self {
            Self::GuaranteeBreaks(_) => Kind::GuaranteeBreaks,
            Self::TokenDies { .. } => Kind::TokenDies,
            Self::TokenIssued => Kind::TokenIssued,
            Self::GivesUp { .. } => Kind::GivesUp,
            Self::Retires { .. } => Kind::Retires,
            Self::BecomesReceiver { .. } => Kind::BecomesReceiver,
            Self::BecomesSender { .. } => Kind::BecomesSender,
            Self::Joins { .. } => Kind::Joins,
            Self::TakesToken { .. } => Kind::TakesToken,
            Self::Defects { .. } => Kind::Defects,
            Self::Withdraws => Kind::Withdraws,
            Self::BecomesRoot => Kind::BecomesRoot,
            Self::Transmits { .. } => Kind::Transmits,
            Self::Misses { .. } => Kind::Misses,
            Self::Wakes => Kind::Wakes,
            Self::Learns { .. } => Kind::Learns,
            Self::GoalMet(_) => Kind::GoalMet,
            Self::PhaseEnds(_) => Kind::PhaseEnds,
        }
    }

    /// One sentence for all the `nodes` to which this happened.
    pub fn tell(&self, nodes: &[Label]) -> String {
        let who = capitalised(&words::nodes(nodes));
        let (s, a_root, each) =
            if nodes.len() == 1 { ("s", "a root", "it") } else { ("", "roots", "each") };
        match self {
            Self::GuaranteeBreaks(guarantee) => format!("A guarantee breaks: {}.", guarantee.name),
            Self::TokenDies { token, death: Death { beaten_by: Some(smaller), .. } } => {
                format!("{who} heard token {smaller}, so token {token} dies here.")
            }
            Self::TokenDies { token, .. } => {
                format!("{who} never heard token {token}'s message, so the token is lost.")
            }
            Self::TokenIssued => {
                format!("{who} heard no smaller source, so {each} issues a token.")
            }
            Self::GivesUp { heard } => {
                format!("{who} hear{s} the smaller label {heard} and give{s} up.")
            }
            Self::Retires { parent } => {
                format!("{who} retire{s} into the tree of node {parent}, the smaller label.")
            }
            Self::BecomesReceiver { sender } => {
                format!("{who} join{s} the backbone, named by node {sender}.")
            }
            Self::BecomesSender { receiver } => {
                format!("{who} open{s} a backbone edge to node {receiver}.")
            }
            Self::Joins { token, parent } => {
                format!("{who} join{s} token {token}'s tree, under node {parent}.")
            }
            Self::TakesToken { token } => {
                format!("{who} heard no smaller token, and take{s} token {token}.")
            }
            Self::Defects { from, to } => {
                format!("{who} forget{s} token {from} for the smaller token {to}.")
            }
            Self::Withdraws => format!("{who} drop{s} out of the election."),
            Self::BecomesRoot => format!("{who}, awake and in no tree, become{s} {a_root}."),
            Self::Transmits { told } => format!("{who} {told}."),
            Self::Misses { sender } => format!("{who} fail{s} to hear node {sender}."),
            Self::Wakes => format!("{who} wake{s} up."),
            Self::Learns { rumour } => format!("{who} learn{s} rumour {rumour}."),
            Self::GoalMet(phase) => format!("Now {}.", phase.goal.text().unwrap_or_default()),
            Self::PhaseEnds(phase) => format!("The phase “{}” ends.", phase.title),
        }
    }
}

/// One sentence for each group of nodes to which the same thing happened, in order of interest.
pub fn sentences<'a>(
    events: impl IntoIterator<Item = &'a Event>,
) -> Vec<(Kind, Vec<Label>, String)> {
    const MOST_GROUPS_MERGED: usize = 64;
    let mut groups: Vec<(&Happening, Vec<Label>)> = Vec::new();
    for event in events {
        let is_shared = |group: &&mut (&Happening, _)| {
            *group.0 == event.what && event.what.kind() != Kind::Transmits
        };
        match groups.iter_mut().rev().take(MOST_GROUPS_MERGED).find(is_shared) {
            Some(group) => group.1.extend(event.node),
            None => groups.push((&event.what, Vec::from_iter(event.node))),
        }
    }
    groups.sort_by_key(|group| group.0.kind());
    let tell = |(what, nodes): (&Happening, Vec<Label>)| {
        let text = what.tell(&nodes);
        (what.kind(), nodes, text)
    };
    groups.into_iter().map(tell).collect()
}
