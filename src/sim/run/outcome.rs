//! Who was not reached when a run ended, and why.

use std::collections::HashMap;
use std::fmt;

use fixedbitset::FixedBitSet;

use super::entry::Feature;
use super::incidents::Incident;
use super::losses::Loss;
use super::sandbox::NO_PROTOCOL;
use super::simulation::Simulation;
use crate::sim::node::event::{Mishap, Miss};
use crate::sim::node::phase::Goal;
use crate::sim::node::rumours::Rumour;
use crate::sim::{Label, NodeIndex, Round};
use crate::words::{self, capitalised, grouped};

/// Nodes that lack a rumour for the same reason.
#[derive(Clone, Debug, PartialEq)]
pub struct Shortfall {
    pub nodes: Vec<Label>,
    pub cause: Cause,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cause {
    /// No path leads to them from any source.
    NoSourceInReach,
    /// Their part of the network has some sources, but not all.
    SomeSourcesCutOff,
    /// The one token that could have finished never did.
    TokenLost(Label, Miss),
    /// They are the listener, or nodes to which it would have passed the rumour on.
    RumourLost(Rumour, Miss),
    /// No reception was lost, so the protocol itself left them out.
    NeverSent,
    /// The nodes trust to chance, and were still trying.
    OutOfTime,
    /// They crashed before they had every rumour.
    Crashed,
    /// No one lost reception explains it, but the run was disturbed from this round on.
    Disturbed(Round),
    Unknown,
}

impl Shortfall {
    pub fn sentences(&self) -> String {
        format!(
            "{}. That leaves {} uninformed.",
            capitalised(&self.cause.to_string()),
            words::nodes(&self.nodes)
        )
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let because = |mishap: Option<Mishap>| {
            mishap.map(|mishap| format!(" because {mishap}")).unwrap_or_default()
        };
        formatter.write_str(&match *self {
            Self::Crashed => "a node that has crashed hears nothing more".to_owned(),
            Self::Disturbed(round) => format!("the incidents changed the run from round {} on, and the protocol did not recover", grouped(round)),
            Self::NoSourceInReach => {
                "the network is disconnected, and not every part has a source".to_owned()
            }
            Self::SomeSourcesCutOff => {
                "the network is disconnected, and no rumour can leave the part that it starts in".to_owned()
            }
            Self::TokenLost(token, Miss { round, sender, listener, mishap, .. }) => format!(
                "node {listener} missed node {sender} in round {}{}, which lost the smallest token, {token}",
                grouped(round),
                because(mishap)
            ),
            Self::RumourLost(rumour, Miss { round, sender, listener, mishap, .. }) => format!(
                "node {listener} missed rumour {rumour} from node {sender} in round {}{}, and never heard it again",
                grouped(round),
                because(mishap)
            ),
            Self::NeverSent => "no reception was lost, but some rumour was never sent within their range".to_owned(),
            Self::OutOfTime => "the schedule ended first".to_owned(),
            Self::Unknown => {
                "receptions were lost, but which of them led to this is not known".to_owned()
            }
        })
    }
}

/// A sentence for each incident that came to nothing, in a run that is over.
pub fn idle_incidents(run: &dyn Simulation) -> Vec<String> {
    let tell = |incident: &Incident| {
        let has_struck = run.journal().struck.iter().any(|struck| struck.1 == *incident);
        let why = match (incident.round()?, incident) {
            (round, _) if round > run.round() => {
                format!("the run ends in round {}", grouped(run.round()))
            }
            (_, Incident::Lose { .. }) if !has_struck => "there is no such reception".to_owned(),
            _ => return None,
        };
        Some(format!("it changes nothing that {incident}: {why}"))
    };
    run.setup().incidents.iter().filter_map(tell).collect()
}

/// None before a run is over, and none in the sandbox.
pub fn at_the_end(run: &dyn Simulation) -> Vec<Shortfall> {
    match run.is_over() && *run.setup().protocol != NO_PROTOCOL {
        true => shortfalls(run),
        false => Vec::new(),
    }
}

pub fn shortfalls(run: &dyn Simulation) -> Vec<Shortfall> {
    if run.journal().informed_at.is_some() {
        return Vec::new();
    }
    let network = &run.setup().network;
    let all = network.rumour_count();
    let mut shortfalls: Vec<Shortfall> = Vec::new();
    for (count, part) in (1..).zip(network.parts()) {
        let lacks = |&node: &NodeIndex| run.rumours(node).all().len() < all;
        let nodes: Vec<NodeIndex> = part.iter().copied().filter(lacks).collect();
        let cause = match part.iter().map(|&node| run.rumours(node).own().len()).sum::<usize>() {
            0 => Cause::NoSourceInReach,
            within if within < all => Cause::SomeSourcesCutOff,
            _ => {
                shortfalls.extend(within_reach(run, &nodes));
                continue;
            }
        };
        match shortfalls.iter_mut().find(|known| known.cause == cause) {
            Some(known) => known.nodes.extend(network.labels(nodes)),
            None => shortfalls.push(Shortfall { nodes: network.labels(nodes), cause }),
        }
    }
    shortfalls.retain(|shortfall| !shortfall.nodes.is_empty());
    for shortfall in &mut shortfalls {
        shortfall.nodes.sort_unstable_by_key(|&label| label);
    }
    shortfalls
}

/// For uninformed `nodes` that have a path from every source.
fn within_reach(run: &dyn Simulation, nodes: &[NodeIndex]) -> Vec<Shortfall> {
    let (network, journal) = (&run.setup().network, run.journal());
    let mut losses = journal.losses.standing(|node, rumour| run.rumours(node).holds(rumour));
    losses.sort_unstable_by_key(|loss| (loss.round, loss.listener, loss.rumour));
    // Before the last phase, a rumour that a node fails to overhear is still to come.
    if journal.phases.iter().all(|phase| phase.kind.goal != Goal::AllInformed) {
        losses.clear();
    }
    let mut unexplained: FixedBitSet = nodes.iter().copied().collect();
    let mut left: usize = nodes.len();
    let mut traced: HashMap<Rumour, FixedBitSet> = HashMap::new();
    let mut shortfalls: Vec<Shortfall> = Vec::new();
    for loss in losses {
        if left == 0 {
            break;
        }
        let [sender, listener] = [loss.sender, loss.listener].map(|node| network.label(node));
        let traced: &mut FixedBitSet = traced.entry(loss.rumour).or_default();
        let mut deprived: Vec<NodeIndex> = downstream(run, loss, traced);
        deprived.retain(|&node| unexplained.contains(node));
        deprived.iter().for_each(|&node| unexplained.remove(node));
        left -= deprived.len();
        let miss = Miss { round: loss.round, sender, listener, loudest: None, mishap: loss.mishap };
        let cause = Cause::RumourLost(loss.rumour, miss);
        shortfalls.push(Shortfall { nodes: network.labels(deprived), cause });
    }
    let is_cut_off = |&node: &NodeIndex| {
        journal.first_disturbed.is_some() && run.disturbance().has_crashed(node)
    };
    let (crashed, unexplained): (Vec<NodeIndex>, Vec<NodeIndex>) =
        unexplained.ones().partition(is_cut_off);
    shortfalls.push(Shortfall {
        nodes: network.labels(unexplained),
        cause: match journal.smallest_token_lost() {
            Some((token, miss)) => Cause::TokenLost(token, miss),
            None if let Some(round) = journal.first_disturbed => Cause::Disturbed(round),
            None if run.setup().protocol.has(Feature::Chance) => Cause::OutOfTime,
            None if journal.failed_receptions == 0 => Cause::NeverSent,
            None => Cause::Unknown,
        },
    });
    shortfalls.push(Shortfall { nodes: network.labels(crashed), cause: Cause::Crashed });
    shortfalls
}

/// The listener, and those that lack the rumour and would have had it by way of the listener,
/// but for any that have been `traced` already.
fn downstream(run: &dyn Simulation, loss: Loss, traced: &mut FixedBitSet) -> Vec<NodeIndex> {
    let network = &run.setup().network;
    traced.grow(network.node_count());
    let mut claim = |&node: &NodeIndex| !traced.put(node) && !run.rumours(node).holds(loss.rumour);
    let mut reached: Vec<NodeIndex> = Vec::from_iter(Some(loss.listener).filter(&mut claim));
    let mut done: usize = 0;
    while let Some(&node) = reached.get(done) {
        done += 1;
        if run.relays(node) {
            reached.extend(network.neighbours(node).filter(&mut claim));
        }
    }
    reached
}
