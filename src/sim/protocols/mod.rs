//! The registry of protocols. Menus, the command line and the generic tests all read it.

mod baselines;
mod btd;
mod central;
mod composed;
mod local;
mod narration;
mod own_coordinates;
mod subroutines;

use std::sync::OnceLock;

pub use self::btd::MOST_INTERNAL_NODES_A_BOX;
use self::composed::{BoxObserver, Composed};
pub use self::narration::constants_in_words;
pub use self::subroutines::PAIR;
#[cfg(test)]
pub use self::{btd::tampering::*, composed::tampering::*};
use crate::sim::node::family::Job;
use crate::sim::run::engine::start;
pub use crate::sim::run::entry::{Entry, Feature, Figures, Sight};

/// At least 1, as a logarithm in a bound is understood to be.
fn lg(value: f64) -> f64 {
    value.log2().max(1.0)
}

pub static CENTRAL: Entry = Entry {
    name: "central",
    title: "Centralized",
    knows: Sight::AllPositions.in_words(),
    bound: "O(D + k lg Δ)",
    growth: Some(|f| f.diameter as f64 + f.rumours as f64 * lg(f.max_degree as f64)),
    sight: Sight::AllPositions,
    features: &[Feature::Backbone],
    ssf_ids: Some(|setup| setup.network.fullest_box() as u64),
    jobs: &[Job::Collect],
    own_guarantees: Vec::new,
    start: start::<Composed<central::Central>, BoxObserver>,
};

pub static CENTRAL_GRANULAR: Entry = Entry {
    name: "central-granular",
    title: "Centralized, granular",
    bound: "O(D + k + lg g)",
    growth: Some(|f| (f.diameter + f.rumours) as f64 + lg(f.granularity.unwrap_or(1.0))),
    ssf_ids: None,
    jobs: &[],
    start: start::<Composed<central::CentralGranular>, BoxObserver>,
    ..CENTRAL
};

pub static LOCAL: Entry = Entry {
    name: "local",
    title: "Neighbours' coordinates",
    knows: Sight::NeighbourPositions.in_words(),
    bound: "O(D lg² n + k lg Δ)",
    growth: Some(|f| {
        f.diameter as f64 * lg(f.nodes as f64).powi(2) + f.rumours as f64 * lg(f.max_degree as f64)
    }),
    sight: Sight::NeighbourPositions,
    features: &[Feature::Backbone, Feature::Elections],
    ssf_ids: Some(|setup| setup.network.max_degree() as u64 + 1),
    jobs: &[Job::Collect, Job::Election],
    own_guarantees: Vec::new,
    start: start::<Composed<local::Local>, BoxObserver>,
};

pub static OWN_COORDINATES: Entry = Entry {
    name: "own-coordinates",
    title: "Own coordinates",
    knows: Sight::OwnPosition.in_words(),
    bound: "O((n + k) lg N)",
    growth: Some(|f| (f.nodes + f.rumours) as f64 * lg(f.max_label as f64)),
    sight: Sight::OwnPosition,
    features: &[Feature::Backbone],
    ssf_ids: Some(|setup| u64::from(setup.max_label())),
    jobs: &[Job::CollectOnLabels, Job::ThreadOne],
    own_guarantees: Vec::new,
    start: start::<Composed<own_coordinates::OwnCoordinates>, BoxObserver>,
};

pub static BTD: Entry = Entry {
    name: "btd",
    title: "Labels only (BTD)",
    knows: Sight::NeighbourLabels.in_words(),
    bound: "O((n + k) lg n)",
    growth: Some(|f| (f.nodes + f.rumours) as f64 * lg(f.nodes as f64)),
    sight: Sight::NeighbourLabels,
    features: &[Feature::Tokens],
    ssf_ids: Some(|setup| u64::from(setup.max_label())),
    jobs: &[Job::StageOne, Job::Handover, Job::Spreading],
    own_guarantees: Vec::new,
    start: start::<btd::Btd, btd::BtdObserver>,
};

pub static ROUND_ROBIN: Entry = Entry {
    name: "round-robin",
    title: "Round robin",
    knows: Sight::OwnLabel.in_words(),
    bound: "O((n + k) N)",
    growth: Some(|f| ((f.nodes + f.rumours) * f.max_label) as f64),
    sight: Sight::OwnLabel,
    features: &[],
    ssf_ids: None,
    jobs: &[],
    own_guarantees: Vec::new,
    start: start::<baselines::RoundRobin, ()>,
};

pub static SSF_FLOOD: Entry = Entry {
    name: "ssf-flood",
    title: "Selective flooding",
    bound: "O((n + k) n² lg² N)",
    growth: Some(|f| {
        (f.nodes + f.rumours) as f64 * (f.nodes as f64 * lg(f.max_label as f64)).powi(2)
    }),
    ssf_ids: Some(|setup| u64::from(setup.max_label())),
    jobs: &[Job::Flooding],
    start: start::<baselines::SsfFlood, ()>,
    ..ROUND_ROBIN
};

pub static RANDOM: Entry = Entry {
    name: "random",
    title: "Random",
    knows: "Knows its own label and Δ",
    bound: "may fail",
    growth: None,
    sight: Sight::OwnLabel,
    features: &[Feature::Chance],
    ssf_ids: None,
    jobs: &[],
    own_guarantees: Vec::new,
    start: start::<baselines::Random<baselines::Steady>, ()>,
};

pub static DECAY: Entry = Entry {
    name: "decay",
    title: "Decay",
    start: start::<baselines::Random<baselines::Decay>, ()>,
    ..RANDOM
};

pub static NAIVE_FLOOD: Entry = Entry {
    name: "naive-flood",
    title: "Naive flooding",
    bound: "may fail",
    growth: None,
    start: start::<baselines::NaiveFlood, ()>,
    ..ROUND_ROBIN
};

/// The paper's four settings, from the most knowledge to the least.
pub static SETTINGS: [&Entry; 4] = [&CENTRAL, &LOCAL, &OWN_COORDINATES, &BTD];

pub static ALL: &[&Entry] = &[
    &CENTRAL,
    &CENTRAL_GRANULAR,
    &LOCAL,
    &OWN_COORDINATES,
    &BTD,
    &ROUND_ROBIN,
    &RANDOM,
    &NAIVE_FLOOD,
    &SSF_FLOOD,
    &DECAY,
];

/// Those that the first release lacked.
pub static NEWER: [&Entry; 3] = [&NAIVE_FLOOD, &SSF_FLOOD, &DECAY];

/// The built-in protocols, and after them the one that a program has added.
static EXTENDED: OnceLock<Vec<&Entry>> = OnceLock::new();

pub fn add(entry: &'static Entry) {
    // A program may have had one of the newer names before we did, and then it keeps it.
    let mut all: Vec<&Entry> = ALL.to_vec();
    all.retain(|own| *own != entry || !NEWER.contains(own));
    assert!(!all.contains(&entry), "there is already a protocol called `{}`", entry.name);
    all.push(entry);
    assert!(EXTENDED.set(all).is_ok(), "only one protocol can be added");
}

pub fn added() -> Option<&'static Entry> {
    EXTENDED.get()?.last().copied()
}

pub fn all() -> &'static [&'static Entry] {
    EXTENDED.get().map_or(ALL, Vec::as_slice)
}

pub fn named(name: &str) -> Result<&'static Entry, String> {
    all().iter().copied().find(|entry| entry.name == name).ok_or_else(|| {
        let names: Vec<&str> = all().iter().map(|entry| entry.name).collect();
        format!("there is no protocol `{name}`; choose from {}", names.join(", "))
    })
}
