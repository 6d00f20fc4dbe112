//! The events of a round, as the nodes and the observer report them.

use std::fmt;

use super::guarantee::Guarantee;
use super::phase::PhaseKind;
use super::reason::Reason;
use super::rumours::Rumour;
use crate::sim::{Label, Round};

/// Something that happened to one node, or to the run as a whole.
#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    pub round: Round,
    pub node: Option<Label>,
    pub what: EventKind,
    /// The node whose transmission led to it. `None` if the timetable did.
    pub sender: Option<Label>,
    pub reason: Reason,
}

/// The most interesting kinds come first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum EventKind {
    GuaranteeBreaks(&'static Guarantee),
    TokenDies {
        token: Label,
    },
    /// The scenario has it crash, lose its radio or get it back, or lose a reception.
    Incident,
    TokenIssued,
    GivesUp,
    Retires {
        parent: Label,
    },
    BecomesReceiver {
        sender: Label,
    },
    BecomesSender {
        receiver: Label,
    },
    Joins {
        parent: Label,
    },
    /// It gains the right to send the token's next message: with the token, a check or a reply.
    TakesToken {
        token: Label,
    },
    Defects {
        from: Label,
        to: Label,
    },
    Withdraws,
    BecomesRoot,
    Transmits,
    Misses,
    Wakes,
    Learns {
        rumour: Rumour,
    },
    GoalMet(&'static PhaseKind),
    PhaseEnds(&'static PhaseKind),
    /// It will not act on a message that is meant for it, so that message's token will die.
    Refuses,
    /// A change that matters only within its phase.
    Notes,
    /// It runs a rule that tells it nothing new.
    Follows,
}

/// A reception that failed within range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Miss {
    pub round: Round,
    pub sender: Label,
    pub listener: Label,
    /// The other transmitter that was nearest to the listener, which may be the listener itself.
    pub loudest: Option<Label>,
    pub mishap: Option<Mishap>,
}

/// How an incident kept a message from a listener.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mishap {
    Crashed(Label),
    RadioOff(Label),
    Lost,
    LostAtRandom,
}

/// Writes a clause, such as "node 4 had crashed".
impl fmt::Display for Mishap {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Crashed(node) => write!(out, "node {node} had crashed"),
            Self::RadioOff(node) => write!(out, "node {node}'s radio was off"),
            Self::Lost => write!(out, "an incident took that reception away"),
            Self::LostAtRandom => write!(out, "that reception was lost at random"),
        }
    }
}

impl Miss {
    /// The end of a sentence about the miss, such as ", while node 4 was transmitting too".
    pub fn circumstance(self) -> String {
        match self.loudest {
            _ if let Some(mishap) = self.mishap => format!(", because {mishap}"),
            Some(other) if other == self.listener => {
                format!(", while node {other} was itself transmitting")
            }
            Some(other) => format!(", while node {other} was transmitting too"),
            None => String::new(),
        }
    }
}

impl EventKind {
    /// Whether it shapes the run, so that neither a step nor playback may pass over it.
    pub fn is_turning_point(self) -> bool {
        matches!(
            self,
            Self::GuaranteeBreaks(_)
                | Self::TokenDies { .. }
                | Self::Incident
                | Self::TokenIssued
                | Self::GivesUp
                | Self::Retires { .. }
                | Self::BecomesReceiver { .. }
                | Self::BecomesSender { .. }
                | Self::Joins { .. }
                | Self::GoalMet(_)
                | Self::PhaseEnds(_)
        )
    }

    pub fn is_news(self) -> bool {
        !matches!(self, Self::Transmits | Self::Misses | Self::Refuses | Self::Follows)
    }
}
