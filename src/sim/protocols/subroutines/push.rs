//! Push (Push-Messages): in each iteration every backbone node has one slot, by its rank in its
//! box, and sends the oldest unpushed rumour that it held when the iteration began.

use super::backbone::{self, BACKBONE_CONNECTED, BACKBONE_DOMINATING, BACKBONE_SPARSE};
use super::member::Member;
use super::message::{BoxMessage, Says};
use super::stage::{HEARD_BY_ALL_NEIGHBOURS, Overview, Routine, Stage};
use crate::sim::node::guarantee::ALL_INFORMED;
use crate::sim::node::knowledge::Basics;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{Goal, PhaseKind, PlannedPhase, Steps};
use crate::sim::node::reason::{NOBODY_LEARNS, Reason, Rule};
use crate::sim::node::report::Inspection;
use crate::sim::run::journal::Journal;
use crate::sim::schedule::{Cue, Matrix, Pattern, Slots};
use crate::sim::{Label, Round};
use crate::words::ordinal;

const PUSH_RUMOUR: Rule = "in my slot, send the oldest unsent";
const KEEP: Rule = "keep any new rumour";

static PUSH: PhaseKind = PhaseKind {
    name: "push",
    title: "Push",
    purpose: "Each backbone node passes on one new rumour in each iteration, so the rumours follow \
              one another through the network like a pipeline.",
    routine: false,
    goal: Goal::AllInformed,
    guarantees: &[
        &BACKBONE_CONNECTED,
        &BACKBONE_DOMINATING,
        &BACKBONE_SPARSE,
        &HEARD_BY_ALL_NEIGHBOURS,
        &ALL_INFORMED,
    ],
    code: &[
        (0, "backbone nodes, in each iteration:"),
        (1, PUSH_RUMOUR),
        (2, "that I had when it began"),
        (0, KEEP),
    ],
    paper: "Section 3.1, Push-Messages",
    departure: "By choice, not as a repair. In the paper a node may pass on at once what it has just \
                heard, for D + 2k iterations. Here a rumour moves one hop an iteration, which is \
                easier to see and to prove, but needs more iterations.",
};

static PRINTED_PUSH: PhaseKind = PhaseKind {
    purpose: "As printed: each backbone node passes on one new rumour in each iteration, even one \
              that it has only just heard.",
    code: &[(0, "backbone nodes, in each iteration:"), (1, PUSH_RUMOUR), (0, KEEP)],
    departure: "",
    ..PUSH
};

#[derive(Clone, Copy)]
pub struct Push {
    slots: Slots,
    /// W: the slots of an iteration.
    width: u64,
    is_printed: bool,
}

impl Push {
    pub fn after(previous: Slots, iterations: u64, width: u64) -> Self {
        Self { slots: previous.then(iterations * width), width, is_printed: false }
    }

    /// Ours or the paper's own, for a network of this diameter.
    pub fn across(previous: Slots, diameter: u64, width: u64, basics: Basics) -> Self {
        let (is_printed, k) = (basics.as_printed.push, basics.rumours);
        let iterations = if is_printed { diameter + 2 * k } else { 2 * diameter + k + 1 };
        Self { is_printed, ..Self::after(previous, iterations, width) }
    }
}

impl Stage for Push {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn phase(&self) -> PlannedPhase {
        let (length, count) =
            (self.width * self.slots.slot_length(), self.slots.count / self.width);
        PlannedPhase::of(
            if self.is_printed { &PRINTED_PUSH } else { &PUSH },
            Steps { name: "iteration", length, count },
        )
    }

    fn cue(&self, round: Round) -> Cue {
        let rank = ordinal(self.slots.slot_at(round).unwrap_or(0) % self.width + 1);
        let activity = format!("A slot for each box's {rank} backbone node");
        let speakers = match self.is_printed {
            true => "A backbone node sends each rumour once.",
            false => {
                "A backbone node sends each rumour once, and none in the iteration in which it learns it."
            }
        };
        let matrix = Matrix::of_slots(Pattern::Ranks(self.width), self.slots, round);
        Cue { matrix: Some(matrix), ..Cue::in_slots(activity, speakers, self.slots, round) }
    }

    fn routine(&self, _me: &Member) -> Option<Box<dyn Routine>> {
        Some(Box::new(Pushing { stage: *self, pushed: 0, held: 0, ripe: 0, all_ripe_from: 0 }))
    }

    fn uses_trees(&self) -> bool {
        false
    }

    fn check_start<'a>(&self, all: &'a Overview, journal: &'a mut Journal) {
        backbone::check(all, journal)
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
        let Push { slots, width, is_printed } = self.stage;
        if self.pushed == self.held {
            return None;
        }
        let rank = me.rank().filter(|&rank| rank < width)?;
        let soonest = slots.first_after(after, me.turn).saturating_sub(rank).div_ceil(width);
        let iteration = if is_printed || self.pushed < self.ripe {
            soonest
        } else {
            soonest.max(self.all_ripe_from)
        };
        slots.round(iteration * width + rank, me.turn)
    }
}

impl Routine for Pushing {
    fn start(&mut self, _me: &mut Member, now: &Now) {
        self.held = now.rumours.all().len();
    }

    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        self.next_transmission(me, now.round)
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Says>> {
        self.next_transmission(me, now.round - 1).filter(|&due| due == now.round)?;
        let rumour = now.rumours.all()[self.pushed];
        self.pushed += 1;
        Some(now.send(Says::Push { rumour }, || {
            Reason::by(PUSH_RUMOUR)
                .does(format!("passes on rumour {rumour}"))
                .caption(format!("rumour {rumour}"))
                .because(format!(
                    "It is in the backbone, whose nodes send every rumour once, and rumour \
                     {rumour} is the oldest that it has not yet passed on."
                ))
                .if_no_news(NOBODY_LEARNS)
        }))
    }

    /// Only a new rumour matters.
    fn can_ignore(&self, _me: &Member, _from: Label, _message: &BoxMessage) -> bool {
        true
    }

    fn conclude(&mut self, _me: &mut Member, now: &Now) {
        if self.held < now.rumours.all().len() {
            let next_iteration =
                self.stage.slots.slot_at(now.round).map_or(0, |slot| slot / self.stage.width + 1);
            if next_iteration > self.all_ripe_from {
                (self.ripe, self.all_ripe_from) = (self.held, next_iteration);
            }
            self.held = now.rumours.all().len();
            now.follow(KEEP);
        }
    }

    fn inspect(&self, now: &Now, inspection: &mut Inspection) {
        inspection.list("not yet pushed", &now.rumours.all()[self.pushed..]);
    }
}
