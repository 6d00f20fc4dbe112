//! A pairing step: the active nodes run the SSF twice, and two that pick each other are a pair.
//!
//! The same nodes transmit in the same rounds of both passes, so whoever heard a hello also hears
//! that node's pick. Both ends of a pair therefore know of it, which one-way hearing would not give.

use super::member::Member;
use super::message::{BoxMessage, Says};
use super::pseudocode;
use crate::sim::node::pseudocode::Rule;
use crate::sim::node::report::Inspection;
use crate::sim::radio::geometry::Point;
use crate::sim::schedule::Cue;
use crate::sim::schedule::{Matrix, Pattern, Slots, Ssf};
use crate::sim::{Label, Round};

#[derive(Clone, Copy, Debug)]
pub struct Pairing {
    pub slots: Slots,
    ssf: Ssf,
    /// The nearest active box-mate heard, after its squared distance.
    nearest: Option<(f64, Label)>,
    /// With its first child.
    pub partner: Option<(Label, Option<Label>)>,
}

impl Pairing {
    pub fn slots_needed(ssf: Ssf) -> u64 {
        2 * ssf.length()
    }

    /// Step `step` of those that fill `slots`.
    pub fn new(slots: Slots, step: u64, ssf: Ssf) -> Self {
        let length = Self::slots_needed(ssf);
        Self { slots: slots.part(step * length, length), ssf, nearest: None, partner: None }
    }

    /// For a round of the steps that fill `slots`.
    pub fn cue(slots: Slots, ssf: Ssf, round: Round) -> Cue {
        let is_pass_one =
            slots.slot_at(round).is_some_and(|slot| slot % Self::slots_needed(ssf) < ssf.length());
        let activity = if is_pass_one {
            "Pairing, pass 1: say hello"
        } else {
            "Pairing, pass 2: pick the nearest"
        };
        let matrix = Matrix::of_slots(Pattern::Ssf(ssf), slots, round);
        Cue { matrix: Some(matrix), ..Cue::in_slots(activity, slots, round) }
    }

    pub fn next_transmission(&self, me: &Member, after: Round) -> Option<Round> {
        let slot = self.ssf.next_set_in_runs(me.id, self.slots.first_after(after, me.turn), 2)?;
        self.slots.round(slot, me.turn)
    }

    /// The next transmission, or else the end of the step.
    pub fn next_turn(&self, me: &Member, after: Round) -> Round {
        self.next_transmission(me, after).unwrap_or(self.slots.end())
    }

    pub fn transmit(&self, me: &Member, round: Round) -> Option<Says> {
        if self.next_transmission(me, round - 1) != Some(round) {
            return None;
        }
        Some(if self.slots.slot_at(round)? < self.ssf.length() {
            Says::Hello { x: me.position.x, y: me.position.y }
        } else {
            Says::Pick { to: self.pick(), first_child: me.first_child() }
        })
    }

    /// Returns the line of pseudocode that applied, if any.
    pub fn receive(
        &mut self,
        me: &Member,
        round: Round,
        from: Label,
        message: BoxMessage,
    ) -> Option<Rule> {
        if message.home() != me.home || round <= self.slots.start {
            return None;
        }
        match message.says {
            Says::Hello { x, y } => {
                let heard = (me.position.distance_squared(Point::new(x, y)), from);
                if self.nearest.is_none_or(|nearest| heard < nearest) {
                    self.nearest = Some(heard);
                }
                Some(pseudocode::NOTE_NEAREST)
            }
            Says::Pick { to, first_child } if to == Some(me.label) && self.pick() == Some(from) => {
                self.partner = Some((from, first_child));
                Some(pseudocode::PAIR)
            }
            _ => None,
        }
    }

    pub fn inspect(&self, inspection: &mut Inspection) {
        inspection.list("nearest rival", self.pick());
        inspection.list("partner", self.partner.map(|partner| partner.0));
    }

    fn pick(&self) -> Option<Label> {
        self.nearest.map(|nearest| nearest.1)
    }
}
