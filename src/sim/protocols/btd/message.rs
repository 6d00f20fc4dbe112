//! Everything that a BTD node can say.

use serde::Serialize;

use super::elimination::construct::{Baton, BatonKind};
use crate::sim::node::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum BtdMessage {
    /// Stage 1: the sender still competes.
    Hello,
    /// Part one of Smallest_Token. These three are the token's baton.
    Token {
        token: Label,
        to: Label,
    },
    Check {
        token: Label,
        to: Label,
    },
    Reply {
        token: Label,
        to: Label,
    },
    /// Part two of Smallest_Token: the sender is about to hold this token.
    Echo {
        token: Label,
    },
    /// One hop of an Euler walk.
    Walk {
        token: Label,
        to: Label,
        walk: Walk,
        nodes: u64,
        hops: u64,
    },
    /// A leaf hands a rumour to its parent.
    Pull {
        to: Label,
        rumour: Rumour,
    },
    /// An internal node sends the top of its stack.
    Spread {
        rumour: Rumour,
    },
}

/// The four Euler walks, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Walk {
    Count,
    Synchronise,
    Pull,
    Resynchronise,
}

impl BtdMessage {
    pub fn token(&self) -> Option<Label> {
        match *self {
            Self::Token { token, .. }
            | Self::Check { token, .. }
            | Self::Reply { token, .. }
            | Self::Echo { token }
            | Self::Walk { token, .. } => Some(token),
            Self::Hello | Self::Pull { .. } | Self::Spread { .. } => None,
        }
    }

    pub fn baton(&self, from: Label) -> Option<Baton> {
        let (kind, to) = match *self {
            Self::Token { to, .. } => (BatonKind::Token, to),
            Self::Check { to, .. } => (BatonKind::Check, to),
            Self::Reply { to, .. } => (BatonKind::Reply, to),
            _ => return None,
        };
        Some(Baton { kind, from, to })
    }
}

impl Message for BtdMessage {
    fn rumour(&self) -> Option<Rumour> {
        match *self {
            Self::Pull { rumour, .. } | Self::Spread { rumour } => Some(rumour),
            _ => None,
        }
    }
}
