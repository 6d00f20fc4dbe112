//! The two announcements that make a backbone edge. A sender names its receiver, the least of its
//! neighbours in that direction; in the next slot the receiver tells its own box.

use super::member::Member;
use super::message::{BoxMessage, Says};
use super::pseudocode;
use crate::sim::radio::grid::Direction;
use crate::sim::schedule::Cue;
use crate::sim::schedule::Slots;
use crate::sim::{Label, Round};

pub const SLOTS: u64 = 2;

/// The announcements that a node has yet to make.
#[derive(Clone, Debug, Default)]
pub struct Announcer {
    due: Vec<(Round, Says)>,
}

impl Announcer {
    /// For a round of the two `slots`.
    pub fn cue(slots: Slots, direction: Direction, round: Round) -> Cue {
        let who = if slots.slot_at(round) == Some(0) { "senders" } else { "receivers" };
        Cue::in_slots(format!("Direction {direction}: {who} announce"), slots, round)
    }

    /// Takes up the post of sender, to be announced in the first of `slots`.
    pub fn become_sender(&mut self, me: &Member, direction: Direction, slots: Slots) {
        let says = me.least_neighbour_towards(direction).map(|to| Says::Sender { to, direction });
        self.due.extend(slots.round(0, me.turn).zip(says));
    }

    pub fn next_turn(&self) -> Option<Round> {
        self.due.iter().map(|due| due.0).min()
    }

    pub fn transmit(&mut self, me: &mut Member, round: Round) -> Option<Says> {
        let says = self.due.iter().find(|due| due.0 == round)?.1;
        self.due.retain(|due| due.0 > round);
        if let Says::Sender { to, direction } = says {
            me.post.sends.push((direction, to));
        }
        me.note_backbone_mate(me.label);
        Some(says)
    }

    /// `slots` are the whole stage's.
    pub fn receive(
        &mut self,
        me: &mut Member,
        slots: Slots,
        round: Round,
        from: Label,
        message: BoxMessage,
    ) {
        match message.says {
            Says::Sender { to, direction } if to == me.label => {
                me.post.receives.push((direction, from));
                me.applied.note(round, pseudocode::NAMED);
                let next = slots.slot_at(round).and_then(|slot| slots.round(slot + 1, me.turn));
                self.due.extend(next.map(|round| (round, Says::Receiver { direction })));
            }
            Says::Sender { .. } | Says::Receiver { .. } if message.home() == me.home => {
                me.note_backbone_mate(from)
            }
            _ => {}
        }
    }
}
