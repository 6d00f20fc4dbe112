//! The two announcements that make a backbone edge. A sender names its receiver, the least of its
//! neighbours in that direction; in the next slot the receiver tells its own box.

use super::backbone;
use super::member::Member;
use super::message::{BoxMessage, Says};
use super::stage::{HEARD_BY_ALL_NEIGHBOURS, Overview, Routine, Stage};
use crate::sim::node::event::EventKind;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{PhaseKind, PlannedPhase, Steps};
use crate::sim::node::reason::{Reason, Rule};
use crate::sim::node::rumours::Rumours;
use crate::sim::radio::grid::Direction;
use crate::sim::schedule::{Cue, Slots};
use crate::sim::{Label, Round};

pub const SLOTS: u64 = 2;

pub const SENDER: Rule = "sender: name my receiver";
pub const NAMED: Rule = "if named, take the next slot to:";
pub const RECEIVER: Rule = "tell my own box";
pub const NOTE_MATE: Rule = "note my box's backbone nodes";

static ANNOUNCEMENTS: PhaseKind = PhaseKind {
    name: "announcements",
    title: "Announce",
    purpose: "Direction by direction, each sender names its receiver, and the receiver tells its own box.",
    routine: false,
    goal: backbone::COMPLETE,
    guarantees: &[&HEARD_BY_ALL_NEIGHBOURS],
    code: &[(0, "for each direction:"), (1, SENDER), (1, NAMED), (2, RECEIVER), (1, NOTE_MATE)],
    paper: "Section 5.3, Construct-Backbone",
    departure: "Here the receiver also tells its own box, which needs to know for Push.",
};

/// The announcements that a node has yet to make.
#[derive(Clone, Debug, Default)]
pub struct Announcer {
    due: Vec<(Round, Says)>,
}

impl Announcer {
    /// For a round of the two `slots`.
    pub fn cue(slots: Slots, direction: Direction, round: Round) -> Cue {
        let (activity, speakers) = match slots.slot_at(round) {
            Some(0) => (
                "senders name their receivers",
                "This slot is for a box's sender in this direction.",
            ),
            _ => (
                "receivers tell their boxes",
                "This slot is for a receiver that has just been named.",
            ),
        };
        let activity = format!("Edges to the {direction}: {activity}");
        Cue { direction: Some(direction), ..Cue::in_slots(activity, speakers, slots, round) }
    }

    /// Takes up the post of sender, to be announced in the first of `slots`.
    pub fn become_sender(&mut self, me: &Member, direction: Direction, slots: Slots) {
        let says = me.least_neighbour_towards(direction).map(|to| Says::Sender { to, direction });
        self.due.extend(slots.round(0, me.turn).zip(says));
    }

    pub fn next_turn(&self) -> Option<Round> {
        self.due.iter().map(|due| due.0).min()
    }

    /// `how` tells how a sender came by its post.
    pub fn transmit(&mut self, me: &mut Member, now: &Now, how: &str) -> Option<Sent<Says>> {
        let says = self.due.iter().find(|due| due.0 == now.round)?.1;
        self.due.retain(|due| due.0 > now.round);
        me.note_backbone_mate(me.label);
        let Says::Sender { to, direction } = says else {
            return Some(now.send(says, || why_tell_box(me)));
        };
        me.backbone_role.sends.push((direction, to));
        now.emit(EventKind::BecomesSender { receiver: to }, || {
            Reason::by(SENDER).does(format!("becomes a sender to the {direction}"))
        });
        Some(now.send(says, || {
            Reason::by(SENDER)
                .does(format!("names node {to} as its receiver to the {direction}"))
                .caption(format!("names {to}"))
                .because(format!(
                    "{how}, and node {to} has the least label of the neighbours that it knows there. \
                     The backbone needs an edge to that box."
                ))
        }))
    }

    /// `slots` are the whole stage's.
    pub fn receive(
        &mut self,
        me: &mut Member,
        now: &Now,
        slots: Slots,
        from: Label,
        message: BoxMessage,
    ) {
        match message.says {
            Says::Sender { to, direction } if to == me.label => {
                now.emit(EventKind::BecomesReceiver { sender: from }, || {
                    Reason::by(NAMED).does(match me.is_in_backbone() {
                        true => format!(
                            "is in the backbone already, and gains an edge from node {from}"
                        ),
                        false => format!("joins the backbone, by an edge from node {from}"),
                    })
                });
                me.backbone_role.receives.push((direction, from));
                let next = slots.slot_at(now.round).and_then(|slot| slots.round(slot + 1, me.turn));
                self.due.extend(next.map(|round| (round, Says::Receiver { direction })));
            }
            Says::Sender { .. } | Says::Receiver { .. }
                if message.home() == me.home && me.note_backbone_mate(from) =>
            {
                now.note(NOTE_MATE, || {
                    format!("note[s|] that [its|their] box-mate {from} is in the backbone")
                });
            }
            _ => {}
        }
    }
}

fn why_tell_box(me: &Member) -> Reason {
    let sender = me.backbone_role.receives.last().map_or(0, |link| link.1);
    Reason::by(RECEIVER)
        .does("tells its box that it is a receiver")
        .caption("is a receiver").for_box()
        .because(format!(
            "Node {sender}, the sender of another box, named it in the slot before, as its way into \
             this box. A box must know its backbone nodes, so that each gets its own slot in Push."
        ))
        .if_no_news(
            "No box-mate learns anything new, but every receiver says so for each of its edges.",
        )
}

/// The second half of Construct-Backbone: the announcements for each direction in turn.
pub struct Announcements(Slots);

impl Announcements {
    pub fn after(previous: Slots) -> Self {
        Self(previous.then(Direction::COUNT * SLOTS))
    }
}

fn slots_for(direction: Direction, all: Slots) -> Slots {
    all.part(direction.number() * SLOTS, SLOTS)
}

impl Stage for Announcements {
    fn slots(&self) -> Slots {
        self.0
    }

    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&ANNOUNCEMENTS, Steps::of_slots(self.0))
    }

    fn cue(&self, round: Round) -> Cue {
        let direction = Direction::numbered(self.0.slot_at(round).unwrap_or(0) / SLOTS);
        Announcer::cue(slots_for(direction, self.0), direction, round)
    }

    fn routine(&self, _me: &Member) -> Option<Box<dyn Routine>> {
        Some(Box::new(Announcing { slots: self.0, announcer: Announcer::default() }))
    }

    fn uses_trees(&self) -> bool {
        false
    }

    fn goal_holds(&self, all: &Overview) -> bool {
        backbone::is_complete(all)
    }
}

#[derive(Clone)]
struct Announcing {
    slots: Slots,
    announcer: Announcer,
}

impl Routine for Announcing {
    fn start(&mut self, me: &mut Member, _now: &Now) {
        for direction in Direction::among(me.chosen_directions) {
            self.announcer.become_sender(me, direction, slots_for(direction, self.slots));
        }
    }

    fn next_turn(&self, _me: &Member, _now: &Now) -> Option<Round> {
        self.announcer.next_turn()
    }

    fn transmit(&mut self, me: &mut Member, now: &Now) -> Option<Sent<Says>> {
        let how = "In the roll call it heard of no smaller box-mate with a neighbour that way";
        self.announcer.transmit(me, now, how)
    }

    fn receive(&mut self, me: &mut Member, now: &Now, from: Label, message: BoxMessage) {
        self.announcer.receive(me, now, self.slots, from, message);
    }

    fn is_finished(&self, _me: &Member, _rumours: &Rumours) -> bool {
        self.announcer.next_turn().is_none()
    }
}
