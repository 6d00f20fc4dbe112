//! What a hunt looks for, the networks that it tries, and what it finds.

use std::collections::BTreeSet;

use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;
use rand::seq::IteratorRandom;

use super::awkward::{self, Limits};
use crate::lab::trial;
use crate::scenario::Scenario;
use crate::sim::node::guarantee::Guarantee;
use crate::sim::radio::geometry::Point;
use crate::sim::radio::network::Station;
use crate::sim::run::incidents::Incident;
use crate::sim::run::simulation::Simulation;
use crate::sim::{Label, Round};
use crate::task::yield_now;
use crate::words::{counted, grouped};

pub const MOST_NODES: u64 = 1_000;
pub const MOST_RUMOURS: u64 = 100;
pub const MOST_TRIES: u64 = 1_000_000_000;
/// Shrinking one find can stop short of the smallest network, so many are shrunk.
const ENOUGH_BREAKS: u64 = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objective {
    /// The smallest network on which a guarantee breaks.
    Break,
    /// The network on which it takes longest to inform everyone.
    Slowest,
}

/// What to look for, and how hard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Search {
    pub objective: Objective,
    /// The most nodes and rumours in a network.
    pub nodes: u64,
    pub rumours: u64,
    pub tries: u64,
    pub seed: u64,
}

impl Search {
    pub const USUAL: Self =
        Self { objective: Objective::Break, nodes: 12, rumours: 4, tries: 2_000, seed: 1 };
}

#[derive(Clone, Debug, PartialEq)]
pub struct Hunt {
    pub search: Search,
    /// The protocol, the model, the constants and any incidents. It has no nodes.
    pub settings: Scenario,
    /// The sources, if the user has named them.
    pub sources: Option<Vec<Label>>,
    /// It stops after so many breaks.
    pub enough: u64,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Find {
    pub scenario: Scenario,
    /// The round in which a guarantee breaks, or else after which everyone is informed.
    pub round: Round,
    pub broken: Option<&'static Guarantee>,
}

/// What a hunt has come to so far.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tally {
    pub tried: u64,
    /// The tries in which a guarantee broke.
    pub broke: u64,
    pub best: Option<Find>,
}

impl Hunt {
    /// Takes its settings from `like`, without the nodes and the incidents that name nodes.
    pub fn new(search: Search, like: &Scenario) -> Result<Self, String> {
        let limits: [(&str, u64, u64); 3] = [
            ("nodes", search.nodes, MOST_NODES),
            ("rumours", search.rumours, MOST_RUMOURS),
            ("tries", search.tries, MOST_TRIES),
        ];
        if let Some((name, value, most)) = limits.iter().find(|it| !(1..=it.2).contains(&it.1)) {
            return Err(format!("a hunt takes from 1 to {} {name}, not {value}", grouped(most)));
        }
        let mut settings = Scenario {
            model: like.model,
            constants: like.constants,
            incidents: like.incidents.clone(),
            script: like.script.clone(),
            ..Scenario::blank(like.protocol)
        };
        settings.incidents.retain(|incident| incident.labels().is_empty());
        let hunt = Self { search, settings, sources: None, enough: ENOUGH_BREAKS };
        let lone = Station { label: 1, position: Point::new(0.0, 0.0), rumours: 1 };
        hunt.scenario(&[lone]).setup().map_err(|fault| fault.to_string())?;
        Ok(hunt)
    }

    /// Adds incidents and sources. Every network that is tried has the nodes that they name.
    pub fn naming(
        self,
        incidents: Vec<Incident>,
        sources: Option<Vec<Label>>,
    ) -> Result<Self, String> {
        let hunt = Self { settings: Scenario { incidents, ..self.settings }, sources, ..self };
        let (named, most) = (hunt.named(), hunt.limits().nodes);
        if named.len() > most {
            return Err(format!(
                "the flags name {}, but a network may have only {most}",
                counted(named.len(), "node")
            ));
        }
        Ok(hunt)
    }

    fn named(&self) -> BTreeSet<Label> {
        let of_incidents = self.settings.incidents.iter().flat_map(|incident| incident.labels());
        of_incidents.chain(self.sources.iter().flatten().copied()).collect()
    }

    /// An awkward network, in which some nodes have been given the named labels.
    pub(super) fn draw(&self, rng: &mut ChaCha8Rng) -> Vec<Station> {
        let (named, mut stations) = (self.named(), awkward::stations(self.limits(), rng));
        for &label in &named {
            let is_missing = stations.iter().all(|station| station.label != label);
            let spare =
                stations.iter_mut().filter(|station| is_missing && !named.contains(&station.label));
            spare.choose(rng).into_iter().for_each(|station| station.label = label);
        }
        stations
    }

    /// The network of that try.
    pub fn network(&self, task: usize) -> Scenario {
        self.scenario(&self.draw(&mut self.rng(task)))
    }

    /// Plays up to the first break. Nothing is promised on a disconnected network, so there is no run.
    pub(super) async fn play(
        &self,
        stations: &[Station],
    ) -> Result<Option<Box<dyn Simulation>>, String> {
        // A shrinking may try many networks in a row that need no run.
        yield_now().await;
        let is_there = |label: &Label| stations.iter().any(|station| station.label == *label);
        if !self.named().iter().all(is_there) {
            return Ok(None);
        }
        let setup = self.scenario(stations).setup().map_err(|fault| fault.to_string())?;
        if !setup.network.is_connected() {
            return Ok(None);
        }
        // A script is slow, and promises nothing more once everyone is informed.
        let is_done = |run: &dyn Simulation| {
            self.settings.runs_script() && run.journal().informed_at.is_some()
        };
        Ok(Some(trial::play(&setup, |run| !run.journal().broken.is_empty() || is_done(run)).await))
    }

    /// Each try has its own stream, so that it does not matter which thread makes it.
    pub(super) fn rng(&self, task: usize) -> ChaCha8Rng {
        let mut rng = ChaCha8Rng::seed_from_u64(self.search.seed);
        rng.set_stream(task as u64);
        rng
    }

    pub(super) fn limits(&self) -> Limits {
        let Search { objective, nodes, rumours, .. } = self.search;
        // Larger labels slow nearly everything, so the slowest run is sought under a fixed N.
        let own_n = (objective == Objective::Slowest).then_some(nodes as u32);
        let max_label = self.settings.constants.max_label.or(own_n);
        let nodes: usize = nodes.min(max_label.map_or(nodes, u64::from)) as usize;
        Limits { nodes, rumours: rumours as u32, max_label }
    }

    /// `stations` stand in units of the range.
    pub(super) fn scenario(&self, stations: &[Station]) -> Scenario {
        let range: f64 = self.settings.model.range;
        // Thirteen digits drop the rounding error of the product and keep exact ties.
        let scale = |value: f64| match range {
            1.0 => value,
            _ => format!("{:.12e}", value * range).parse().unwrap_or(value * range),
        };
        let scaled = |station: &Station| Station {
            position: Point::new(scale(station.position.x), scale(station.position.y)),
            rumours: self.sources.as_ref().map_or(station.rumours, |sources| {
                sources.iter().filter(|&&source| source == station.label).count() as u32
            }),
            label: station.label,
        };
        Scenario { stations: stations.iter().map(scaled).collect(), ..self.settings.clone() }
    }

    pub(super) fn find(
        &self,
        stations: &[Station],
        round: Round,
        broken: Option<&'static Guarantee>,
    ) -> Find {
        let (mut scenario, protocol) = (self.scenario(stations), self.settings.protocol.title);
        scenario.stations.sort_by_key(|station| station.label);
        let size: String = counted(stations.len(), "node");
        let fate: &str = if broken.is_some() { "breaks" } else { "at its slowest" };
        scenario.title = format!("{protocol} {fate} on {size}");
        let mut find = Find { scenario, round, broken };
        let slowness = || format!("Informing everyone takes {}.", counted(round, "round"));
        find.scenario.description =
            format!("Found by a hunt. {}", find.breach_in_words().unwrap_or_else(slowness));
        find
    }

    /// The result in a sentence.
    pub fn verdict(&self, tally: &Tally) -> String {
        let tried: String = counted(tally.tried, "network");
        match (self.search.objective, &tally.best) {
            (Objective::Break, None) => format!(
                "No guarantee broke on {tried} of at most {}. That is evidence, and no proof.",
                counted(self.limits().nodes, "node")
            ),
            (Objective::Break, Some(find)) => format!(
                "A guarantee broke on {} of {tried}. The smallest, once shrunk, has {}.",
                grouped(tally.broke),
                find.size_in_words()
            ),
            (Objective::Slowest, None) => format!("No run on {tried} informed everyone."),
            (Objective::Slowest, Some(find)) => format!(
                "The slowest of {tried} has {}, and takes {} to inform everyone.{}",
                find.size_in_words(),
                counted(find.round, "round"),
                match tally.broke {
                    0 => String::new(),
                    broke =>
                        format!(" That leaves out {} on which a guarantee broke.", grouped(broke)),
                }
            ),
        }
    }
}

impl Find {
    /// Its nodes and its rumours.
    pub fn size(&self) -> (usize, u32) {
        let stations: &[Station] = &self.scenario.stations;
        (stations.len(), stations.iter().map(|station| station.rumours).sum())
    }

    pub fn breach_in_words(&self) -> Option<String> {
        let Guarantee { name, promise } = self.broken?;
        Some(format!("The guarantee {name} breaks in round {}: “{promise}”", grouped(self.round)))
    }

    fn size_in_words(&self) -> String {
        let (nodes, rumours) = self.size();
        format!("{} and {}", counted(nodes, "node"), counted(rumours, "rumour"))
    }
}
