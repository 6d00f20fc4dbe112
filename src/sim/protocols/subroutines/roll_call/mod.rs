//! The first half of Construct-Backbone, for nodes that have learnt their neighbours. Each member
//! says in which directions it has neighbours; the least for each direction is its sender.

mod checks;
mod narration;

use super::tree_walk::{Purpose, TreeWalk};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

enum Action {
    Leads,
    Yields { directions: u32, to: Label },
}

#[derive(Clone)]
pub struct RollCall {
    slots: Slots,
    walk: TreeWalk,
}

impl RollCall {
    pub fn after(previous: Slots, nodes: u64) -> Self {
        Self { slots: previous.then(2 * nodes), walk: TreeWalk::new(Purpose::RollCall) }
    }
}

impl Subroutine for RollCall {
    fn slots(&self) -> Slots {
        self.slots
    }

    /// A node takes itself for the sender in all its directions, until it hears otherwise.
    fn start(&mut self, me: &mut Member, now: &Now) {
        if me.recognise_leader() {
            now.note(Action::Leads);
        }
        me.chosen_directions = me.directions;
        self.walk.start_over(me);
        self.walk.resume(me, self.slots);
    }

    fn next_turn(&self, _me: &Member, _now: &Now) -> Option<Round> {
        self.walk.next_turn()
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>> {
        let sent = self.walk.transmit(me, now, self.slots)?;
        me.has_answered_roll_call |= matches!(sent.message, Payload::Answer(_));
        Some(sent)
    }

    /// It leaves a smaller box-mate every direction that they share.
    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        self.walk.receive(me, now, self.slots, from, message.payload);
        if let Payload::Answer(Answer { directions: Some(theirs), .. }) = message.payload
            && message.home() == me.home
            && from < me.label
            && me.chosen_directions & theirs != 0
        {
            now.note(Action::Yields { directions: me.chosen_directions & theirs, to: from });
            me.chosen_directions &= !theirs;
        }
    }
}
