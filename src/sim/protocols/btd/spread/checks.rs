//! In each SSF run of the spreading, a sender must reach all its neighbours.

use std::collections::BTreeMap;

use super::BtdMessage;
use super::narration::SPREADING_REACHES_NEIGHBOURS;
use crate::sim::node::prelude::*;
use crate::sim::protocols::btd::node::Btd;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::World;

/// For each sender, the neighbours that have missed all its transmissions in this SSF run.
#[derive(Clone, Debug, Default)]
pub struct Deliveries(BTreeMap<NodeIndex, Vec<NodeIndex>>);

impl Deliveries {
    pub fn watch(&mut self, world: &World<Btd>, journal: &mut Journal) {
        let spreads = |message: &BtdMessage| matches!(message, BtdMessage::Spread { .. });
        if !world.messages.iter().any(spreads) || journal.is_broken(&SPREADING_REACHES_NEIGHBOURS) {
            return;
        }
        let (round, mut at_fault, mut cause) = (world.round, Vec::new(), None);
        let sent = world.transmitters.iter().zip(world.messages);
        for (&sender, _) in sent.filter(|sent| spreads(sent.1)) {
            let traversal = world.nodes[sender].traversal.as_ref();
            let Some(spreader) = traversal.and_then(|own| own.spreader.as_ref()) else { continue };
            let schedule = spreader.schedule(world.plan);
            let mut unreached: Vec<NodeIndex> = world.missers(sender).collect();
            let before = self.0.remove(&sender).unwrap_or_default();
            if !unreached.is_empty() && schedule.is_repeat(spreader.me, round) {
                unreached.retain(|node| before.contains(node));
            }
            let Some(&first) = unreached.first() else { continue };
            if schedule.is_last_try(spreader.me, round) {
                cause.get_or_insert_with(|| world.miss(sender, first));
                at_fault.extend(unreached.into_iter().chain([sender]));
            } else {
                self.0.insert(sender, unreached);
            }
        }
        journal.blame(&SPREADING_REACHES_NEIGHBOURS, round, world.network.labels(at_fault), cause);
    }

    pub fn heap_bytes(&self) -> usize {
        self.0.values().map(|nodes| size_of_val(nodes) + size_of_val(&**nodes)).sum()
    }
}
