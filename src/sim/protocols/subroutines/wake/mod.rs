//! Wake: in one slot, each root of the `local` setting wakes its box for the first wave.

mod checks;
pub mod narration;

use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

enum Action {
    WakesBox,
    JoinsWave,
    Leads,
}

/// The first time that a member announces anything to the box, it joins the next wave.
pub fn wake_box(me: &mut Member, now: &Now) {
    if me.box_woken.is_none() {
        me.box_woken = Some(now.round);
        now.note(Action::JoinsWave);
        if me.recognise_leader() {
            now.note(Action::Leads);
        }
    }
}

#[derive(Clone)]
pub struct Wake(Slots);

impl Wake {
    pub fn after(previous: Slots) -> Self {
        Self(previous.then(1))
    }
}

impl Subroutine for Wake {
    fn slots(&self) -> Slots {
        self.0
    }

    fn next_turn(&self, me: &Member, now: &Now) -> Option<Round> {
        self.0.round(0, me.turn).filter(|&round| me.is_root() && round > now.round)
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>> {
        self.0.round(0, me.turn).filter(|&round| me.is_root() && round == now.round)?;
        wake_box(me, now);
        Some(now.send(Payload::Wake, Action::WakesBox))
    }

    fn receive(&mut self, me: &mut Member, now: &Now, _from: Label, message: BoxMessage) {
        if message.home() == me.home {
            wake_box(me, now);
        }
    }
}
