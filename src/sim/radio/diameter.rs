//! The exact diameter, with as few searches of the whole network as will do.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::geometry::{Point, bounds};
use super::graph::{Graph, UNREACHED};
use crate::progress;
use crate::sim::NodeIndex;
use crate::words::grouped;

/// The starts that share one search, a bit for each.
const GROUP: usize = u64::BITS as usize;
/// The bounds get so many searches, and more while those cost little beside what is left to do.
const BOUNDING_SEARCHES: usize = 32;
const OPEN_NODES_A_SEARCH: usize = 256;

/// The diameter of the widest of the connected `parts`.
pub fn widest(graph: &Graph, positions: &[Point], parts: &[Vec<NodeIndex>]) -> u32 {
    let count: usize = graph.node_count();
    let mut hops: Vec<u32> = vec![UNREACHED; count];
    let (mut lower, mut upper) = (vec![0_u32; count], vec![u32::MAX; count]);
    let mut diameter: u32 = 0;
    for part in parts {
        // On a plain ring all nodes are alike, and nothing below would spare a search.
        if part.iter().all(|&node| graph.neighbours(node).len() == 2) {
            diameter = diameter.max(part.len() as u32 / 2);
            continue;
        }
        // Each search bounds every node's eccentricity by the triangle inequality, so few nodes stay
        // open (the method of Takes and Kosters). On a thick ring most do.
        let (mut open, mut searches): (Vec<NodeIndex>, usize) = (part.clone(), 0);
        while !open.is_empty() && searches < BOUNDING_SEARCHES + open.len() / OPEN_NODES_A_SEARCH {
            // Outlying nodes raise the diameter; central ones lower the upper bounds.
            let next = if searches % 2 == 0 {
                open.iter().max_by_key(|&&node| upper[node])
            } else {
                part.iter().filter(|&&v| lower[v] < upper[v]).min_by_key(|&&v| lower[v])
            };
            let order = graph.search(*next.unwrap_or(&open[0]), part.len(), &mut hops);
            let eccentricity = order.last().map_or(0, |&farthest| hops[farthest]);
            diameter = diameter.max(eccentricity);
            for node in order {
                let away = std::mem::replace(&mut hops[node], UNREACHED);
                lower[node] = lower[node].max(away).max(eccentricity - away);
                let sees_all = graph.neighbours(node).len() + 1 == part.len();
                let bound = if sees_all { eccentricity.min(1) } else { eccentricity + away };
                upper[node] = upper[node].min(bound);
            }
            open.retain(|&node| upper[node] > diameter);
            searches += 1;
        }
        diameter = diameter.max(most_hops_from(graph, positions, open, part.len()));
    }
    diameter
}

/// The most hops from any of `starts` to any node of their part, which has `part_size` nodes.
pub fn most_hops_from(
    graph: &Graph,
    positions: &[Point],
    mut starts: Vec<NodeIndex>,
    part_size: usize,
) -> u32 {
    gather_groups(&mut starts, positions);
    let left = AtomicUsize::new(starts.len().div_ceil(GROUP));
    let search = |group: &[NodeIndex]| {
        let left: usize = left.fetch_sub(1, Ordering::Relaxed);
        progress::offer(|| format!("counting hops, searches left: {}", grouped(left)));
        search_together(graph, group, part_size)
    };
    starts.par_chunks(GROUP).map(search).max().unwrap_or(0)
}

/// Orders the nodes so that those of each group stand close together.
fn gather_groups(nodes: &mut [NodeIndex], positions: &[Point]) {
    if nodes.len() > GROUP {
        let [low, high] = bounds(nodes.iter().map(|&node| positions[node]));
        let along = |at: Point| if high.x - low.x > high.y - low.y { at.x } else { at.y };
        let middle: usize = (nodes.len() / 2).next_multiple_of(GROUP);
        nodes.select_nth_unstable_by(middle, |&a, &b| {
            along(positions[a]).total_cmp(&along(positions[b]))
        });
        let (before, after) = nodes.split_at_mut(middle);
        gather_groups(before, positions);
        gather_groups(after, positions);
    }
}

/// A breadth-first search from each of `starts` at once. Those that are close together reach a node
/// after nearly the same number of hops, so they share most visits.
fn search_together(graph: &Graph, starts: &[NodeIndex], part_size: usize) -> u32 {
    // For each node, the starts that have reached it, and those that did so with this hop.
    let (mut reached, mut fresh) = (vec![0_u64; graph.node_count()], vec![0; graph.node_count()]);
    let mut front: Vec<(NodeIndex, u64)> =
        (0..).zip(starts).map(|(bit, &start)| (start, 1 << bit)).collect();
    front.iter().for_each(|&(start, bit)| reached[start] = bit);
    let (mut hops, mut missing, mut next) = (0, starts.len() * (part_size - 1), Vec::new());
    while missing > 0 {
        hops += 1;
        for (node, bits) in front.drain(..) {
            for other in graph.neighbours(node) {
                let new: u64 = bits & !reached[other];
                if new != 0 {
                    next.extend((fresh[other] == 0).then_some(other));
                    (reached[other], fresh[other]) = (reached[other] | new, fresh[other] | new);
                    missing -= new.count_ones() as usize;
                }
            }
            // This saves much in a dense network.
            if missing == 0 {
                break;
            }
        }
        front.extend(next.drain(..).map(|node| (node, std::mem::take(&mut fresh[node]))));
    }
    hops
}
