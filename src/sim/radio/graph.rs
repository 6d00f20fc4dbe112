//! The communication graph: who is in range of whom, and the connected parts.

use std::ops::Range;

use super::error::SetupError;
use super::geometry::Point;
use super::limits::MAX_LINKS;
use crate::sim::NodeIndex;

pub const UNREACHED: u32 = u32::MAX;

#[derive(Debug)]
pub struct Graph {
    /// Every node's neighbours, ascending, one list after another.
    ends: Vec<u32>,
    /// Where each list starts, and where the last one ends.
    starts: Vec<u32>,
}

impl Graph {
    /// Links the positions, given in ranges, that are at most 1 apart.
    pub fn unit_disc(positions: &[Point]) -> Result<Self, SetupError> {
        let cell_of = |at: Point| (at.x.floor() as i64, at.y.floor() as i64);
        let mut placed: Vec<((i64, i64), u32, Point)> =
            (0..).zip(positions).map(|(node, &at)| (cell_of(at), node, at)).collect();
        placed.sort_unstable_by_key(|one| one.0);
        let (mut ends, mut starts): (Vec<u32>, Vec<u32>) = (Vec::new(), vec![0]);
        for (node, &at) in (0..).zip(positions) {
            let ((i, j), start) = (cell_of(at), ends.len());
            // The three cells of a column are side by side in the list.
            for i in i - 1..=i + 1 {
                let column = placed[placed.partition_point(|one| one.0 < (i, j - 1))..].iter();
                let near = column.take_while(|one| one.0 <= (i, j + 1));
                let others = near.filter(|one| one.1 != node && at.distance_squared(one.2) <= 1.0);
                ends.extend(others.map(|one| one.1));
            }
            if ends.len() > 2 * MAX_LINKS {
                return Err(SetupError::TooManyLinks);
            }
            ends[start..].sort_unstable();
            starts.push(ends.len() as u32);
        }
        Ok(Self { ends, starts })
    }

    #[inline]
    pub fn neighbours(
        &self,
        node: NodeIndex,
    ) -> impl ExactSizeIterator<Item = NodeIndex> + DoubleEndedIterator + '_ {
        self.ends[self.link_numbers(node)].iter().map(|&other| other as usize)
    }

    #[inline]
    pub fn neighbour(&self, node: NodeIndex, place: usize) -> NodeIndex {
        self.ends[self.starts[node] as usize + place] as usize
    }

    #[inline]
    pub fn link_numbers(&self, node: NodeIndex) -> Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    pub fn link_count(&self) -> usize {
        self.ends.len() / 2
    }

    pub fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    /// `u32::MAX` for a node in another part.
    pub fn hops_from(&self, node: NodeIndex) -> Vec<u32> {
        let mut hops: Vec<u32> = vec![UNREACHED; self.node_count()];
        self.search(node, self.node_count(), &mut hops);
        hops
    }

    /// The connected parts, each ascending, ordered by their first node.
    pub fn parts(&self) -> Vec<Vec<NodeIndex>> {
        let mut hops: Vec<u32> = vec![UNREACHED; self.node_count()];
        let mut parts: Vec<Vec<NodeIndex>> = Vec::new();
        for node in 0..self.node_count() {
            if hops[node] == UNREACHED {
                let mut part = self.search(node, self.node_count(), &mut hops);
                part.sort_unstable();
                parts.push(part);
            }
        }
        parts
    }

    /// Breadth-first search over unreached nodes; returns them in the order of their distance.
    /// It stops once it has found `most` nodes, which saves much in a dense network.
    pub fn search(&self, from: NodeIndex, most: usize, hops: &mut [u32]) -> Vec<NodeIndex> {
        hops[from] = 0;
        let mut order: Vec<NodeIndex> = vec![from];
        let mut done: usize = 0;
        while let Some(&node) = order.get(done).filter(|_| order.len() < most) {
            done += 1;
            for other in self.neighbours(node) {
                if hops[other] == UNREACHED {
                    hops[other] = hops[node] + 1;
                    order.push(other);
                }
            }
        }
        order
    }
}
