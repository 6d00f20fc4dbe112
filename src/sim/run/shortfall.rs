//! Nodes that a run left uninformed, with the cause in words.

use std::fmt;

use crate::sim::node::event::{Mishap, Miss};
use crate::sim::node::rumours::Rumour;
use crate::sim::{Label, Round};
use crate::words::{self, agreeing, capitalised, grouped};

/// Nodes that lack a rumour for the same reason.
#[derive(Clone, Debug, PartialEq)]
pub struct Shortfall {
    pub nodes: Vec<Label>,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// No path leads to them from any source.
    NoSourceInReach,
    /// Their part of the network has some sources, but not all.
    SomeSourcesCutOff,
    /// The one token that could have finished never did.
    TokenLost(Label, Miss),
    /// They are the listener, or nodes to which it would have passed the rumour on.
    RumourLost(Rumour, Miss),
    /// No reception was lost, so the protocol itself left them out.
    NeverSent,
    /// The nodes trust to chance, and were still trying.
    OutOfTime,
    /// They have crashed, so the run is not judged by them.
    Crashed,
    /// The incidents are the cause, but no one of them is. They changed the run from this round on.
    Disturbed(Round),
    /// The incidents seemed to be the cause, but the run without them leaves these nodes out too.
    NotTheIncidents,
    Unknown,
}

impl Shortfall {
    pub fn sentences(&self) -> String {
        let nodes = words::nodes(&self.nodes);
        match self.cause {
            Cause::Crashed => not_counted(&self.nodes),
            Cause::NotTheIncidents => {
                format!("With or without the incidents, the run leaves {nodes} uninformed.")
            }
            cause => {
                format!("{}. That leaves {nodes} uninformed.", capitalised(&cause.to_string()))
            }
        }
    }
}

/// A sentence about nodes that have crashed.
pub fn not_counted(crashed: &[Label]) -> String {
    let who = capitalised(&words::nodes(crashed));
    agreeing(
        &format!("{who} [has|have] crashed. The run is judged by the survivors."),
        crashed.len(),
    )
}

impl fmt::Display for Cause {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let because = |mishap: Option<Mishap>| {
            mishap.map(|mishap| format!(" because {mishap}")).unwrap_or_default()
        };
        formatter.write_str(&match *self {
            Self::Crashed => "a node that has crashed is not counted".to_owned(),
            Self::Disturbed(round) => format!(
                "the incidents changed the run from round {} on, and the protocol did not recover",
                grouped(round)
            ),
            Self::NotTheIncidents => {
                "left uninformed with or without the incidents".to_owned()
            }
            Self::NoSourceInReach => {
                "the network is disconnected, and not every part has a source".to_owned()
            }
            Self::SomeSourcesCutOff => {
                "the network is disconnected, and no rumour can leave the part that it starts in".to_owned()
            }
            Self::TokenLost(token, Miss { round, sender, listener, mishap, .. }) => format!(
                "node {listener} missed node {sender} in round {}{}, which lost the smallest token, {token}",
                grouped(round),
                because(mishap)
            ),
            Self::RumourLost(rumour, Miss { round, sender, listener, mishap, .. }) => format!(
                "node {listener} missed rumour {rumour} from node {sender} in round {}{}, and never heard it again",
                grouped(round),
                because(mishap)
            ),
            Self::NeverSent => "no reception was lost, but the schedule ended before every rumour was sent near every node".to_owned(),
            Self::OutOfTime => "the schedule ended first".to_owned(),
            Self::Unknown => {
                "receptions were lost, but which of them led to this is not known".to_owned()
            }
        })
    }
}
