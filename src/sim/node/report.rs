//! A node's state as plain data, for the picture and the inspector.

use std::fmt::Display;

use crate::sim::Label;
use crate::sim::radio::grid::Direction;

/// What a node says of itself.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Report {
    /// The least token that it knows.
    pub least_token: Option<Label>,
    /// Its parent in that token's tree or, with no token, in a message tree.
    pub parent: Option<Label>,
    pub token_status: Option<TokenStatus>,
    /// The token whose next message it is to send, even if that is only a reply.
    pub baton: Option<Label>,
    /// Whether it is the root of a message tree.
    pub is_root: bool,
    /// Whether it still stands in an election.
    pub is_candidate: bool,
    pub backbone_role: Option<BackboneRole>,
}

/// A node's variables, for the inspector.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Inspection {
    pub(crate) variables: Vec<(String, String)>,
    /// The neighbours that it knows of.
    pub(crate) known_neighbours: Vec<Label>,
}

impl Inspection {
    /// One variable.
    pub fn show(&mut self, name: &'static str, value: impl Display) {
        self.variables.push((name.to_owned(), value.to_string()));
    }

    /// One variable, shown as "yes" or "no".
    pub fn flag(&mut self, name: &'static str, value: bool) {
        self.show(name, if value { "yes" } else { "no" });
    }

    /// Lists labels. A single one gets the word "node", or it would read as a count.
    pub(crate) fn nodes<'a>(
        &mut self,
        name: &'static str,
        labels: impl IntoIterator<Item = &'a Label>,
    ) {
        let mut labels = labels.into_iter().peekable();
        let first: Option<&Label> = labels.next();
        match (first, labels.peek()) {
            (Some(only), None) => self.show(name, format!("node {only}")),
            _ => self.list(name, first.into_iter().chain(labels)),
        }
    }

    /// One variable with several values. It also takes an `Option`.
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
pub struct BackboneRole {
    /// Its box's leader, which may be the node itself.
    pub leader: Option<Label>,
    /// For each direction in which it is the sender, the receiver.
    pub sends: Vec<(Direction, Label)>,
    /// For each sender that has chosen it, the direction in which that one sends.
    pub receives: Vec<(Direction, Label)>,
}

/// Whether a node has a token, or is about to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenStatus {
    /// It has been asked to join the token's tree. The token stays with the node that asked.
    Asked(Label),
    /// It will hold the token unless it hears of a smaller one first.
    Claims(Label),
    Holds(Label),
}
