//! Whether a network lets a setting show its idea, and which example does.

use std::collections::BTreeSet;

use crate::scenario::examples::{self, BuiltIn};
use crate::sim::NodeIndex;
use crate::sim::protocols::Feature;
use crate::sim::run::setup::Setup;
use crate::sim::schedule::Slots;
use crate::words::grouped;

/// With this share of the nodes as leaders, the backbone is all but the whole network.
const MOST_LEADERS: f64 = 0.8;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ScenarioHint {
    pub why: String,
    pub example: &'static BuiltIn,
}

pub fn scenario_hint(setup: &Setup) -> Option<ScenarioHint> {
    let (network, example) = (&setup.network, examples::showing(setup.protocol)?);
    let why = if setup.protocol.has(Feature::Tokens) {
        (network.sources().count() == 1)
            .then(|| "There is only one source here, so no tokens compete.".to_owned())?
    } else {
        let (boxes, nodes) = (network.boxes(), network.node_count());
        let slots = Slots::origin(setup.dilution?.into());
        let mut turns: BTreeSet<u64> = BTreeSet::new();
        let is_new_turn =
            |mates: &[NodeIndex]| turns.insert(slots.turn_of(network.position(mates[0]), 0));
        if boxes.len() == nodes {
            "Every node here is alone in its box, so all are leaders and the backbone saves nothing.".to_owned()
        } else if boxes.len() as f64 >= MOST_LEADERS * nodes as f64 {
            format!(
                "{} of the {} nodes here lead a box, so the backbone saves next to nothing.",
                grouped(boxes.len()),
                grouped(nodes)
            )
        } else if network.boxes().all(is_new_turn) {
            "No two occupied boxes here share a turn, so dilution lets none transmit together."
                .to_owned()
        } else {
            return None;
        }
    };
    Some(ScenarioHint { why, example })
}
