//! One round of any protocol as plain data: what the nodes report and what was on the air.

use serde_json::{Map, Value};

use crate::sim::node::message::Message;
use crate::sim::node::reason::Reason;
use crate::sim::node::report::Report;
use crate::sim::node::rumours::Rumour;
use crate::sim::radio::channel::Reception;
use crate::sim::schedule::Cue;
use crate::sim::{Label, NodeIndex, Round};

/// The state at the end of `round`.
#[derive(Clone, Debug, PartialEq)]
pub struct Moment {
    pub round: Round,
    pub nodes: Vec<NodeView>,
    pub air: Air,
    pub cue: Cue,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct NodeView {
    pub awake: bool,
    pub rumours_held: usize,
    pub report: Report,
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
    /// The rule that caused it. Blank unless the round was watched.
    pub reason: Reason,
}

impl Transmission {
    pub fn of(sender: NodeIndex, message: &impl Message, reason: Reason) -> Self {
        let mut body: Map<String, Value> = match serde_json::to_value(message) {
            Ok(Value::Object(words)) => words,
            _ => Map::new(),
        };
        body.shift_remove("rumour");
        let kind = match body.shift_remove("kind") {
            Some(Value::String(kind)) => kind,
            _ => "message".to_owned(),
        };
        Self { sender, kind, rumour: message.rumour(), body, reason }
    }

    pub fn addressee(&self) -> Option<Label> {
        self.body.get("to")?.as_u64()?.try_into().ok()
    }
}
