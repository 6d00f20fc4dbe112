//! Push (Push-Messages): in each iteration every backbone node has one slot, by its rank in its
//! box, and sends the oldest unpushed rumour that it held when the iteration began.

use super::composed::{Routine, Stage, Tick};
use super::member::Member;
use super::message::{BoxMessage, Says};
use super::pseudocode;
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Steps};
use crate::sim::node::report::Inspection;
use crate::sim::schedule::Cue;
use crate::sim::schedule::{Matrix, Pattern, Slots};
use crate::sim::{Label, Round};

pub static PUSH: PhaseKind = PhaseKind {
    name: "push",
    title: "Push",
    purpose: "Each backbone node passes on one new rumour in each iteration, so the rumours follow \
              one another through the network like a pipeline.",
    routine: false,
    goal: Goal::AllInformed,
    code: pseudocode::PUSH,
};

#[derive(Clone, Copy)]
pub struct Push {
    slots: Slots,
    /// W: the slots of an iteration.
    width: u64,
}

impl Push {
    pub fn after(previous: Slots, iterations: u64, width: u64) -> Self {
        Self { slots: previous.then(iterations * width), width }
    }
}

impl Stage for Push {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn phase(&self) -> PlannedPhase {
        let (length, count) =
            (self.width * self.slots.slot_length(), self.slots.count / self.width);
        PlannedPhase::of(&PUSH, Steps { name: "Push iteration", length, count })
    }

    fn cue(&self, round: Round) -> Cue {
        let rank = self.slots.slot_at(round).unwrap_or(0) % self.width + 1;
        let activity = format!("Slot {rank} of {}: one backbone node of each box", self.width);
        let matrix = Matrix::of_slots(Pattern::Ranks(self.width), self.slots, round);
        Cue { matrix: Some(matrix), ..Cue::in_slots(activity, self.slots, round) }
    }

    fn routine(&self, _me: &Member) -> Option<Box<dyn Routine>> {
        Some(Box::new(Pushing { stage: *self, pushed: 0, held: 0, ripe: 0, all_ripe_from: 0 }))
    }
}

#[derive(Clone)]
struct Pushing {
    stage: Push,
    /// These three count its rumours, oldest first.
    pushed: usize,
    held: usize,
    /// Those that it held when the iteration before `all_ripe_from` began.
    ripe: usize,
    all_ripe_from: u64,
}

impl Pushing {
    fn next_transmission(&self, me: &Member, after: Round) -> Option<Round> {
        let Push { slots, width } = self.stage;
        if self.pushed == self.held {
            return None;
        }
        let rank = me.rank().filter(|&rank| rank < width)?;
        let soonest = slots.first_after(after, me.turn).saturating_sub(rank).div_ceil(width);
        let iteration =
            if self.pushed < self.ripe { soonest } else { soonest.max(self.all_ripe_from) };
        slots.round(iteration * width + rank, me.turn)
    }
}

impl Routine for Pushing {
    fn slots(&self) -> Slots {
        self.stage.slots
    }

    fn next_turn(&self, me: &Member, now: Tick) -> Option<Round> {
        if now.round < self.stage.slots.start {
            return Some(self.stage.slots.start);
        }
        self.next_transmission(me, now.round)
    }

    fn transmit(&mut self, me: &mut Member, now: Tick) -> Option<Says> {
        self.next_transmission(me, now.round - 1).filter(|&due| due == now.round)?;
        self.pushed += 1;
        Some(Says::Push { rumour: now.rumours.all()[self.pushed - 1] })
    }

    /// Only a new rumour matters, and no stage follows.
    fn can_ignore(&self, _me: &Member, _from: Label, _message: &BoxMessage) -> bool {
        true
    }

    fn conclude(&mut self, me: &mut Member, now: Tick) {
        if self.held < now.rumours.all().len() {
            let next_iteration =
                self.stage.slots.slot_at(now.round).map_or(0, |slot| slot / self.stage.width + 1);
            if next_iteration > self.all_ripe_from {
                (self.ripe, self.all_ripe_from) = (self.held, next_iteration);
            }
            self.held = now.rumours.all().len();
            if next_iteration > 0 {
                me.applied.note(now.round, pseudocode::KEEP);
            }
        }
    }

    fn inspect(&self, now: Tick, inspection: &mut Inspection) {
        inspection.list("not yet pushed", &now.rumours.all()[self.pushed..]);
    }

    fn uses_trees(&self) -> bool {
        false
    }
}
