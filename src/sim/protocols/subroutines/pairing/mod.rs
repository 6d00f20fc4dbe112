//! A pairing step: the active nodes run the SSF twice, and two that pick each other are a pair.
//!
//! The same nodes transmit in the same rounds of both passes, so whoever heard a hello also hears
//! that node's pick. Both ends of a pair therefore know of it, which one-way hearing would not give.

pub mod narration;

use super::message_tree::{self, Meeting, Rival};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

/// What a node takes part as: in Collect, in Thread 1, or in an election.
#[derive(Clone, Copy)]
pub enum Role {
    Source,
    Root,
    Candidate(Direction),
}

enum Action<'a> {
    SaysHello(&'a Pairing, &'a Member, Role),
    Picks(&'a Pairing, &'a Member, Role),
    NotesNearest(Label),
    KeepsNearest,
    Pairs(Label),
    DoesNotPair(Label),
}

#[derive(Clone, Copy, Debug)]
pub struct Pairing {
    pub slots: Slots,
    ssf: Ssf,
    /// The squared distance and the label of the nearest active box-mate that it has heard.
    nearest: Option<(f64, Label)>,
    pub partner: Option<Rival>,
    /// If it took part in the step before: whether it heard a rival there.
    had_rival: Option<bool>,
}

impl Pairing {
    pub fn slots_needed(ssf: Ssf) -> u64 {
        2 * ssf.length()
    }

    /// The step at the start of `slots`.
    pub fn new(slots: Slots, ssf: Ssf) -> Self {
        let slots = slots.part(0, Self::slots_needed(ssf));
        Self { slots, ssf, nearest: None, partner: None, had_rival: None }
    }

    /// This step, for a node that goes on from the step `before`.
    pub fn following(self, before: Option<Self>) -> Self {
        Self { had_rival: before.map(|before| before.nearest.is_some()), ..self }
    }

    pub fn next_step(self) -> Self {
        Self::new(self.slots.then(self.slots.count), self.ssf).following(Some(self))
    }

    pub fn next_transmission(&self, me: &Member, after: Round) -> Option<Round> {
        let turn = self.slots.turn_of(me.position, 0);
        let slot = self.ssf.next_set_in_runs(me.id, self.slots.first_after(after, turn), 2)?;
        self.slots.round(slot, turn)
    }

    /// The next transmission, or else the end of the step.
    pub fn next_turn(&self, me: &Member, after: Round) -> Round {
        self.next_transmission(me, after).unwrap_or(self.slots.end())
    }

    pub fn transmit(&self, me: &Member, now: &Now, role: Role) -> Option<Sent<Payload>> {
        self.next_transmission(me, now.round - 1).filter(|&due| due == now.round)?;
        self.hello_or_pick(me, now, role)
    }

    /// In a round that is its own, it says hello in pass one, and names its pick in pass two.
    pub fn hello_or_pick(&self, me: &Member, now: &Now, role: Role) -> Option<Sent<Payload>> {
        Some(if self.slots.slot_at(now.round)? < self.ssf.length() {
            let hello = Payload::Hello { x: me.position.x, y: me.position.y };
            now.send(hello, Action::SaysHello(self, me, role))
        } else {
            let pick = Payload::Pick { to: self.pick(), first_child: me.first_child() };
            now.send(pick, Action::Picks(self, me, role))
        })
    }

    pub fn receive(&mut self, me: &Member, now: &Now, from: Label, message: BoxMessage) {
        match message.payload {
            _ if message.home() != me.home || now.round <= self.slots.start => {}
            Payload::Hello { x, y } => {
                self.note_nearest(now, from, me.position.distance_squared(Point::new(x, y)));
            }
            Payload::Pick { to, first_child } if to == Some(me.label) => {
                self.pair_if_mutual(now, from, first_child);
            }
            _ => {}
        }
    }

    /// The nearest rival is its pick. Of two equally near, the smaller label is.
    fn note_nearest(&mut self, now: &Now, from: Label, distance_squared: f64) {
        if self.nearest.is_none_or(|nearest| (distance_squared, from) < nearest) {
            self.nearest = Some((distance_squared, from));
            now.note(Action::NotesNearest(from));
        } else if self.pick() != Some(from) {
            now.mention(Action::KeepsNearest);
        }
    }

    fn pair_if_mutual(&mut self, now: &Now, picked_by: Label, first_child: Option<Label>) {
        if self.pick() != Some(picked_by) {
            now.mention(Action::DoesNotPair(picked_by));
        } else if self.partner.replace((picked_by, first_child)).is_none() {
            now.note(Action::Pairs(picked_by));
        }
    }

    /// At the step's end, the larger label of a pair retires under the smaller.
    pub fn merge(&self, me: &mut Member, now: &Now) {
        if let Some(rival @ (partner, _)) = self.partner {
            message_tree::merge(me, now, &[rival], Meeting::Pair { partner });
        }
    }

    fn pick(&self) -> Option<Label> {
        self.nearest.map(|nearest| nearest.1)
    }
}
