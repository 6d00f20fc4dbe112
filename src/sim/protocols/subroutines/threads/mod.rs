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
    slots: Slots,
    ssf: Ssf,
    /// The slots of one step, for both threads together.
    step_slots: u64,
    /// The latest step in which the node was called; an empty one before the first.
    step: Slots,
    /// A root's part in this step's Thread 1.
    pairing: Option<Pairing>,
    walk: TreeWalk,
}

impl Threads {
    pub fn after(previous: Slots, ssf: Ssf, steps: u64) -> Self {
        let step_slots = 2 * Pairing::slots_needed(ssf).max(CALLING_SLOTS);
        let (slots, walk) = (previous.then(steps * step_slots), TreeWalk::new(Purpose::ThreadTwo));
        Self { slots, ssf, step_slots, step: slots.part(0, 0), pairing: None, walk }
    }

    fn step_at(&self, round: Round) -> Slots {
        let step = (round - self.slots.start - 1) / (self.step_slots * self.slots.slot_length());
        self.slots.part(step * self.step_slots, self.step_slots)
    }

    /// An awake node that is in no tree starts one, and each root takes part in both threads.
    fn begin_step(&mut self, me: &mut Member, now: &Now) {
        if me.tree.is_none() {
            me.start_tree();
            now.emit(EventKind::BecomesRoot, Action::BecomesRoot);
        }
        self.step = self.step_at(now.round + 1);
        let next = || Pairing::new(self.step.thread(0), self.ssf).following(self.pairing);
        self.pairing = me.is_root().then(next);
        self.walk.resume(me, calling_slots(self.step));
    }
}

fn calling_slots(step: Slots) -> Slots {
    step.thread(1).part(0, CALLING_SLOTS)
}

impl Subroutine for Threads {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn start(&mut self, me: &mut Member, now: &Now) {
        self.begin_step(me, now);
    }

    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        if me.tree.is_some() && !me.is_root() {
            return self.walk.next_turn();
        }
        let in_thread_one =
            self.pairing.as_ref().and_then(|pairing| pairing.next_transmission(me, now.round));
        earliest(in_thread_one, self.walk.next_turn()).or(Some(self.step.end()))
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>> {
        let is_thread_one = (now.round - self.slots.start) % 2 == 1;
        if is_thread_one {
            self.pairing.as_ref()?.transmit(me, now, Role::Root)
        } else {
            self.walk.transmit(me, now, calling_slots(self.step))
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
        self.walk.receive(me, now, calling_slots(self.step), from, message.payload);
    }

    /// Nearly all that a node hears in this phase is from another box, or a call to another node.
    fn can_ignore(&self, me: &Member, from: Label, message: &BoxMessage) -> bool {
        let concerns_me = message.home() == me.home
            && (me.is_root() || message.payload == Payload::Call { to: me.label });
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
