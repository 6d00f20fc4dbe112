//! The two threads of the `own-coordinates` setting, which share each step's rounds.
//!
//! Thread 1, in odd rounds, is one pairing step among the roots, so each box's trees merge. In
//! Thread 2, in even rounds, each root has seven members speak. That wakes their neighbours, and
//! once every box has one root it is free of interference, so all neighbours become known.

mod checks;
mod narration;

use super::pairing::{Pairing, Role};
use super::tree_walk::{Purpose, TreeWalk};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

/// Seven calls and their answers.
const CALLING_SLOTS: u64 = 14;

enum Action {
    BecomesRoot,
    NotesNeighbour(Label),
}

#[derive(Clone)]
pub struct Threads {
    /// Of one round each, as the threads may have different δ.
    slots: Slots,
    /// Thread 1's.
    family: Family,
    /// Thread 2's δ.
    dilution: u64,
    /// The rounds of one step, for both threads together.
    step_length: Round,
    /// The latest step in which the node was called; an empty one before the first.
    step: Slots,
    /// A root's part in this step's Thread 1.
    pairing: Option<Pairing>,
    /// Its next transmission there. It is kept, as each call and answer of Thread 2 would ask.
    pairs_at: Option<Round>,
    walk: TreeWalk,
}

impl Threads {
    /// docs/protocols.md says why 5n + 1 steps are enough.
    pub fn after(previous: Slots, basics: Basics) -> Self {
        let (family, dilution) =
            (Family::new(Job::ThreadOne, basics.max_label, &basics), basics.delta());
        let pairing: Round = Pairing::slots_needed(family.ssf) * family.delta().pow(2);
        let step_length = 2 * pairing.max(CALLING_SLOTS * dilution.pow(2));
        let slots = previous.then_under(1).then((5 * basics.nodes + 1) * step_length);
        let (step, walk) = (slots.part(0, 0), TreeWalk::new(Purpose::ThreadTwo));
        Self { slots, family, dilution, step_length, step, pairing: None, pairs_at: None, walk }
    }

    fn step_at(&self, round: Round) -> Slots {
        let step = (round - self.slots.start - 1) / self.step_length;
        self.slots.part(step * self.step_length, self.step_length)
    }

    fn pairing_in(&self, step: Slots) -> Pairing {
        Pairing::new(step.thread(0, self.family.delta()), self.family.ssf)
    }

    fn calling_slots(&self, step: Slots) -> Slots {
        step.thread(1, self.dilution).part(0, CALLING_SLOTS)
    }

    fn plan_thread_one(&mut self, me: &Member, now: &Now) {
        self.pairs_at = self.pairing.as_ref().and_then(|it| it.next_transmission(me, now.round));
    }

    /// An awake node that is in no tree starts one, and each root takes part in both threads.
    fn begin_step(&mut self, me: &mut Member, now: &Now) {
        if me.tree.is_none() {
            me.start_tree();
            now.emit(EventKind::BecomesRoot, Action::BecomesRoot);
        }
        self.step = self.step_at(now.round + 1);
        let next = || self.pairing_in(self.step).following(self.pairing);
        self.pairing = me.is_root().then(next);
        self.plan_thread_one(me, now);
        self.walk.resume(me, self.calling_slots(self.step));
    }
}

impl Subroutine for Threads {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn start(&mut self, me: &mut Member, now: &Now) {
        self.begin_step(me, now);
    }

    fn next_turn(&self, me: &Member, _now: &Now) -> Option<Round> {
        if me.tree.is_some() && !me.is_root() {
            return self.walk.next_turn();
        }
        earliest(self.pairs_at, self.walk.next_turn()).or(Some(self.step.end()))
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>> {
        let is_thread_one = (now.round - self.slots.start) % 2 == 1;
        if is_thread_one {
            self.pairs_at.filter(|&due| due == now.round)?;
            self.plan_thread_one(me, now);
            self.pairing.as_ref()?.hello_or_pick(me, now, Role::Root)
        } else {
            self.walk.transmit(me, now, self.calling_slots(self.step))
        }
    }

    /// Whoever it hears, in either thread, is a neighbour.
    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        if now.round > self.step.end() {
            self.step = self.step_at(now.round);
        }
        if me.note_neighbour(from, message.home()) {
            now.note(Action::NotesNeighbour(from));
        }
        if let Some(pairing) = &mut self.pairing {
            pairing.receive(me, now, from, message);
        }
        self.walk.receive(me, now, self.calling_slots(self.step), from, message.payload);
    }

    /// Nearly all that a node hears in this phase is from another box, or a call to another node.
    fn can_ignore(&self, me: &Member, from: Label, message: &BoxMessage) -> bool {
        let concerns_me = message.home() == me.home
            && (me.is_root() || matches!(message.payload, Payload::Call { to } if to == me.label));
        !concerns_me && me.tree.is_some() && me.knows(from)
    }

    /// A node never leaves the trees or forgets a neighbour, and a sender stays in its box.
    fn can_tune_out(&self, me: &Member, message: &BoxMessage) -> bool {
        message.home() != me.home
    }

    /// Pairs merge at the end of a step, and the root then starts its calls afresh.
    fn conclude(&mut self, me: &mut Member, now: &Now) {
        if now.round != self.step.end() {
            return;
        }
        if let Some(pairing) = self.pairing.filter(|pairing| pairing.partner.is_some()) {
            pairing.merge(me, now);
            self.walk.start_over(me);
        }
        if now.round < self.slots.end() {
            self.begin_step(me, now);
        }
    }
}
