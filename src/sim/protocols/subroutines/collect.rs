//! Collect (Gran-Independent-Collect-Info): k − 1 pairing steps among the sources. The closest
//! pair always merges, so one root is left in each box that has a source.

use super::composed::{Routine, Stage, Tick};
use super::member::Member;
use super::message::{BoxMessage, Says};
use super::pairing::Pairing;
use super::pseudocode;
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Steps};
use crate::sim::node::report::Inspection;
use crate::sim::schedule::Cue;
use crate::sim::schedule::{Slots, Ssf};
use crate::sim::{Label, Round};

pub static COLLECT: PhaseKind = PhaseKind {
    name: "collect",
    title: "Collect",
    purpose: "The sources of a box pair off, and the larger label of each pair retires under the \
              smaller, until one root speaks for them all.",
    routine: false,
    goal: Goal::Observed("each box's sources are in one tree"),
    code: pseudocode::COLLECT,
};

#[derive(Clone, Copy)]
pub struct Collect {
    slots: Slots,
    ssf: Ssf,
    steps: u64,
}

impl Collect {
    pub fn after(previous: Slots, ssf: Ssf, rumours: u64) -> Self {
        let steps = rumours - 1;
        Self { slots: previous.then(steps * Pairing::slots_needed(ssf)), ssf, steps }
    }

    fn pairing(&self, step: u64) -> Option<Pairing> {
        (step < self.steps).then(|| Pairing::new(self.slots, step, self.ssf))
    }
}

impl Stage for Collect {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn phase(&self) -> PlannedPhase {
        let length = Pairing::slots_needed(self.ssf) * self.slots.slot_length();
        PlannedPhase::of(&COLLECT, Steps { name: "pairing step", length, count: self.steps })
    }

    fn cue(&self, round: Round) -> Cue {
        Pairing::cue(self.slots, self.ssf, round)
    }

    fn routine(&self, me: &Member) -> Option<Box<dyn Routine>> {
        me.tree?;
        Some(Box::new(Collecting { stage: *self, step: 0, pairing: self.pairing(0) }))
    }
}

#[derive(Clone)]
struct Collecting {
    stage: Collect,
    step: u64,
    /// None once it has retired.
    pairing: Option<Pairing>,
}

impl Routine for Collecting {
    fn slots(&self) -> Slots {
        self.stage.slots
    }

    fn next_turn(&self, me: &Member, now: Tick) -> Option<Round> {
        Some(self.pairing?.next_turn(me, now.round))
    }

    fn transmit(&mut self, me: &mut Member, now: Tick) -> Option<Says> {
        self.pairing?.transmit(me, now.round)
    }

    fn receive(&mut self, me: &mut Member, now: Tick, from: Label, message: BoxMessage) {
        if let Some(rule) =
            self.pairing.as_mut().and_then(|pairing| pairing.receive(me, now.round, from, message))
        {
            me.applied.note(now.round, rule);
        }
    }

    fn inspect(&self, _now: Tick, inspection: &mut Inspection) {
        if let Some(pairing) = &self.pairing {
            pairing.inspect(inspection);
        }
    }

    fn conclude(&mut self, me: &mut Member, now: Tick) {
        if let Some(pairing) = self.pairing.filter(|pairing| pairing.slots.end() == now.round) {
            me.merge(pairing.partner.as_slice(), now.round);
            self.step += 1;
            self.pairing = self.stage.pairing(self.step).filter(|_| me.is_root());
        }
    }
}
