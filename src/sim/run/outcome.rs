//! Who was not reached when a run ended, and why.

use std::fmt;

use super::simulation::Simulation;
use crate::sim::node::guarantees::{ALL_INFORMED, Breach};
use crate::sim::{Label, NodeIndex};

/// Nodes that lack a rumour for the same reason.
#[derive(Clone, Debug, PartialEq)]
pub struct Shortfall {
    pub nodes: Vec<Label>,
    pub cause: Cause,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Cause {
    /// No path leads to them from any source.
    NoSourceInReach,
    /// Their part of the network has some sources, but not all.
    SomeSourcesCutOff,
    /// A path was there, but a guarantee broke.
    Broken(Breach),
    /// A path was there, and the schedule ran out.
    OutOfTime,
}

impl fmt::Display for Cause {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSourceInReach => {
                formatter.write_str("the network is disconnected, and no source has a path there")
            }
            Self::SomeSourcesCutOff => formatter
                .write_str("the network is disconnected, and some sources have no path there"),
            Self::Broken(Breach { guarantee, round, .. }) => {
                write!(formatter, "the guarantee {} broke in round {round}", guarantee.name)
            }
            Self::OutOfTime => formatter.write_str("the schedule ended first"),
        }
    }
}

pub fn shortfalls(run: &dyn Simulation) -> Vec<Shortfall> {
    let network = &run.setup().network;
    let all = network.rumour_count();
    let first_breach = run.journal().broken.iter().find(|breach| *breach.guarantee != ALL_INFORMED);
    let mut shortfalls: Vec<Shortfall> = Vec::new();
    for part in network.parts() {
        let lacks = |&node: &NodeIndex| run.rumours(node).all().len() < all;
        let nodes = network.labels(part.iter().copied().filter(lacks));
        let cause = match part.iter().map(|&node| run.rumours(node).own().len()).sum::<usize>() {
            0 => Cause::NoSourceInReach,
            within if within < all => Cause::SomeSourcesCutOff,
            _ => first_breach.cloned().map_or(Cause::OutOfTime, Cause::Broken),
        };
        match shortfalls.iter_mut().find(|known| known.cause == cause) {
            Some(known) => known.nodes.extend(nodes),
            None if nodes.is_empty() => {}
            None => shortfalls.push(Shortfall { nodes, cause }),
        }
    }
    for shortfall in &mut shortfalls {
        shortfall.nodes.sort_unstable();
    }
    shortfalls
}
