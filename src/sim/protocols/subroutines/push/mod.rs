//! Push (Push-Messages): in each iteration every backbone node has one slot, by its rank in its
//! box, and sends the oldest unpushed rumour that it held when the iteration began.

mod checks;
mod narration;

use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::radio::model::Without;

enum Action {
    Pushes(Rumour),
    Keeps,
}

#[derive(Clone)]
pub struct Push {
    slots: Slots,
    /// W: the slots of an iteration.
    width: u64,
    /// As printed, a node may send a rumour in the iteration in which it learns it.
    is_printed: bool,
    /// Without pipelining, a node sends one rumour in each stretch of so many iterations. Else 0.
    stretch: u64,
    /// How many of its rumours, oldest first, it has pushed.
    pushed: usize,
    /// It may send this many at once, and all that it `held` from iteration `all_ready_from` on.
    ready: usize,
    held: usize,
    all_ready_from: u64,
}

impl Push {
    /// Ours, in a network in which one rumour takes at most `crossing` iterations to reach everyone.
    pub fn after(previous: Slots, crossing: u64, width: u64, basics: Basics) -> Self {
        let (stretch, iterations) = match basics.without {
            Without::Pipelining => (crossing, crossing * basics.rumours),
            _ => (0, crossing + basics.rumours - 1),
        };
        let slots = previous.then(iterations * width);
        Self {
            slots,
            width,
            is_printed: false,
            stretch,
            pushed: 0,
            ready: 0,
            held: 0,
            all_ready_from: 0,
        }
    }

    /// Our Push or the printed one, for a network of this diameter.
    pub fn across(previous: Slots, diameter: u64, width: u64, basics: Basics) -> Self {
        let mut push = Self::after(previous, 2 * diameter + 2, width, basics);
        push.is_printed = basics.as_printed.push;
        if push.is_printed && push.stretch == 0 {
            push.slots = previous.then((diameter + 2 * basics.rumours) * width);
        }
        push
    }

    fn next_transmission(&self, me: &Member, after: Round) -> Option<Round> {
        if self.pushed == self.held {
            return None;
        }
        let rank = me.rank().filter(|&rank| rank < self.width)?;
        let soonest =
            self.slots.first_after(after, me.turn).saturating_sub(rank).div_ceil(self.width);
        let is_ready = self.is_printed || self.pushed < self.ready;
        let iteration = if is_ready { soonest } else { soonest.max(self.all_ready_from) };
        let iteration = iteration.max(self.pushed as u64 * self.stretch);
        self.slots.round(iteration * self.width + rank, me.turn)
    }
}

impl Subroutine for Push {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn start(&mut self, _me: &mut Member, now: &Now) {
        self.held = now.rumours.all().len();
    }

    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        self.next_transmission(me, now.round)
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>> {
        self.next_transmission(me, now.round - 1).filter(|&due| due == now.round)?;
        let rumour = now.rumours.all()[self.pushed];
        self.pushed += 1;
        Some(now.send(Payload::Push { rumour }, Action::Pushes(rumour)))
    }

    /// Only a new rumour matters.
    fn can_ignore(&self, _me: &Member, _from: Label, _message: &BoxMessage) -> bool {
        true
    }

    /// A new rumour waits for the next iteration.
    fn conclude(&mut self, _me: &mut Member, now: &Now) {
        if self.held < now.rumours.all().len() {
            let next = self.slots.slot_at(now.round).map_or(0, |slot| slot / self.width + 1);
            if next > self.all_ready_from {
                (self.ready, self.all_ready_from) = (self.held, next);
            }
            self.held = now.rumours.all().len();
            now.mention(Action::Keeps);
        }
    }
}
