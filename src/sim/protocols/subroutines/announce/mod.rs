//! The two announcements that make a backbone edge. A sender names its receiver, the least of its
//! neighbours in that direction; in the next slot the receiver tells its own box.

mod checks;
pub mod narration;

use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

pub const SLOTS: u64 = 2;

/// How a box chooses its senders.
#[derive(Clone, Copy)]
pub enum ChosenBy {
    Election,
    RollCall,
}

enum Action<'a> {
    BecomesSender(Direction),
    NamesReceiver { to: Label, direction: Direction, chosen_by: ChosenBy },
    BecomesReceiver { me: &'a Member, sender: Label },
    TellsBox(&'a Member),
    NotesMate(Label),
}

/// The announcements that a node has yet to make.
#[derive(Clone, Debug, Default)]
pub struct Announcer {
    due: Vec<(Round, Payload)>,
}

impl Announcer {
    /// A sender will name its receiver in the first of `slots`.
    pub fn become_sender(&mut self, me: &Member, direction: Direction, slots: Slots) {
        let receiver = me.least_neighbour_towards(direction);
        let naming = receiver.map(|to| Payload::Sender { to, direction });
        self.due.extend(slots.round(0, me.turn).zip(naming));
    }

    pub fn next_turn(&self) -> Option<Round> {
        self.due.iter().map(|due| due.0).min()
    }

    pub fn transmit(
        &mut self,
        me: &mut Member,
        now: &Now,
        chosen_by: ChosenBy,
    ) -> Option<Sent<Payload>> {
        let payload = self.due.iter().find(|due| due.0 == now.round)?.1;
        self.due.retain(|due| due.0 > now.round);
        me.note_backbone_mate(me.label);
        let Payload::Sender { to, direction } = payload else {
            return Some(now.send(payload, Action::TellsBox(me)));
        };
        me.backbone_role.sends.push((direction, to));
        now.emit(EventKind::BecomesSender { receiver: to }, Action::BecomesSender(direction));
        Some(now.send(payload, Action::NamesReceiver { to, direction, chosen_by }))
    }

    /// A node that is named will tell its box in the next of `slots`, which are the whole phase's.
    /// A box-mate that announces anything is in the backbone.
    pub fn receive(
        &mut self,
        me: &mut Member,
        now: &Now,
        slots: Slots,
        from: Label,
        message: BoxMessage,
    ) {
        match message.payload {
            Payload::Sender { to, direction } if to == me.label => {
                let sender = from;
                now.emit(
                    EventKind::BecomesReceiver { sender },
                    Action::BecomesReceiver { me, sender },
                );
                me.backbone_role.receives.push((direction, sender));
                let next = slots.slot_at(now.round).and_then(|slot| slots.round(slot + 1, me.turn));
                self.due.extend(next.map(|round| (round, Payload::Receiver { direction })));
            }
            _ if is_from_own_box(me, message) && me.note_backbone_mate(from) => {
                now.note(Action::NotesMate(from));
            }
            _ => {}
        }
    }
}

/// Whether `message` is an announcement by a box-mate.
pub fn is_from_own_box(me: &Member, message: BoxMessage) -> bool {
    matches!(message.payload, Payload::Sender { .. } | Payload::Receiver { .. })
        && message.home() == me.home
}

/// The second half of Construct-Backbone: the announcements for each direction in turn.
#[derive(Clone)]
pub struct Announcements {
    slots: Slots,
    announcer: Announcer,
}

impl Announcements {
    pub fn after(previous: Slots) -> Self {
        Self { slots: previous.then(Direction::COUNT * SLOTS), announcer: Announcer::default() }
    }

    fn slots_for(&self, direction: Direction) -> Slots {
        self.slots.part(direction.number() * SLOTS, SLOTS)
    }
}

impl Subroutine for Announcements {
    fn slots(&self) -> Slots {
        self.slots
    }

    fn start(&mut self, me: &mut Member, _now: &Now) {
        for direction in Direction::among(me.chosen_directions) {
            self.announcer.become_sender(me, direction, self.slots_for(direction));
        }
    }

    fn next_turn(&self, _me: &Member, _now: &Now) -> Option<Round> {
        self.announcer.next_turn()
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Payload>> {
        self.announcer.transmit(me, now, ChosenBy::RollCall)
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        self.announcer.receive(me, now, self.slots, from, message);
    }
}
