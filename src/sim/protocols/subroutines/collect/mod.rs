//! Collect (Gran-Independent-Collect-Info): k − 1 pairing steps among the sources. The closest
//! pair always merges, so one root is left in each box that has a source.

mod checks;
mod narration;

use std::sync::Arc;

use super::pairing::{Pairing, Role};
use super::printed_collect::PrintedCollect;
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

/// The first phase of a run: our Collect, or the printed one if the scenario asks for it.
pub fn collect(job: Job, ids: u64, basics: Basics) -> Arc<dyn Subroutine> {
    if basics.as_printed.retire {
        // Its naming slots have a speaker in each box, so it always needs the protocol's δ.
        return Arc::new(PrintedCollect::new(
            Family::new(Job::Collect, ids, &basics),
            basics.rumours,
        ));
    }
    let family = Family::new(job, ids, &basics);
    let count = (basics.rumours - 1) * Pairing::slots_needed(family.ssf);
    let slots = Slots::origin(family.delta()).then(count);
    Arc::new(Collect { slots, family, pairing: Some(Pairing::new(slots, family.ssf)) })
}

#[derive(Clone)]
struct Collect {
    slots: Slots,
    family: Family,
    /// `None` once it has retired.
    pairing: Option<Pairing>,
}

impl Subroutine for Collect {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn takes_part(&self, me: &Member) -> bool {
        me.tree.is_some()
    }

    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        Some(self.pairing?.next_turn(me, now.round))
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>> {
        self.pairing.as_ref()?.transmit(me, now, Role::Source)
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        if let Some(pairing) = &mut self.pairing {
            pairing.receive(me, now, from, message);
        }
    }

    /// After each step a pair merges, and whoever is still a root goes on to the next.
    fn conclude(&mut self, me: &mut Member, now: &Now) {
        if let Some(pairing) = self.pairing.filter(|pairing| pairing.slots.end() == now.round) {
            pairing.merge(me, now);
            self.pairing = me.is_root().then(|| pairing.next_step());
        }
    }
}
