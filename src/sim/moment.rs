//! One round of any protocol as plain data: what the nodes report and what was on the air.

use std::fmt::Display;

use serde_json::{Map, Value};

use super::channel::Reception;
use super::grid::Direction;
use super::protocol::Message;
use super::pseudocode::Applied;
use super::rumours::Rumour;
use super::schedule::{Matrix, Pattern, Slots, Turn};
use super::{Label, NodeIndex, Round};

/// The state at the end of `round`.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    pub round: Round,
    pub nodes: Vec<NodeView>,
    pub air: Air,
    pub cue: Cue,
}

/// What every node knows about a round from the timetable alone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cue {
    /// What the round is for, in a few words.
    pub activity: String,
    /// Whose turn it is under dilution.
    pub turn: Option<Turn>,
    /// Which of two interleaved threads has the round: 1 or 2.
    pub thread: Option<u8>,
    pub matrix: Option<Matrix>,
}

impl Cue {
    pub fn in_slots(activity: impl Into<String>, slots: Slots, round: Round) -> Self {
        let turn = slots.turn_at(round);
        let matrix = turn.map(|turn| {
            let turns = turn.dilution.pow(2);
            Matrix::repeating(
                Pattern::Turns(turns),
                slots.start,
                slots.slot_length() / turns,
                round,
            )
        });
        Self { activity: activity.into(), turn, thread: None, matrix }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct NodeView {
    pub awake: bool,
    pub rumours_held: usize,
    pub report: Report,
}

/// What a node says of itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    /// The least token that it knows.
    pub least_token: Option<Label>,
    /// Its parent in that token's tree or, with no token, in a message tree.
    pub parent: Option<Label>,
    pub grip: Option<Grip>,
    /// Whether it is the root of a message tree.
    pub is_root: bool,
    /// Whether it still stands in an election.
    pub is_candidate: bool,
    pub elections_lost: u8,
    pub post: Option<Post>,
    pub applied: Applied,
}

/// A node's variables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Inspection {
    pub variables: Vec<(&'static str, String)>,
    /// The neighbours that it knows of.
    pub acquaintances: Vec<Label>,
}

impl Inspection {
    pub fn show(&mut self, name: &'static str, value: impl Display) {
        self.variables.push((name, value.to_string()));
    }

    pub fn flag(&mut self, name: &'static str, value: bool) {
        self.show(name, if value { "yes" } else { "no" });
    }

    /// Also takes an `Option`.
    pub fn list(&mut self, name: &'static str, values: impl IntoIterator<Item = impl Display>) {
        const MOST_SHOWN: usize = 40;
        let mut values = values.into_iter();
        let mut words: Vec<String> =
            values.by_ref().take(MOST_SHOWN).map(|value| value.to_string()).collect();
        words.extend(values.next().map(|_| "…".to_owned()));
        self.show(name, if words.is_empty() { "none".to_owned() } else { words.join(", ") });
    }
}

/// A node's part in the backbone.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Post {
    /// Its box's leader, which may be the node itself.
    pub leader: Option<Label>,
    /// For each direction in which it is the sender, the receiver.
    pub sends: Vec<(Direction, Label)>,
    /// For each sender that has chosen it, the direction in which that one sends.
    pub receives: Vec<(Direction, Label)>,
}

/// A node's hold on a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grip {
    /// It will hold the token unless it hears of a smaller one first.
    Claims(Label),
    Holds(Label),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Air {
    /// Ascending by sender.
    pub transmissions: Vec<Transmission>,
    /// Ascending.
    pub receptions: Vec<Reception>,
}

impl Air {
    pub fn sent_by(&self, node: NodeIndex) -> Option<&Transmission> {
        let index = self.transmissions.binary_search_by_key(&node, |sent| sent.sender).ok()?;
        Some(&self.transmissions[index])
    }

    pub fn listeners_of(&self, sender: NodeIndex) -> impl Iterator<Item = NodeIndex> + '_ {
        let first = self.receptions.partition_point(|link| link.sender < sender);
        let own = self.receptions[first..].iter().take_while(move |link| link.sender == sender);
        own.map(|link| link.listener)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Transmission {
    pub sender: NodeIndex,
    pub kind: String,
    pub rumour: Option<Rumour>,
    /// The rest of the message, whole.
    pub body: Map<String, Value>,
    /// See [`Message::tell`].
    pub told: String,
}

impl Transmission {
    pub(super) fn of(sender: NodeIndex, label: Label, message: &impl Message) -> Self {
        let mut body: Map<String, Value> = match serde_json::to_value(message) {
            Ok(Value::Object(words)) => words,
            _ => Map::new(),
        };
        body.shift_remove("rumour");
        let kind = match body.shift_remove("kind") {
            Some(Value::String(kind)) => kind,
            _ => "message".to_owned(),
        };
        Self { sender, kind, rumour: message.rumour(), body, told: message.tell(label) }
    }

    pub fn addressee(&self) -> Option<Label> {
        self.body.get("to")?.as_u64()?.try_into().ok()
    }
}
