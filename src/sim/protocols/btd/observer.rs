//! Names BTD's phases, which end by messages, and checks its guarantees.

use std::collections::BTreeMap;

use super::Btd;
use super::plan::Stage;
use super::tokens::{Carrier, Census};
use super::traversal::Traversal;
use super::walk::Walk;
use crate::sim::node::guarantees::{
    FEW_INTERNAL_NODES, ONE_TOKEN_A_BOX, SMALLEST_TOKEN_DELIVERED, SURVIVORS_APART,
    TOKEN_AT_DESTINATION, TREE_SPANS, WALK_END_AGREED,
};
use crate::sim::node::phase::OPEN;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::{Observer, World};
use crate::sim::{Label, NodeIndex};

const MOST_INTERNAL_NODES_A_BOX: usize = 37;

#[derive(Clone, Debug, Default)]
pub struct BtdObserver {
    census: Census,
    /// The stage of the slowest token; `None` in stage 1.
    stage: Option<Stage>,
    /// The sender of each token in the running Smallest_Token.
    senders: BTreeMap<Label, Carrier>,
    /// In stage 1: sources that may still have a competing neighbour.
    contested: Vec<NodeIndex>,
}

impl Observer<Btd> for BtdObserver {
    fn after_round(&mut self, world: &World<Btd>, journal: &mut Journal) {
        let stage_may_have_changed = self.census.update(world, journal);
        if world.round <= world.plan.stage_one_end {
            self.watch_stage_one(world, journal);
        }
        let tokens_issued = world.round == world.plan.stage_one_end;
        if tokens_issued {
            self.check_survivors(world, journal);
        }
        if tokens_issued || world.plan.ends_smallest_token(world.round) {
            self.check_smallest_token(world, journal);
            let constructing = self.census.carriers().filter(|c| c.stage == Stage::Construct);
            self.senders = constructing.map(|carrier| (carrier.token, carrier)).collect();
        }
        if tokens_issued || stage_may_have_changed {
            self.follow_stage(world, journal);
        }
    }

    fn after_run(&mut self, world: &World<Btd>, journal: &mut Journal) {
        match self.stage {
            None | Some(Stage::Construct) => drop(check_tree(world, journal)),
            Some(Stage::Walk(walk)) if walk.synchronises() => check_agreement(world, walk, journal),
            Some(Stage::Walk(_) | Stage::Spread { .. }) => {}
        }
    }

    fn live_tokens(&self) -> usize {
        self.census.live_tokens()
    }

    fn heap_bytes(&self) -> usize {
        2 * self.census.heap_bytes() + size_of_val(&*self.contested)
    }
}

impl BtdObserver {
    fn watch_stage_one(&mut self, world: &World<Btd>, journal: &mut Journal) {
        if world.round == 0 {
            self.contested = world.network.sources().collect();
        }
        let competes =
            |node: NodeIndex| world.nodes[node].competing || world.nodes[node].traversal.is_some();
        let is_settled = |node: &mut NodeIndex| {
            !competes(*node) || !world.network.neighbours(*node).any(competes)
        };
        while self.contested.pop_if(is_settled).is_some() {}
        if self.contested.is_empty() {
            journal.open_goals(world.round).for_each(|phase| phase.goal_met = Some(world.round));
        }
    }

    fn follow_stage(&mut self, world: &World<Btd>, journal: &mut Journal) {
        // The parts of a disconnected network each have a winner. The run is as far as the slowest
        // of them, and lasts as long as the longest schedule.
        let stages = || self.census.carriers().map(|carrier| carrier.stage);
        let stage = match stages().min() {
            Some(Stage::Spread { .. }) => stages().max(),
            // Nodes that had their cue from the last walk spread even if it never gets home.
            None if self.stage == Some(Stage::Walk(Walk::Resynchronise)) => {
                Some(Stage::Spread { end: OPEN })
            }
            slowest => slowest,
        };
        let Some(stage) = stage.filter(|&stage| Some(stage) > self.stage) else { return };
        match self.stage.replace(stage) {
            None | Some(Stage::Construct) if stage > Stage::Construct => {
                journal.tree = Some(check_tree(world, journal).into());
            }
            Some(Stage::Walk(walk)) if walk.synchronises() => check_agreement(world, walk, journal),
            _ => {}
        }
        journal.begin_phase(world.round, world.plan.phase(stage, world.round));
    }

    fn check_survivors(&self, world: &World<Btd>, journal: &mut Journal) {
        let network = world.network;
        let survived = |node: NodeIndex| world.nodes[node].traversal.is_some();
        let holders = self.census.carriers().map(|carrier| carrier.node);
        let crowded = holders.filter(|&node| network.neighbours(node).any(survived));
        journal.check(&SURVIVORS_APART, world.round, network.labels(crowded));
    }

    /// The paper's properties (i), (ii) and (iii).
    fn check_smallest_token(&self, world: &World<Btd>, journal: &mut Journal) {
        let Some(smallest) = self.senders.values().next() else { return };
        let (network, round) = (world.network, world.round);
        let holders: Vec<Carrier> =
            self.census.carriers().filter(|c| self.senders.contains_key(&c.token)).collect();
        let at_destination = |holder: &Carrier| {
            self.senders[&holder.token].destination == Some(network.label(holder.node))
        };

        let strays = holders.iter().filter(|holder| !at_destination(holder));
        journal.check(&TOKEN_AT_DESTINATION, round, network.labels(strays.map(|stray| stray.node)));

        let boxes = network.by_box(holders.iter().map(|holder| holder.node));
        let crowded = boxes.into_iter().filter(|mates| mates.len() > 1).flatten();
        journal.check(&ONE_TOKEN_A_BOX, round, network.labels(crowded));

        if !holders.iter().any(|holder| holder.token == smallest.token && at_destination(holder)) {
            let ends = smallest.destination.into_iter().chain([network.label(smallest.node)]);
            journal.check(&SMALLEST_TOKEN_DELIVERED, round, ends.collect());
        }
    }
}

/// Returns the edges of the least source's tree.
fn check_tree(world: &World<Btd>, journal: &mut Journal) -> Vec<[Label; 2]> {
    let network = world.network;
    let root = network.sources().next().unwrap_or_default();
    let member = |node: NodeIndex| -> Option<&Traversal> {
        world.nodes[node].traversal.as_ref().filter(|own| own.token == network.label(root))
    };
    let mut edges: Vec<[Label; 2]> = Vec::new();
    let mut internal: Vec<NodeIndex> = Vec::new();
    let mut parents: Vec<usize> = vec![0; network.node_count()];
    parents[root] = 1;
    let mut stack: Vec<NodeIndex> = vec![root];
    while let Some(node) = stack.pop() {
        let children: &[Label] = member(node).map_or(&[], |own| &own.search.children);
        internal.extend(children.first().map(|_| node));
        edges.extend(children.iter().map(|&child| [network.label(node), child]));
        for child in children.iter().rev().filter_map(|&child| network.index_of(child)) {
            parents[child] += 1;
            if parents[child] == 1 {
                stack.push(child);
            }
        }
    }
    let astray = network.nodes().filter(|&node| parents[node] != 1);
    journal.check(&TREE_SPANS, world.round, network.labels(astray));
    let boxes = network.by_box(internal).into_iter();
    let crowded = boxes.filter(|mates| mates.len() > MOST_INTERNAL_NODES_A_BOX).flatten();
    journal.check(&FEW_INTERNAL_NODES, world.round, network.labels(crowded));
    edges
}

fn check_agreement(world: &World<Btd>, walk: Walk, journal: &mut Journal) {
    let expected = |node: NodeIndex| world.nodes[node].traversal.as_ref()?.expected_end;
    let wrong = world.network.nodes().filter(|&node| expected(node) != Some((walk, world.round)));
    journal.check(&WALK_END_AGREED, world.round, world.network.labels(wrong));
}
