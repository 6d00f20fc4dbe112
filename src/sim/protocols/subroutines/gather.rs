//! Gather (Gather-Message): each root walks its tree once, and every member answers with all its
//! own rumours. The whole box hears them. A call and a rumour take a slot each, so 2k suffice.

use super::composed::{Routine, Stage, Tick};
use super::member::Member;
use super::message::{BoxMessage, Says};
use super::pseudocode;
use super::tree_walk::{Content, TreeWalk};
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Steps};
use crate::sim::node::report::Inspection;
use crate::sim::schedule::Cue;
use crate::sim::schedule::Slots;
use crate::sim::{Label, Round};

pub static GATHER: PhaseKind = PhaseKind {
    name: "gather",
    title: "Gather",
    purpose: "Each root calls the sources of its tree one by one, and they say their rumours for \
              the whole box to hear.",
    routine: false,
    goal: Goal::Observed("every rumour has been said in its box"),
    code: pseudocode::GATHER,
};

pub struct Gather(Slots);

impl Gather {
    pub fn after(previous: Slots, rumours: u64) -> Self {
        Self(previous.then(2 * rumours))
    }
}

impl Stage for Gather {
    fn slots(&self) -> Slots {
        self.0
    }

    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&GATHER, Steps::of_slots(self.0))
    }

    fn cue(&self, round: Round) -> Cue {
        Cue::in_slots("Calls and answers", self.0, round)
    }

    fn routine(&self, me: &Member) -> Option<Box<dyn Routine>> {
        me.tree?;
        Some(Box::new(Gathering { slots: self.0, walk: TreeWalk::default(), sent: 0 }))
    }
}

#[derive(Clone)]
struct Gathering {
    slots: Slots,
    walk: TreeWalk,
    sent: usize,
}

impl Routine for Gathering {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn next_turn(&self, me: &Member, now: Tick) -> Option<Round> {
        if now.round < self.slots.start {
            return me.is_root().then_some(self.slots.start);
        }
        self.walk.next_turn()
    }

    fn transmit(&mut self, me: &mut Member, now: Tick) -> Option<Says> {
        self.walk.transmit(me, self.slots, now.round, || {
            let own = now.rumours.own();
            let rumour = own.get(self.sent).copied();
            self.sent += 1;
            Content { rumour, has_more: self.sent < own.len(), directions: None }
        })
    }

    fn receive(&mut self, me: &mut Member, now: Tick, from: Label, message: BoxMessage) {
        self.walk.receive(me, self.slots, now.round, from, message.says);
    }

    fn inspect(&self, _now: Tick, inspection: &mut Inspection) {
        self.walk.inspect(inspection);
    }

    fn conclude(&mut self, me: &mut Member, now: Tick) {
        if now.round == self.slots.start {
            self.walk.start_over(me);
            self.walk.resume(me, self.slots);
        }
    }
}
