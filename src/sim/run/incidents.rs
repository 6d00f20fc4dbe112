//! What a user does to a run: receptions that are lost, and nodes that crash or fall silent.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::sim::node::event::{Mishap, Miss};
use crate::sim::radio::error::SetupError;
use crate::sim::radio::network::Network;
use crate::sim::{Label, Round};
use crate::words::{grouped, rounded};

/// There is a limit because each round looks through all of them.
pub const MOST_INCIDENTS: usize = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Incident {
    /// The signal still interferes.
    Lose { round: Round, from: Label, to: Label },
    /// The node neither sends nor hears from this round on.
    Crash { node: Label, from: Round },
    /// Both rounds included. The node's program runs on meanwhile.
    RadioOff { node: Label, from: Round, to: Round },
    /// Of each reception, by a hash of the seed, the round and the two labels.
    RandomLoss {
        rate: f64,
        #[serde(default)]
        seed: u64,
    },
}

impl Incident {
    pub fn labels_mut(&mut self) -> Vec<&mut Label> {
        match self {
            Self::Lose { from, to, .. } => vec![from, to],
            Self::Crash { node, .. } | Self::RadioOff { node, .. } => vec![node],
            Self::RandomLoss { .. } => Vec::new(),
        }
    }

    pub fn labels(mut self) -> Vec<Label> {
        self.labels_mut().into_iter().map(|label| *label).collect()
    }

    /// The round in which it begins.
    pub fn round(self) -> Option<Round> {
        match self {
            Self::Lose { round, .. } => Some(round),
            Self::Crash { from, .. } | Self::RadioOff { from, .. } => Some(from),
            Self::RandomLoss { .. } => None,
        }
    }

    /// The node that it cuts off in `round`, and how.
    pub fn outage(self, round: Round) -> Option<(Label, Mishap)> {
        match self {
            Self::Crash { node, from } if from <= round => Some((node, Mishap::Crashed(node))),
            Self::RadioOff { node, from, to } if (from..=to).contains(&round) => {
                Some((node, Mishap::RadioOff(node)))
            }
            _ => None,
        }
    }

    /// Whether it is the incident that `miss` names.
    pub fn is_behind(self, miss: Miss) -> bool {
        match self {
            Self::Lose { round, from, to } => {
                miss.mishap == Some(Mishap::Lost)
                    && (round, from, to) == (miss.round, miss.sender, miss.listener)
            }
            Self::RandomLoss { .. } => miss.mishap == Some(Mishap::LostAtRandom),
            _ => self.outage(miss.round).is_some_and(|outage| Some(outage.1) == miss.mishap),
        }
    }

    fn check(self, network: &Network) -> Result<(), String> {
        let missing = self.labels().into_iter().find(|&label| network.index_of(label).is_none());
        match (self, missing) {
            (_, Some(label)) => Err(format!("there is no node {label}")),
            _ if self.round() == Some(0) => Err("rounds count from 1".to_owned()),
            (Self::Lose { from, to, .. }, _) if from == to => {
                Err("no node hears itself".to_owned())
            }
            (Self::RadioOff { from, to, .. }, _) if to < from => {
                Err("it ends before it begins".to_owned())
            }
            (Self::RandomLoss { rate, .. }, _) if !(0.0..=1.0).contains(&rate) => {
                Err("the rate must be from 0 to 1".to_owned())
            }
            _ => Ok(()),
        }
    }
}

impl fmt::Display for Incident {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Lose { round, from, to } => {
                write!(
                    out,
                    "node {from}'s message to node {to} is lost in round {}",
                    grouped(round)
                )
            }
            Self::Crash { node, from } => {
                write!(out, "node {node} crashes in round {}", grouped(from))
            }
            Self::RadioOff { node, from, to } => write!(
                out,
                "node {node}'s radio is off from round {} to {}",
                grouped(from),
                grouped(to)
            ),
            Self::RandomLoss { rate, .. } => {
                write!(out, "{}% of receptions are lost at random", rounded(100.0 * rate))
            }
        }
    }
}

pub fn check(incidents: &[Incident], network: &Network) -> Result<(), SetupError> {
    let is_random = |incident: &Incident| incident.round().is_none();
    for (entry, incident) in incidents.iter().enumerate() {
        let verdict = if entry == MOST_INCIDENTS {
            Err(format!("a scenario has at most {} incidents", grouped(MOST_INCIDENTS)))
        } else if is_random(incident) && incidents[..entry].iter().any(is_random) {
            Err("a scenario has only one rate of loss".to_owned())
        } else {
            incident.check(network)
        };
        verdict.map_err(|cause| SetupError::BadIncident {
            what: incident.to_string(),
            cause,
            entry,
        })?;
    }
    Ok(())
}

/// How `node` is cut off in `round`, if it is. A crash outweighs a radio that is off.
pub fn outage(incidents: &[Incident], node: Label, round: Round) -> Option<Mishap> {
    let outages = incidents.iter().filter_map(|incident| incident.outage(round));
    outages.filter(|outage| outage.0 == node).map(|outage| outage.1).min()
}

/// The first round after `round` in which a node goes off the air or comes back.
pub fn next_change(incidents: &[Incident], round: Round) -> Option<Round> {
    let changes = |incident: &Incident| match *incident {
        Incident::Crash { from, .. } => [Some(from), None],
        Incident::RadioOff { from, to, .. } => [Some(from), to.checked_add(1)],
        _ => [None, None],
    };
    incidents.iter().flat_map(changes).flatten().filter(|&change| change > round).min()
}
