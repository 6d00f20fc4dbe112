//! Stage 1 must leave no two neighbours competing.

use super::narration::SURVIVORS_APART;
use crate::sim::node::prelude::*;
use crate::sim::protocols::btd::node::Btd;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::World;

/// The sources that may still have a competing neighbour.
#[derive(Clone, Debug, Default)]
pub struct Contested(Vec<NodeIndex>);

impl Contested {
    /// For round 0 and the rounds of stage 1.
    pub fn watch(&mut self, world: &World<Btd>, journal: &mut Journal) {
        let (network, round) = (world.network, world.round);
        if round == 0 {
            self.0 = network.sources().collect();
        }
        let competes = |node: NodeIndex| {
            let Btd { competitor, traversal, .. } = &world.nodes[node];
            (competitor.is_some() || traversal.is_some()) && !world.disturbance.has_crashed(node)
        };
        let is_contested =
            |node: NodeIndex| competes(node) && network.neighbours(node).any(competes);
        while self.0.pop_if(|node| !is_contested(*node)).is_some() {}
        if self.0.is_empty() {
            journal.open_goals(round).for_each(|phase| phase.goal_met = Some(round));
        } else if round == world.plan.stage_one_end {
            let crowded = self.0.iter().copied().filter(|&node| is_contested(node));
            journal.check(&SURVIVORS_APART, round, network.labels(crowded));
        }
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.0)
    }
}
