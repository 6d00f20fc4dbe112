//! The two threads of the `own-coordinates` setting, which share each step's rounds.
//!
//! Thread 1, in odd rounds, is one pairing step among the roots, so each box's trees merge. In
//! Thread 2, in even rounds, each root has seven members speak. That wakes their neighbours, and
//! once every box has one root it is free of interference, so all neighbours become known.

use super::composed::{Routine, Stage, Tick};
use super::member::Member;
use super::message::{BoxMessage, Says};
use super::pairing::Pairing;
use super::pseudocode;
use super::tree_walk::{Content, TreeWalk};
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Steps};
use crate::sim::node::protocol::earliest;
use crate::sim::node::report::Inspection;
use crate::sim::schedule::Cue;
use crate::sim::schedule::{Slots, Ssf};
use crate::sim::{Label, Round};

/// Seven calls and their answers.
const CALLING_SLOTS: u64 = 14;

pub static THREADS: PhaseKind = PhaseKind {
    name: "threads",
    title: "Two threads",
    purpose: "Odd rounds merge the trees of each box. In even rounds each root has its members \
              speak in turn, which wakes their neighbours and tells them who is near.",
    routine: false,
    goal: Goal::Observed("every box has one root and every node knows its neighbours"),
    code: pseudocode::THREADS,
};

#[derive(Clone, Copy)]
pub struct Threads {
    slots: Slots,
    ssf: Ssf,
    /// Of both threads together.
    step_slots: u64,
}

impl Threads {
    pub fn after(previous: Slots, ssf: Ssf, steps: u64) -> Self {
        let step_slots = 2 * Pairing::slots_needed(ssf).max(CALLING_SLOTS);
        Self { slots: previous.then(steps * step_slots), ssf, step_slots }
    }

    fn step_length(&self) -> Round {
        self.step_slots * self.slots.slot_length()
    }

    /// The step to which `round` belongs.
    fn step_at(&self, round: Round) -> Slots {
        let step = (round - self.slots.start - 1) / self.step_length();
        self.slots.part(step * self.step_slots, self.step_slots)
    }
}

fn calling_slots(step: Slots) -> Slots {
    step.thread(1).part(0, CALLING_SLOTS)
}

impl Stage for Threads {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn phase(&self) -> PlannedPhase {
        let count = self.slots.count / self.step_slots;
        PlannedPhase::of(&THREADS, Steps { name: "step", length: self.step_length(), count })
    }

    fn cue(&self, round: Round) -> Cue {
        let step = self.step_at(round);
        let (pairing, calling) =
            (Pairing::new(step.thread(0), 0, self.ssf).slots, calling_slots(step));
        let cue = match (pairing.slot_at(round), calling.slot_at(round)) {
            (Some(_), _) => Pairing::cue(pairing, self.ssf, round),
            (_, Some(slot)) => Cue::in_slots(
                if slot % 2 == 0 { "Roots call" } else { "Members answer" },
                calling,
                round,
            ),
            (None, None) => {
                Cue { activity: "Waiting for the other thread".to_owned(), ..Cue::default() }
            }
        };
        Cue { thread: Some(if step.thread(0).slot_at(round).is_some() { 1 } else { 2 }), ..cue }
    }

    fn routine(&self, _me: &Member) -> Option<Box<dyn Routine>> {
        let step = self.slots.part(0, 0);
        Some(Box::new(Threading {
            stage: *self,
            step,
            pairing: None,
            walk: TreeWalk::endless(),
            sent: 0,
        }))
    }
}

#[derive(Clone)]
struct Threading {
    stage: Threads,
    /// The latest step in which it has been touched; an empty one before the first.
    step: Slots,
    /// A root's part in this step's Thread 1.
    pairing: Option<Pairing>,
    walk: TreeWalk,
    /// How many of its rumours it has sent in Thread 2.
    sent: usize,
}

impl Threading {
    fn catch_up(&mut self, round: Round) {
        if round > self.step.end() {
            self.step = self.stage.step_at(round);
        }
    }
}

impl Routine for Threading {
    fn slots(&self) -> Slots {
        self.stage.slots
    }

    fn next_turn(&self, me: &Member, now: Tick) -> Option<Round> {
        if me.tree.is_some() && !me.is_root() {
            return self.walk.next_turn();
        }
        let in_thread_one =
            self.pairing.and_then(|pairing| pairing.next_transmission(me, now.round));
        earliest(in_thread_one, self.walk.next_turn()).or(Some(self.step.end()))
    }

    fn transmit(&mut self, me: &mut Member, now: Tick) -> Option<Says> {
        let in_thread_one = self.pairing.and_then(|pairing| pairing.transmit(me, now.round));
        in_thread_one.or_else(|| {
            self.walk.transmit(me, calling_slots(self.step), now.round, || {
                let rumour = now.rumours.all().get(self.sent).copied();
                self.sent += usize::from(rumour.is_some());
                Content { rumour, ..Content::default() }
            })
        })
    }

    fn receive(&mut self, me: &mut Member, now: Tick, from: Label, message: BoxMessage) {
        self.catch_up(now.round);
        if !me.knows(from) {
            me.note_neighbour(from, message.home());
            me.applied.note(now.round, pseudocode::NOTE_NEIGHBOUR);
        }
        if let Some(pairing) = &mut self.pairing {
            pairing.receive(me, now.round, from, message);
        }
        self.walk.receive(me, calling_slots(self.step), now.round, from, message.says);
    }

    /// Nearly all that a node hears in this stage is another box's routine, or a call to another.
    fn can_ignore(&self, me: &Member, from: Label, message: &BoxMessage) -> bool {
        let concerns_me = message.home() == me.home
            && (me.is_root() || message.says == Says::Call { to: me.label });
        !concerns_me && me.tree.is_some() && me.knows(from)
    }

    fn inspect(&self, _now: Tick, inspection: &mut Inspection) {
        if let Some(pairing) = &self.pairing {
            pairing.inspect(inspection);
        }
        self.walk.inspect(inspection);
    }

    /// Pairs take effect at the end of a step, and then any awake node that is in no tree founds one.
    fn conclude(&mut self, me: &mut Member, now: Tick) {
        if now.round != self.step.end() {
            return;
        }
        if let Some(partner) = self.pairing.take().and_then(|pairing| pairing.partner) {
            me.merge(&[partner], now.round);
            self.walk.start_over(me);
        }
        if now.round < self.stage.slots.end() {
            if me.tree.is_none() {
                me.found_tree();
                if now.round > self.stage.slots.start {
                    me.applied.note(now.round, pseudocode::FOUND_TREE);
                }
            }
            self.step = self.stage.step_at(now.round + 1);
            self.pairing =
                me.is_root().then(|| Pairing::new(self.step.thread(0), 0, self.stage.ssf));
            self.walk.resume(me, calling_slots(self.step));
        }
    }
}
