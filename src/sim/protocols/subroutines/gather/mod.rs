//! Gather (Gather-Message): each root walks its tree once, and every member answers with all its
//! own rumours. The whole box hears them. A call and a rumour take a slot each, so 2k suffice.

mod checks;
mod narration;

use super::tree_walk::{Purpose, TreeWalk};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

#[derive(Clone)]
pub struct Gather {
    slots: Slots,
    walk: TreeWalk,
}

impl Gather {
    pub fn after(previous: Slots, rumours: u64) -> Self {
        Self { slots: previous.then(2 * rumours), walk: TreeWalk::new(Purpose::Gather) }
    }
}

impl Subroutine for Gather {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn takes_part(&self, me: &Member) -> bool {
        me.tree.is_some()
    }

    fn start(&mut self, me: &mut Member, _now: &Now) {
        self.walk.start_over(me);
        self.walk.resume(me, self.slots);
    }

    fn next_turn(&self, _me: &Member, _now: &Now) -> Option<Round> {
        self.walk.next_turn()
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>> {
        self.walk.transmit(me, now, self.slots)
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        self.walk.receive(me, now, self.slots, from, message.payload);
    }
}
