//! Collect (Gran-Independent-Collect-Info): k − 1 pairing steps among the sources. The closest
//! pair always merges, so one root is left in each box that has a source.

use super::member::Member;
use super::message::{BoxMessage, Says};
use super::message_tree::{ADOPT, ONE_TREE, ONE_TREE_A_BOX, RETIRE, check_trees, split_sources};
use super::pairing::{HELLO, NOTE_NEAREST, PAIR, PICK, Pairing};
use super::printed_collect::PrintedCollect;
use super::stage::{Overview, Routine, Stage};
use crate::sim::node::knowledge::Basics;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{PhaseKind, PlannedPhase, Steps};
use crate::sim::node::report::Inspection;
use crate::sim::run::journal::Journal;
use crate::sim::schedule::{Cue, Slots, Ssf};
use crate::sim::{Label, Round};

static COLLECT: PhaseKind = PhaseKind {
    name: "collect",
    title: "Collect",
    purpose: "The sources of a box pair off, and the larger label of each pair retires under the \
              smaller, until one root speaks for them all.",
    routine: false,
    goal: ONE_TREE,
    guarantees: &[&ONE_TREE_A_BOX],
    code: &[
        (0, "each root, k − 1 times:"),
        (1, HELLO),
        (2, NOTE_NEAREST),
        (1, PICK),
        (2, PAIR),
        (1, ADOPT),
        (1, RETIRE),
    ],
    paper: "Section 3.1, Gran-Independent-Collect-Info",
    departure: "In the paper a source retires on hearing any smaller label. The smaller may never hear \
                it in return, and its rumour is then lost, so here two must pick each other first.",
};

/// Ours, or the paper's own.
pub fn collect(previous: Slots, ssf: Ssf, basics: Basics) -> Box<dyn Stage> {
    if basics.as_printed.retire {
        Box::new(PrintedCollect::after(previous, ssf, basics.rumours))
    } else {
        Box::new(Collect::after(previous, ssf, basics.rumours))
    }
}

#[derive(Clone, Copy)]
struct Collect {
    slots: Slots,
    ssf: Ssf,
    steps: u64,
}

impl Collect {
    fn after(previous: Slots, ssf: Ssf, rumours: u64) -> Self {
        let steps = rumours - 1;
        Self { slots: previous.then(steps * Pairing::slots_needed(ssf)), ssf, steps }
    }

    fn step_length(&self) -> Round {
        Pairing::slots_needed(self.ssf) * self.slots.slot_length()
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
        let length = self.step_length();
        PlannedPhase::of(&COLLECT, Steps { name: "pairing step", length, count: self.steps })
    }

    fn cue(&self, round: Round) -> Cue {
        Pairing::cue(self.slots, self.ssf, "Only roots take part in a pairing step.", round)
    }

    fn routine(&self, me: &Member) -> Option<Box<dyn Routine>> {
        me.tree?;
        Some(Box::new(Collecting { stage: *self, step: 0, pairing: self.pairing(0) }))
    }

    /// Trees change only between steps.
    fn goal_holds(&self, all: &Overview) -> bool {
        (all.round - self.slots.start).is_multiple_of(self.step_length())
            && split_sources(all).is_empty()
    }

    fn promises_delivery(&self, _says: Says) -> bool {
        false
    }

    fn check_end<'a>(&self, all: &'a Overview, journal: &'a mut Journal) {
        check_trees(all, journal)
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
    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        Some(self.pairing?.next_turn(me, now.round))
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Says>> {
        self.pairing?.transmit(me, now, || {
            "It is a source that has not retired, and so a root. Its box must end up with one \
             root, and it cannot know who the others are. Those that hear each other will pair off."
                .to_owned()
        })
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        if let Some(pairing) = &mut self.pairing {
            pairing.receive(me, now, from, message);
        }
    }

    fn conclude(&mut self, me: &mut Member, now: &Now) {
        if let Some(pairing) = self.pairing.filter(|pairing| pairing.slots.end() == now.round) {
            pairing.merge(me, now);
            self.step += 1;
            let next = self.stage.pairing(self.step).filter(|_| me.is_root());
            self.pairing = next.map(|next| next.following(Some(pairing)));
        }
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        if let Some(pairing) = &self.pairing {
            pairing.inspect(inspection);
        }
    }
}
