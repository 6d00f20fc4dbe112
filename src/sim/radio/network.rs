//! A checked set of stations: a topology, the model that gives it its range, and the sources.

use std::ops::Deref;
use std::sync::{Arc, OnceLock};

use super::channel::{Offsets, PathLoss};
use super::error::SetupError;
use super::geometry::Point;
pub use super::limits::*;
use super::model::Model;
use super::topology::Topology;
use crate::sim::{Label, NodeIndex};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Station {
    pub label: Label,
    /// In the scenario's own units.
    pub position: Point,
    /// How many rumours it starts with.
    pub rumours: u32,
}

#[derive(Clone, Debug)]
pub struct Network {
    model: Model,
    stations: Vec<Station>,
    topology: Arc<Topology>,
    rumour_count: usize,
    /// Made on first use, for all clones.
    path_loss: Arc<OnceLock<PathLoss>>,
    offsets: Arc<OnceLock<Offsets>>,
}

impl Deref for Network {
    type Target = Topology;

    fn deref(&self) -> &Topology {
        &self.topology
    }
}

impl Network {
    pub fn new(stations: &[Station], model: Model) -> Result<Self, SetupError> {
        model.check()?;
        let rumour_count = check_counts(stations)?;
        let entries = entries_by_label(stations)?;
        let stations: Vec<Station> = entries.iter().map(|&entry| stations[entry]).collect();
        let reach = model.reach();
        let in_ranges: Vec<Point> = stations
            .iter()
            .map(|station| Point::new(station.position.x / reach, station.position.y / reach))
            .collect();
        let usable = |at: &Point| at.x.abs() <= MAX_COORDINATE && at.y.abs() <= MAX_COORDINATE;
        if let Some(node) = in_ranges.iter().position(|at| !usable(at)) {
            return Err(SetupError::BadPosition {
                label: stations[node].label,
                entry: entries[node],
            });
        }
        let labels: Vec<Label> = stations.iter().map(|station| station.label).collect();
        let topology = Arc::new(Topology::new(labels, in_ranges)?);
        if let Some((a, b)) = topology.shortest_link()
            && topology.distance(a, b) < LEAST_SEPARATION
        {
            let (label, other) = (topology.label(b), topology.label(a));
            return Err(SetupError::SamePoint { label, other, entry: entries[b] });
        }
        let (path_loss, offsets) = Default::default();
        Ok(Self { model, stations, topology, rumour_count, path_loss, offsets })
    }

    pub fn topology(&self) -> &Arc<Topology> {
        &self.topology
    }

    pub(super) fn path_loss(&self) -> &PathLoss {
        self.path_loss.get_or_init(|| PathLoss::new(self.model.alpha))
    }

    pub(super) fn offsets(&self) -> &Offsets {
        self.offsets.get_or_init(|| Offsets::new(&self.topology))
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Ascending by label.
    pub fn stations(&self) -> &[Station] {
        &self.stations
    }

    pub fn sources(&self) -> impl Iterator<Item = NodeIndex> + '_ {
        self.nodes().filter(|&node| self.stations[node].rumours > 0)
    }

    /// All nodes of each box that has a source.
    pub fn boxes_of_sources(&self) -> impl Iterator<Item = &[NodeIndex]> {
        self.by_box(self.sources()).into_iter().map(|sources| self.box_mates(sources[0]))
    }

    /// k.
    pub fn rumour_count(&self) -> usize {
        self.rumour_count
    }

    /// No protocol informs everyone in fewer rounds: in each, a rumour goes at most one hop and a node
    /// learns at most one rumour. On a disconnected network none does at all.
    pub fn lower_bound(&self) -> Option<u64> {
        let lacking = self.stations.iter().map(|node| self.rumour_count as u32 - node.rumours);
        lacking.chain([self.most_hops_from(self.sources().collect())?]).max().map(u64::from)
    }

    /// How many rumours the nodes hold in all once each has gone as far as it can: n·k, if the
    /// network is connected.
    pub fn copies_of_rumours(&self) -> u64 {
        let in_part = |part: &Vec<NodeIndex>| {
            let rumours = part.iter().map(|&node| u64::from(self.stations[node].rumours));
            part.len() as u64 * rumours.sum::<u64>()
        };
        self.parts().iter().map(in_part).sum()
    }
}

/// k, of nodes that are no network yet.
pub fn count_rumours(stations: &[Station]) -> u64 {
    stations.iter().map(|station| u64::from(station.rumours)).sum()
}

fn check_counts(stations: &[Station]) -> Result<usize, SetupError> {
    let rumours: u64 = count_rumours(stations);
    match stations.len() {
        0 => Err(SetupError::NoNodes),
        count if count > MAX_NODES => Err(SetupError::TooManyNodes(count)),
        _ if rumours == 0 => Err(SetupError::NoSource),
        _ if rumours > MAX_RUMOURS => Err(SetupError::TooManyRumours(rumours)),
        _ => Ok(rumours as usize),
    }
}

fn entries_by_label(stations: &[Station]) -> Result<Vec<usize>, SetupError> {
    let label_of = |entry: usize| stations[entry].label;
    let mut entries: Vec<usize> = (0..stations.len()).collect();
    if let Some(&entry) = entries.iter().find(|&&e| !(1..=MAX_LABEL).contains(&label_of(e))) {
        return Err(SetupError::BadLabel { label: label_of(entry), entry });
    }
    entries.sort_by_key(|&entry| label_of(entry));
    match entries.windows(2).find(|pair| label_of(pair[0]) == label_of(pair[1])) {
        Some(&[first_entry, entry]) => {
            Err(SetupError::RepeatedLabel { label: label_of(entry), entry, first_entry })
        }
        _ => Ok(entries),
    }
}
