//! Labels, positions and the communication graph, with the paper's n, D, Δ and g. It says nothing
//! of sources, so it is also exactly what a node knows in the centralized setting.

use std::ops::Range;
use std::sync::OnceLock;

use super::diameter;
use super::error::SetupError;
use super::geometry::{Point, spanning_lengths};
use super::graph::Graph;
use super::grid::{Direction, GridBox};
use crate::sim::{Label, NodeIndex};

#[derive(Debug)]
pub struct Topology {
    /// Ascending.
    labels: Vec<Label>,
    /// In ranges.
    positions: Vec<Point>,
    graph: Graph,
    parts: Vec<Vec<NodeIndex>>,
    max_degree: usize,
    shortest_link: Option<(NodeIndex, NodeIndex)>,
    /// For each node, the bits of the directions in which it has a neighbour.
    ways: Vec<u32>,
    widest_diameter: OnceLock<u32>,
    /// The nodes of each box that has any, ascending by box.
    boxes: Vec<Vec<NodeIndex>>,
}

impl Topology {
    pub(super) fn new(labels: Vec<Label>, positions: Vec<Point>) -> Result<Self, SetupError> {
        let graph = Graph::unit_disc(&positions)?;
        let degrees = (0..labels.len()).map(|node: NodeIndex| graph.neighbours(node).len());
        let mut topology = Self {
            max_degree: degrees.max().unwrap_or(0),
            labels,
            positions,
            parts: graph.parts(),
            graph,
            shortest_link: None,
            ways: Vec::new(),
            widest_diameter: OnceLock::new(),
            boxes: Vec::new(),
        };
        topology.scan_links();
        topology.boxes = topology.by_box(topology.nodes());
        Ok(topology)
    }

    /// Finds each node's directions, and the shortest link.
    fn scan_links(&mut self) {
        let homes: Vec<GridBox> = self.nodes().map(|node| self.grid_box(node)).collect();
        let mut least: f64 = f64::INFINITY;
        for node in self.nodes() {
            let mut ways: u32 = 0;
            for other in self.graph.neighbours(node) {
                ways |= homes[node].direction_to(homes[other]).map_or(0, Direction::bit);
                let squared: f64 = self.position(node).distance_squared(self.position(other));
                if squared < least {
                    (least, self.shortest_link) = (squared, Some((node, other)));
                }
            }
            self.ways.push(ways);
        }
    }

    /// The bits of the directions in which the node has a neighbour.
    pub fn ways(&self, node: NodeIndex) -> u32 {
        self.ways[node]
    }

    /// The smaller index comes first.
    pub(super) fn shortest_link(&self) -> Option<(NodeIndex, NodeIndex)> {
        self.shortest_link
    }

    #[inline]
    pub fn label(&self, node: NodeIndex) -> Label {
        self.labels[node]
    }

    pub fn labels(&self, nodes: impl IntoIterator<Item = NodeIndex>) -> Vec<Label> {
        nodes.into_iter().map(|node| self.label(node)).collect()
    }

    pub fn index_of(&self, label: Label) -> Option<NodeIndex> {
        // Labels mostly run from 1 without a gap.
        let usual = Some((label as usize).wrapping_sub(1))
            .filter(|&index| self.labels.get(index) == Some(&label));
        usual.or_else(|| self.labels.binary_search(&label).ok())
    }

    pub fn largest_label(&self) -> Label {
        self.label(self.labels.len() - 1)
    }

    /// In ranges.
    #[inline]
    pub fn position(&self, node: NodeIndex) -> Point {
        self.positions[node]
    }

    /// In ranges.
    pub fn distance(&self, a: NodeIndex, b: NodeIndex) -> f64 {
        self.positions[a].distance(self.positions[b])
    }

    pub fn grid_box(&self, node: NodeIndex) -> GridBox {
        GridBox::of(self.positions[node])
    }

    /// The given nodes, grouped by their box.
    pub fn by_box(&self, nodes: impl IntoIterator<Item = NodeIndex>) -> Vec<Vec<NodeIndex>> {
        let mut placed: Vec<(GridBox, NodeIndex)> =
            nodes.into_iter().map(|node| (self.grid_box(node), node)).collect();
        placed.sort_unstable();
        let boxes = placed.chunk_by(|a, b| a.0 == b.0);
        boxes.map(|mates| mates.iter().map(|mate| mate.1).collect()).collect()
    }

    /// All nodes, grouped by their box.
    pub fn boxes(&self) -> impl ExactSizeIterator<Item = &[NodeIndex]> {
        self.boxes.iter().map(Vec::as_slice)
    }

    /// The nodes of its box, with the node itself.
    pub fn box_mates(&self, node: NodeIndex) -> &[NodeIndex] {
        let home = self.grid_box(node);
        &self.boxes[self.boxes.partition_point(|mates| self.grid_box(mates[0]) < home)]
    }

    /// The nodes of a kind, in the boxes that have more than `most` of it.
    pub fn crowded(&self, is_of_kind: impl Fn(NodeIndex) -> bool, most: usize) -> Vec<NodeIndex> {
        let of_kind =
            self.boxes().map(|mates| mates.iter().copied().filter(|&node| is_of_kind(node)));
        of_kind.filter(|mates| mates.clone().count() > most).flatten().collect()
    }

    /// Ascending.
    #[inline]
    pub fn neighbours(
        &self,
        node: NodeIndex,
    ) -> impl ExactSizeIterator<Item = NodeIndex> + DoubleEndedIterator + '_ {
        self.graph.neighbours(node)
    }

    /// The one at that place among its neighbours.
    #[inline]
    pub fn neighbour(&self, node: NodeIndex, place: usize) -> NodeIndex {
        self.graph.neighbour(node, place)
    }

    /// Where the node's neighbours stand, if all nodes' neighbours are listed in order.
    #[inline]
    pub(super) fn link_numbers(&self, node: NodeIndex) -> Range<usize> {
        self.graph.link_numbers(node)
    }

    /// Each link once, the smaller index first.
    pub fn links(&self) -> impl Iterator<Item = (NodeIndex, NodeIndex)> + '_ {
        self.nodes().flat_map(|a| self.neighbours(a).filter(move |&b| a < b).map(move |b| (a, b)))
    }

    pub fn hops_from(&self, node: NodeIndex) -> Vec<u32> {
        self.graph.hops_from(node)
    }

    pub fn link_count(&self) -> usize {
        self.graph.link_count()
    }

    pub fn nodes(&self) -> Range<NodeIndex> {
        0..self.labels.len()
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
        self.labels.len()
    }

    /// D, which a disconnected network does not have.
    pub fn diameter(&self) -> Option<u32> {
        self.is_connected().then(|| self.widest_diameter())
    }

    /// The largest diameter of a connected part. It is worked out on first use.
    pub fn widest_diameter(&self) -> u32 {
        // Not under the cell's lock: while a thread waits for its helpers, it may take up other work
        // that asks for the same.
        let known: Option<u32> = self.widest_diameter.get().copied();
        let found =
            known.unwrap_or_else(|| diameter::widest(&self.graph, &self.positions, &self.parts));
        *self.widest_diameter.get_or_init(|| found)
    }

    /// The most hops from any of `starts` to any node, if the network is connected.
    pub fn most_hops_from(&self, starts: Vec<NodeIndex>) -> Option<u32> {
        let Self { graph, positions, .. } = self;
        self.is_connected()
            .then(|| diameter::most_hops_from(graph, positions, starts, positions.len()))
    }

    /// Δ.
    pub fn max_degree(&self) -> usize {
        self.max_degree
    }

    /// g: the range over the least distance between two nodes. A lone node has none.
    pub fn granularity(&self) -> Option<f64> {
        (self.shortest_link.map(|(a, b)| self.distance(a, b)))
            .or_else(|| spanning_lengths(self.positions.clone()).first().copied())
            .map(f64::recip)
    }

    /// The most nodes in any one box.
    pub fn fullest_box(&self) -> usize {
        self.boxes().map(<[NodeIndex]>::len).max().unwrap_or(0)
    }
}
