//! Construct-Backbone, for nodes that have learnt their neighbours. In one roll call each member
//! says in which directions it has neighbours; the least for each direction is its sender.

use super::announce::{self, Announcer};
use super::composed::{Routine, Stage, Tick};
use super::member::Member;
use super::message::{Answer, BoxMessage, Says};
use super::pseudocode;
use super::tree_walk::{Content, TreeWalk};
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Steps};
use crate::sim::node::report::Inspection;
use crate::sim::radio::grid::Direction;
use crate::sim::schedule::Cue;
use crate::sim::schedule::Slots;
use crate::sim::{Label, Round};

pub static ROLL_CALL: PhaseKind = PhaseKind {
    name: "roll-call",
    title: "Roll call",
    purpose: "Each node tells its box in which directions it has neighbours. The least label for \
              each direction will be the sender.",
    routine: true,
    goal: Goal::Observed("every node has answered"),
    code: pseudocode::ROLL_CALL,
};

pub static ANNOUNCEMENTS: PhaseKind = PhaseKind {
    name: "announcements",
    title: "Announce",
    purpose: "Direction by direction, each sender names its receiver, and the receiver tells its own box.",
    code: pseudocode::ANNOUNCEMENTS,
    ..super::waves::WAVES
};

pub struct RollCall(Slots);

impl RollCall {
    pub fn after(previous: Slots, nodes: u64) -> Self {
        Self(previous.then(2 * nodes))
    }
}

impl Stage for RollCall {
    fn slots(&self) -> Slots {
        self.0
    }

    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&ROLL_CALL, Steps::of_slots(self.0))
    }

    fn cue(&self, round: Round) -> Cue {
        Cue::in_slots("Calls and answers", self.0, round)
    }

    fn routine(&self, _me: &Member) -> Option<Box<dyn Routine>> {
        Some(Box::new(Answering { slots: self.0, walk: TreeWalk::default() }))
    }
}

#[derive(Clone)]
struct Answering {
    slots: Slots,
    walk: TreeWalk,
}

impl Routine for Answering {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn next_turn(&self, _me: &Member, now: Tick) -> Option<Round> {
        if now.round < self.slots.start { Some(self.slots.start) } else { self.walk.next_turn() }
    }

    fn transmit(&mut self, me: &mut Member, now: Tick) -> Option<Says> {
        let content = || Content { directions: Some(me.directions()), ..Content::default() };
        self.walk.transmit(me, self.slots, now.round, content)
    }

    fn receive(&mut self, me: &mut Member, now: Tick, from: Label, message: BoxMessage) {
        self.walk.receive(me, self.slots, now.round, from, message.says);
        if let Says::Answer(Answer { directions: Some(theirs), .. }) = message.says
            && message.home() == me.home
            && from < me.label
        {
            me.chosen_directions &= !theirs;
            me.applied.note(now.round, pseudocode::YIELD);
        }
    }

    fn inspect(&self, _now: Tick, inspection: &mut Inspection) {
        self.walk.inspect(inspection);
    }

    fn conclude(&mut self, me: &mut Member, now: Tick) {
        if now.round == self.slots.start {
            me.recognise_leader();
            me.chosen_directions = me.directions();
            self.walk.start_over(me);
            self.walk.resume(me, self.slots);
        }
    }
}

pub struct Announcements(Slots);

impl Announcements {
    pub fn after(previous: Slots) -> Self {
        Self(previous.then(Direction::COUNT * announce::SLOTS))
    }
}

fn slots_for(direction: Direction, all: Slots) -> Slots {
    all.part(direction.number() * announce::SLOTS, announce::SLOTS)
}

impl Stage for Announcements {
    fn slots(&self) -> Slots {
        self.0
    }

    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&ANNOUNCEMENTS, Steps::of_slots(self.0))
    }

    fn cue(&self, round: Round) -> Cue {
        let direction = Direction::numbered(self.0.slot_at(round).unwrap_or(0) / announce::SLOTS);
        Announcer::cue(slots_for(direction, self.0), direction, round)
    }

    fn routine(&self, _me: &Member) -> Option<Box<dyn Routine>> {
        Some(Box::new(Announcing { slots: self.0, announcer: Announcer::default() }))
    }
}

#[derive(Clone)]
struct Announcing {
    slots: Slots,
    announcer: Announcer,
}

impl Routine for Announcing {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn next_turn(&self, me: &Member, now: Tick) -> Option<Round> {
        if now.round < self.slots.start {
            return (me.chosen_directions != 0).then_some(self.slots.start);
        }
        self.announcer.next_turn()
    }

    fn transmit(&mut self, me: &mut Member, now: Tick) -> Option<Says> {
        self.announcer.transmit(me, now.round)
    }

    fn receive(&mut self, me: &mut Member, now: Tick, from: Label, message: BoxMessage) {
        self.announcer.receive(me, self.slots, now.round, from, message);
    }

    fn conclude(&mut self, me: &mut Member, now: Tick) {
        if now.round == self.slots.start {
            for direction in Direction::all().filter(|way| me.chosen_directions & way.bit() != 0) {
                self.announcer.become_sender(me, direction, slots_for(direction, self.slots));
            }
        }
    }

    fn uses_trees(&self) -> bool {
        false
    }
}
