//! Everything that a node with coordinates can say.

use serde::Serialize;

use crate::sim::node::prelude::*;

/// Every message names its sender's box, so that listeners can tell box-mates from the rest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct BoxMessage {
    #[serde(flatten)]
    pub payload: Payload,
    box_i: i64,
    box_j: i64,
}

/// Positions are in ranges.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "kebab-case")]
pub enum Payload {
    /// Pass one of a pairing step.
    Hello {
        x: f64,
        y: f64,
    },
    /// Pass two: the nearest active box-mate that the sender heard.
    Pick {
        to: Option<Label>,
        first_child: Option<Label>,
    },
    /// In the printed Collect: a larger label that the sender has stored, or none if that was all.
    Child {
        to: Option<Label>,
        next_sibling: Option<Label>,
    },
    /// One level of a tournament.
    Contest {
        x: f64,
        y: f64,
        first_child: Option<Label>,
    },
    /// A root asks a member of its tree to speak.
    Call {
        to: Label,
    },
    Answer(Answer),
    Wake,
    /// The sender has won an election.
    Elected,
    Sender {
        to: Label,
        direction: Direction,
    },
    Receiver {
        direction: Direction,
    },
    Push {
        rumour: Rumour,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Answer {
    pub first_child: Option<Label>,
    pub next_sibling: Option<Label>,
    pub rumour: Option<Rumour>,
    /// Whether the member has no more to say.
    pub last: bool,
    /// In the roll call: the directions in which it has neighbours, one bit each.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub directions: Option<u32>,
}

impl BoxMessage {
    pub fn new(payload: Payload, home: GridBox) -> Self {
        Self { payload, box_i: home.i, box_j: home.j }
    }

    pub fn home(&self) -> GridBox {
        GridBox { i: self.box_i, j: self.box_j }
    }
}

impl Message for BoxMessage {
    fn rumour(&self) -> Option<Rumour> {
        match self.payload {
            Payload::Answer(answer) => answer.rumour,
            Payload::Push { rumour } => Some(rumour),
            _ => None,
        }
    }
}
