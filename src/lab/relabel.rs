//! New labels for a network, chosen to make round robin slow.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use rand::seq::index;

use crate::scenario::Scenario;
use crate::sim::radio::network::Network;
use crate::sim::run::incidents::Incident;
use crate::sim::{Label, NodeIndex};
use crate::words::grouped;

const LARGEST_IN_16_BITS: Label = 65_535;
/// Each costs a search of the whole network.
const MOST_SOURCES_TRIED: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relabelling {
    WideLabels,
    AgainstTheFlow,
}

impl Relabelling {
    pub const ALL: [Self; 2] = [Self::WideLabels, Self::AgainstTheFlow];

    /// Its name, and what it does.
    pub fn words(self) -> (&'static str, &'static str) {
        match self {
            Self::WideLabels => (
                "16-bit labels",
                "Spread the labels from 1 to 65,535, in the same order, as real addresses are",
            ),
            Self::AgainstTheFlow => (
                "Labels against the flow",
                "Deal the same labels again, so that they fall with each hop from a source",
            ),
        }
    }

    /// Names and incidents stay with their nodes.
    pub fn applied_to(self, scenario: &Scenario) -> Result<Scenario, String> {
        let network =
            Network::new(&scenario.stations, scenario.model).map_err(|fault| fault.to_string())?;
        let ascending: Vec<Label> = network.labels(network.nodes());
        let mut relabelled: Scenario = scenario.clone();
        let (old, new): (Vec<Label>, Vec<Label>) = match self {
            Self::WideLabels if network.largest_label() > LARGEST_IN_16_BITS => {
                return Err(format!(
                    "the labels are wider than 16 bits already: they go up to {}",
                    grouped(network.largest_label())
                ));
            }
            Self::WideLabels => {
                relabelled.constants.max_label = Some(LARGEST_IN_16_BITS);
                (ascending, wide_labels(network.node_count()))
            }
            Self::AgainstTheFlow => (farthest_first(scenario, &network), ascending),
        };
        relabel(&mut relabelled, &old.into_iter().zip(new).collect());
        if relabelled == *scenario {
            return Err("the labels are like that already".to_owned());
        }
        Ok(relabelled)
    }
}

/// Ascending, and the same each time.
fn wide_labels(count: usize) -> Vec<Label> {
    let drawn =
        index::sample(&mut ChaCha8Rng::seed_from_u64(1), LARGEST_IN_16_BITS as usize, count);
    let mut labels: Vec<Label> = drawn.into_iter().map(|index| index as Label + 1).collect();
    labels.sort_unstable();
    labels
}

/// By hops from the source whose rumour has farthest to go. Ties go by the scenario's own order,
/// which relabelling keeps, so doing it twice changes nothing.
fn farthest_first(scenario: &Scenario, network: &Network) -> Vec<Label> {
    let mut nodes: Vec<NodeIndex> =
        scenario.stations.iter().filter_map(|station| network.index_of(station.label)).collect();
    let is_source = |&node: &NodeIndex| network.stations()[node].rumours > 0;
    let sources: Vec<NodeIndex> =
        nodes.iter().copied().filter(is_source).take(MOST_SOURCES_TRIED).collect();
    let (mut hops, mut farthest): (Vec<u32>, Option<u32>) = (Vec::new(), None);
    for source in sources {
        let own: Vec<u32> = network.hops_from(source);
        let reach: Option<u32> = own.iter().copied().filter(|&hops| hops != u32::MAX).max();
        if reach >= farthest {
            (hops, farthest) = (own, reach);
        }
    }
    nodes.sort_by_key(|&node| Reverse(hops.get(node)));
    network.labels(nodes)
}

fn relabel(scenario: &mut Scenario, new: &BTreeMap<Label, Label>) {
    let renamed = |label: Label| new.get(&label).copied().unwrap_or(label);
    let of_nodes = scenario.stations.iter_mut().map(|station| &mut station.label);
    for label in of_nodes.chain(scenario.incidents.iter_mut().flat_map(Incident::labels_mut)) {
        *label = renamed(*label);
    }
    let names = std::mem::take(&mut scenario.names).into_iter();
    scenario.names = names.map(|(label, name)| (renamed(label), name)).collect();
}
