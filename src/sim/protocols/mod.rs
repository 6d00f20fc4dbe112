//! The registry of protocols. Menus, the command line and the generic tests all read it.

mod btd;
mod central;
mod local;
mod own_coordinates;
mod random;
mod round_robin;
mod subroutines;

use std::sync::Arc;

use self::subroutines::{BoxObserver, Composed};
use super::engine::start;
use super::setup::Setup;
use super::simulation::Simulation;

#[derive(Debug)]
pub struct Entry {
    /// The name on the command line, in scenarios and in the trace.
    pub name: &'static str,
    pub title: &'static str,
    /// What a node knows, in a line.
    pub knows: &'static str,
    pub bound: &'static str,
    pub sight: Sight,
    pub features: &'static [Feature],
    /// M, if it runs an (M, c)-SSF.
    pub(super) ssf_ids: Option<fn(&Setup) -> u64>,
    pub(super) start: fn(Arc<Setup>) -> Box<dyn Simulation>,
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

/// What a protocol has to show or to set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Feature {
    Tokens,
    /// With it come the grid, dilution and message trees.
    Backbone,
    Elections,
    Chance,
}

impl Entry {
    pub fn has(&self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

pub static CENTRAL: Entry = Entry {
    name: "central",
    title: "Centralized",
    knows: "Knows every node's position",
    bound: "O(D + k lg Δ)",
    sight: Sight::AllPositions,
    features: &[Feature::Backbone],
    ssf_ids: Some(|setup| setup.network.fullest_box() as u64),
    start: start::<Composed<central::Central>, BoxObserver>,
};

pub static CENTRAL_GRANULAR: Entry = Entry {
    name: "central-granular",
    title: "Centralized, granular",
    bound: "O(D + k + lg g)",
    ssf_ids: None,
    start: start::<Composed<central::CentralGranular>, BoxObserver>,
    ..CENTRAL
};

pub static LOCAL: Entry = Entry {
    name: "local",
    title: "Neighbours' coordinates",
    knows: "Knows its neighbours' positions",
    bound: "O(D lg² n + k lg Δ)",
    sight: Sight::NeighbourPositions,
    features: &[Feature::Backbone, Feature::Elections],
    ssf_ids: Some(|setup| setup.network.max_degree() as u64 + 1),
    start: start::<Composed<local::Local>, BoxObserver>,
};

pub static OWN_COORDINATES: Entry = Entry {
    name: "own-coordinates",
    title: "Own coordinates",
    knows: "Knows only its own position",
    bound: "O((n + k) lg N)",
    sight: Sight::OwnPosition,
    features: &[Feature::Backbone],
    ssf_ids: Some(|setup| u64::from(setup.max_label())),
    start: start::<Composed<own_coordinates::OwnCoordinates>, BoxObserver>,
};

pub static BTD: Entry = Entry {
    name: "btd",
    title: "Labels only (BTD)",
    knows: "Knows its neighbours' labels",
    bound: "O((n + k) lg n)",
    sight: Sight::NeighbourLabels,
    features: &[Feature::Tokens],
    ssf_ids: Some(|setup| u64::from(setup.max_label())),
    start: start::<btd::Btd, btd::BtdObserver>,
};

pub static ROUND_ROBIN: Entry = Entry {
    name: "round-robin",
    title: "Round robin",
    knows: "Knows only its own label",
    bound: "O((n + k) N)",
    sight: Sight::OwnLabel,
    features: &[],
    ssf_ids: None,
    start: start::<round_robin::RoundRobin, ()>,
};

pub static RANDOM: Entry = Entry {
    name: "random",
    title: "Random",
    knows: "Knows its own label and Δ",
    bound: "may fail",
    sight: Sight::OwnLabel,
    features: &[Feature::Chance],
    ssf_ids: None,
    start: start::<random::Random, ()>,
};

/// The paper's four settings, from the most knowledge to the least.
pub static SETTINGS: [&Entry; 4] = [&CENTRAL, &LOCAL, &OWN_COORDINATES, &BTD];

pub static ALL: &[&Entry] =
    &[&CENTRAL, &CENTRAL_GRANULAR, &LOCAL, &OWN_COORDINATES, &BTD, &ROUND_ROBIN, &RANDOM];

pub fn named(name: &str) -> Result<&'static Entry, String> {
    ALL.iter().copied().find(|entry| entry.name == name).ok_or_else(|| {
        let names: Vec<&str> = ALL.iter().map(|entry| entry.name).collect();
        format!("there is no protocol `{name}`; choose from {}", names.join(", "))
    })
}
