//! What a run needs to know of its protocol: one entry of the registry.

use std::sync::Arc;

use serde::{Serialize, Serializer};

use super::setup::Setup;
use super::simulation::Simulation;
use crate::sim::node::family::Job;
use crate::sim::node::guarantee::Guarantee;
use crate::sim::radio::model::AsPrinted;

#[derive(Debug)]
pub struct Entry {
    /// The name on the command line, in scenarios and in the trace.
    pub name: &'static str,
    pub title: &'static str,
    /// What a node knows, in a line.
    pub knows: &'static str,
    pub bound: &'static str,
    /// The bound's value for a network, with no constant.
    pub growth: Option<fn(&Figures) -> f64>,
    pub sight: Sight,
    pub features: &'static [Feature],
    /// M, if it runs an (M, c)-SSF.
    pub ssf_ids: Option<fn(&Setup) -> u64>,
    /// What it runs such families for.
    pub jobs: &'static [Job],
    /// For a protocol from outside, those that its phases do not list.
    pub own_guarantees: fn() -> Vec<&'static Guarantee>,
    pub start: fn(Arc<Setup>) -> Box<dyn Simulation>,
}

/// The parameters that the paper's bounds are stated in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
pub struct Figures {
    pub nodes: u64,
    pub max_label: u64,
    pub rumours: u64,
    pub diameter: u64,
    pub max_degree: u64,
    pub granularity: Option<f64>,
    /// No protocol informs everyone in fewer rounds. On a disconnected network none does at all.
    pub lower_bound: Option<u64>,
}

impl Figures {
    pub fn of(setup: &Setup) -> Self {
        let network = &setup.network;
        Self {
            nodes: network.node_count() as u64,
            max_label: u64::from(setup.max_label()),
            rumours: network.rumour_count() as u64,
            diameter: u64::from(network.widest_diameter()),
            max_degree: network.max_degree() as u64,
            granularity: network.granularity(),
            lower_bound: network.lower_bound(),
        }
    }
}

impl Serialize for Entry {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name)
    }
}

/// How much of the network a node is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sight {
    AllPositions,
    NeighbourPositions,
    OwnPosition,
    NeighbourLabels,
    OwnLabel,
}

impl Sight {
    pub const ALL: [Self; 5] = [
        Self::OwnLabel,
        Self::NeighbourLabels,
        Self::OwnPosition,
        Self::NeighbourPositions,
        Self::AllPositions,
    ];

    /// Its name in a script or a task, and what a node knows.
    const fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::OwnLabel => ("own-label", "Knows only its own label"),
            Self::NeighbourLabels => ("neighbour-labels", "Knows its neighbours' labels"),
            Self::OwnPosition => ("own-position", "Knows only its own position"),
            Self::NeighbourPositions => ("neighbour-positions", "Knows its neighbours' positions"),
            Self::AllPositions => ("map", "Knows every node's position"),
        }
    }

    pub fn name(self) -> &'static str {
        self.words().0
    }

    pub const fn in_words(self) -> &'static str {
        self.words().1
    }

    /// Whether a node with this knows all that one with `other` does.
    pub fn includes(self, other: Self) -> bool {
        match self {
            Self::AllPositions => true,
            Self::NeighbourPositions => other != Self::AllPositions,
            _ => other == self || other == Self::OwnLabel,
        }
    }
}

impl std::str::FromStr for Sight {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::ALL.into_iter().find(|sight| sight.name() == name).ok_or_else(|| {
            format!(
                "a node cannot know “{name}”; choose from {}",
                Self::ALL.map(Self::name).join(", ")
            )
        })
    }
}

/// What a protocol has to show or to set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Tokens,
    /// With it come the grid, dilution and message trees.
    Backbone,
    Elections,
    Chance,
    /// A protocol from outside: its nodes may take parents at any time, padding included.
    OwnTree,
    /// It runs the scenario's script.
    Script,
}

impl Entry {
    /// The rules that it has in a printed form too.
    pub fn printed_rules(&self) -> AsPrinted {
        let push = self.has(Feature::Backbone);
        AsPrinted { retire: push && self.ssf_ids.is_some(), check: self.has(Feature::Tokens), push }
    }

    /// The bound, and what we know to exceed it.
    pub fn bound_in_words(&self) -> String {
        let ours = " (but with the safe c our elections take O(DΔ))";
        format!("{}{}", self.bound, if self.has(Feature::Elections) { ours } else { "" })
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
