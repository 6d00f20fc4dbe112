//! A checked set of stations with its communication graph and the paper's n, k, D, Δ and g.

use std::sync::OnceLock;

use super::fault::Fault;
use super::geometry::{Point, spanning_lengths};
use super::graph::Graph;
use super::grid::GridBox;
use super::model::Model;
use super::{Label, NodeIndex};

pub const MAX_NODES: usize = 100_000;
pub const MAX_RUMOURS: u64 = 10_000;
pub const MAX_LINKS: usize = 20_000_000;
pub const MAX_LABEL: Label = 1_000_000_000;
/// In ranges.
pub const MAX_COORDINATE: f64 = 1e9;
/// In ranges. Closer nodes count as one point, because their signals would overflow.
pub const LEAST_SEPARATION: f64 = 1e-15;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Station {
    pub label: Label,
    /// In the scenario's own units.
    pub position: Point,
    /// How many rumours it starts with.
    pub rumours: u32,
}

#[derive(Debug)]
pub struct Network {
    model: Model,
    stations: Vec<Station>,
    in_ranges: Vec<Point>,
    graph: Graph,
    parts: Vec<Vec<NodeIndex>>,
    rumour_count: usize,
    widest_diameter: OnceLock<u32>,
}

impl Network {
    pub fn new(stations: &[Station], model: Model) -> Result<Self, Fault> {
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
            return Err(Fault::BadPosition { label: stations[node].label, entry: entries[node] });
        }
        let graph = Graph::unit_disc(&in_ranges)?;
        let parts = graph.parts();
        let widest_diameter = OnceLock::new();
        let network =
            Self { model, stations, in_ranges, graph, parts, rumour_count, widest_diameter };
        let touching = network.links().find(|&(a, b)| network.distance(a, b) < LEAST_SEPARATION);
        match touching {
            Some((a, b)) => Err(Fault::SamePoint {
                label: network.label(b),
                other: network.label(a),
                entry: entries[b],
            }),
            None => Ok(network),
        }
    }

    pub fn model(&self) -> &Model {
        &self.model
    }

    /// Ascending by label.
    pub fn stations(&self) -> &[Station] {
        &self.stations
    }

    pub fn label(&self, node: NodeIndex) -> Label {
        self.stations[node].label
    }

    pub fn labels(&self, nodes: impl IntoIterator<Item = NodeIndex>) -> Vec<Label> {
        nodes.into_iter().map(|node| self.label(node)).collect()
    }

    pub fn index_of(&self, label: Label) -> Option<NodeIndex> {
        self.stations.binary_search_by_key(&label, |station| station.label).ok()
    }

    pub fn largest_label(&self) -> Label {
        self.label(self.stations.len() - 1)
    }

    /// In ranges.
    pub fn position(&self, node: NodeIndex) -> Point {
        self.in_ranges[node]
    }

    /// In ranges.
    pub fn distance(&self, a: NodeIndex, b: NodeIndex) -> f64 {
        self.in_ranges[a].distance(self.in_ranges[b])
    }

    pub fn grid_box(&self, node: NodeIndex) -> GridBox {
        GridBox::of(self.in_ranges[node])
    }

    /// The given nodes, grouped by their box.
    pub fn by_box(&self, nodes: impl IntoIterator<Item = NodeIndex>) -> Vec<Vec<NodeIndex>> {
        let mut placed: Vec<(GridBox, NodeIndex)> =
            nodes.into_iter().map(|node| (self.grid_box(node), node)).collect();
        placed.sort_unstable();
        placed
            .chunk_by(|a, b| a.0 == b.0)
            .map(|mates| mates.iter().map(|mate| mate.1).collect())
            .collect()
    }

    /// Ascending.
    pub fn neighbours(&self, node: NodeIndex) -> impl ExactSizeIterator<Item = NodeIndex> + '_ {
        self.graph.neighbours(node)
    }

    /// Each link once, the smaller index first.
    pub fn links(&self) -> impl Iterator<Item = (NodeIndex, NodeIndex)> + '_ {
        self.nodes().flat_map(|a| self.neighbours(a).filter(move |&b| a < b).map(move |b| (a, b)))
    }

    pub fn link_count(&self) -> usize {
        self.nodes().map(|node| self.neighbours(node).len()).sum::<usize>() / 2
    }

    pub fn nodes(&self) -> std::ops::Range<NodeIndex> {
        0..self.stations.len()
    }

    pub fn sources(&self) -> impl Iterator<Item = NodeIndex> + '_ {
        self.nodes().filter(|&node| self.stations[node].rumours > 0)
    }

    /// The connected parts of the communication graph.
    pub fn parts(&self) -> &[Vec<NodeIndex>] {
        &self.parts
    }

    pub fn is_connected(&self) -> bool {
        self.parts.len() == 1
    }

    /// n.
    pub fn node_count(&self) -> usize {
        self.stations.len()
    }

    /// k.
    pub fn rumour_count(&self) -> usize {
        self.rumour_count
    }

    /// D, which a disconnected network does not have.
    pub fn diameter(&self) -> Option<u32> {
        self.is_connected().then(|| self.widest_diameter())
    }

    /// The largest diameter of a connected part.
    pub fn widest_diameter(&self) -> u32 {
        *self.widest_diameter.get_or_init(|| self.graph.widest_diameter(&self.parts))
    }

    /// Δ.
    pub fn max_degree(&self) -> usize {
        self.nodes().map(|node| self.neighbours(node).len()).max().unwrap_or(0)
    }

    /// g: the range over the least distance between two nodes. A lone node has none.
    pub fn granularity(&self) -> Option<f64> {
        let shortest_link = self.links().map(|(a, b)| self.distance(a, b)).reduce(f64::min);
        shortest_link
            .or_else(|| spanning_lengths(self.in_ranges.iter().copied()).first().copied())
            .map(f64::recip)
    }
}

fn check_counts(stations: &[Station]) -> Result<usize, Fault> {
    let rumours: u64 = stations.iter().map(|station| u64::from(station.rumours)).sum();
    match stations.len() {
        0 => Err(Fault::NoNodes),
        count if count > MAX_NODES => Err(Fault::TooManyNodes(count)),
        _ if rumours == 0 => Err(Fault::NoSource),
        _ if rumours > MAX_RUMOURS => Err(Fault::TooManyRumours(rumours)),
        _ => Ok(rumours as usize),
    }
}

fn entries_by_label(stations: &[Station]) -> Result<Vec<usize>, Fault> {
    let label_of = |entry: usize| stations[entry].label;
    let mut entries: Vec<usize> = (0..stations.len()).collect();
    if let Some(&entry) = entries.iter().find(|&&e| !(1..=MAX_LABEL).contains(&label_of(e))) {
        return Err(Fault::BadLabel { label: label_of(entry), entry });
    }
    entries.sort_by_key(|&entry| label_of(entry));
    match entries.windows(2).find(|pair| label_of(pair[0]) == label_of(pair[1])) {
        Some(&[first_entry, entry]) => {
            Err(Fault::RepeatedLabel { label: label_of(entry), entry, first_entry })
        }
        _ => Ok(entries),
    }
}
