//! A protocol as a Rhai script, which is a [`Node`](super::Node) like any other.
//!
//! Any text is a script. One that does not compile has a run that stops in round 0, with the error.

mod errors;
mod language;
mod message;
mod meter;
mod node;
mod program;
#[cfg(test)]
pub mod tests;
mod view;

use self::node::{ErrorWatcher, SCRIPT_RUNS, ScriptNode};
use self::program::Program;
use super::{Adapter, Node};
use crate::sim::protocols::{self, Entry, Feature, Sight};
use crate::sim::run::engine;

pub const MAX_SCRIPT_LETTERS: usize = 20_000;

/// Each with its title. The first does no more than a script must.
pub const TEMPLATES: [(&str, &str); 4] = [
    ("Only the sources speak", include_str!("../../../examples/first_words.rhai")),
    ("Round robin", include_str!("../../../examples/round_robin.rhai")),
    ("Toss a coin", include_str!("../../../examples/coin.rhai")),
    ("Listen, and skip the silence", include_str!("../../../examples/listening.rhai")),
];

/// Stands for any script. A run has the entry of the setting that its script asks for.
pub static SCRIPT: Entry = entry(Sight::OwnLabel);

static ENTRIES: [Entry; 5] = [
    entry(Sight::OwnLabel),
    entry(Sight::NeighbourLabels),
    entry(Sight::OwnPosition),
    entry(Sight::NeighbourPositions),
    entry(Sight::AllPositions),
];

const fn entry(sight: Sight) -> Entry {
    Entry {
        name: ScriptNode::NAME,
        title: ScriptNode::TITLE,
        knows: sight.in_words(),
        bound: "unknown",
        growth: None,
        sight,
        features: &[Feature::Script],
        ssf_ids: None,
        jobs: &[],
        own_guarantees: || vec![&SCRIPT_RUNS],
        start: engine::start::<Adapter<ScriptNode>, ErrorWatcher>,
    }
}

pub fn entry_for(script: &str) -> &'static Entry {
    let sight: Option<Sight> = Program::of(script).ok().map(|program| program.sight);
    ENTRIES.iter().find(|entry| Some(entry.sight) == sight).unwrap_or(&SCRIPT)
}

/// As a file names a protocol, which may be its own script.
pub fn protocol_named(name: &str) -> Result<&'static Entry, String> {
    protocols::named(name).or_else(|cause| (name == SCRIPT.name).then_some(&SCRIPT).ok_or(cause))
}

/// The built-in protocols, and after them the script if there is one.
pub fn protocols_with(script: &str) -> Vec<&'static Entry> {
    let own: Option<&Entry> = (!script.is_empty()).then(|| entry_for(script));
    protocols::all().iter().copied().chain(own).collect()
}
