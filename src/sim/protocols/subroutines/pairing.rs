//! A pairing step: the active nodes run the SSF twice, and two that pick each other are a pair.
//!
//! The same nodes transmit in the same rounds of both passes, so whoever heard a hello also hears
//! that node's pick. Both ends of a pair therefore know of it, which one-way hearing would not give.

use super::member::Member;
use super::message::{BoxMessage, Says};
use super::message_tree::{self, Rival};
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::reason::{Reason, Rule};
use crate::sim::node::report::Inspection;
use crate::sim::radio::geometry::Point;
use crate::sim::schedule::{Cue, Matrix, Pattern, Slots, Ssf};
use crate::sim::{Label, Round};

pub const HELLO: Rule = "pass 1: say hello in my slots";
pub const NOTE_NEAREST: Rule = "note the nearest rival heard";
pub const PICK: Rule = "pass 2: pick it, in the same slots";
pub const PAIR: Rule = "if it picks me too, we are a pair";

pub const STEP_IS_OVER: &str =
    "This round ends the pairing step, and only then do pairs take effect.";

#[derive(Clone, Copy, Debug)]
pub struct Pairing {
    pub slots: Slots,
    ssf: Ssf,
    /// The nearest active box-mate heard, after its squared distance.
    nearest: Option<(f64, Label)>,
    pub partner: Option<Rival>,
    /// If it took part in the step before: whether it heard a rival there.
    had_rival: Option<bool>,
}

impl Pairing {
    pub fn slots_needed(ssf: Ssf) -> u64 {
        2 * ssf.length()
    }

    /// Step `step` of those that fill `slots`.
    pub fn new(slots: Slots, step: u64, ssf: Ssf) -> Self {
        let length = Self::slots_needed(ssf);
        Self {
            slots: slots.part(step * length, length),
            ssf,
            nearest: None,
            partner: None,
            had_rival: None,
        }
    }

    /// For a node that goes on from the step `before`.
    pub fn following(self, before: Option<Self>) -> Self {
        Self { had_rival: before.map(|before| before.nearest.is_some()), ..self }
    }

    /// For a round of the steps that fill `slots`.
    pub fn cue(slots: Slots, ssf: Ssf, speakers: &'static str, round: Round) -> Cue {
        let is_pass_one =
            slots.slot_at(round).is_some_and(|slot| slot % Self::slots_needed(ssf) < ssf.length());
        let activity = if is_pass_one {
            "Pairing, pass 1 of 2: say hello"
        } else {
            "Pairing, pass 2 of 2: pick the nearest rival"
        };
        let matrix = Matrix::of_slots(Pattern::Ssf(ssf), slots, round);
        Cue { matrix: Some(matrix), ..Cue::in_slots(activity, speakers, slots, round) }
    }

    pub fn next_transmission(&self, me: &Member, after: Round) -> Option<Round> {
        let slot = self.ssf.next_set_in_runs(me.id, self.slots.first_after(after, me.turn), 2)?;
        self.slots.round(slot, me.turn)
    }

    /// The next transmission, or else the end of the step.
    pub fn next_turn(&self, me: &Member, after: Round) -> Round {
        self.next_transmission(me, after).unwrap_or(self.slots.end())
    }

    /// `stake` says why the node takes part.
    pub fn transmit(
        &self,
        me: &Member,
        now: &Now,
        stake: impl FnOnce() -> String,
    ) -> Option<Sent<Says>> {
        if self.next_transmission(me, now.round - 1) != Some(now.round) {
            return None;
        }
        let slot = self.slots.slot_at(now.round)?;
        let is_repeat = || self.ssf.is_repeat(slot, me.id);
        Some(if slot < self.ssf.length() {
            now.send(Says::Hello { x: me.position.x, y: me.position.y }, || {
                Reason::by(HELLO)
                    .does("says hello to its box")
                    .caption("hello")
                    .for_box()
                    .because(stake())
                    .if_no_news(
                        "No rival in its box hears anything new. The sender cannot know that.",
                    )
                    .repeats(is_repeat() || self.had_rival.is_some())
            })
        } else {
            let is_alone_again = (self.had_rival, self.nearest) == (Some(false), None);
            now.send(Says::Pick { to: self.pick(), first_child: me.first_child() }, || {
                self.why_pick().repeats(is_repeat() || is_alone_again)
            })
        })
    }

    fn why_pick(&self) -> Reason {
        let reason = Reason::by(PICK).for_box().if_no_news("No new pair forms.");
        match self.pick() {
            Some(rival) => (reason.does(format!("picks node {rival} as its partner")))
                .caption(format!("picks {rival}"))
                .because(format!(
                    "Node {rival} is the nearest rival whose hello it heard, and near ones hear each other best. Two that pick each \
                     other are a pair, and only the smaller label of a pair goes on."
                )),
            None => reason.does("says that it picks nobody").caption("picks nobody").because(
                "It heard no hello from its own box. It speaks all the same, so that pass 2 has \
                 the same transmitters as pass 1, and so the same interference.",
            ),
        }
    }

    pub fn receive(&mut self, me: &Member, now: &Now, from: Label, message: BoxMessage) {
        if message.home() != me.home || now.round <= self.slots.start {
            return;
        }
        match message.says {
            Says::Hello { x, y } => {
                let heard = (me.position.distance_squared(Point::new(x, y)), from);
                if self.nearest.is_none_or(|nearest| heard < nearest) {
                    self.nearest = Some(heard);
                    now.note(NOTE_NEAREST, || {
                        format!("note[s|] node {from} as [its|their] nearest rival so far")
                    });
                } else if self.pick() != Some(from) {
                    now.mention(NOTE_NEAREST, || {
                        "stay[s|] with the nearest rival that [it has|they have] noted before"
                            .to_owned()
                    });
                }
            }
            Says::Pick { to, first_child } if to == Some(me.label) => {
                if self.pick() != Some(from) {
                    now.mention(PAIR, || {
                        format!("has not picked node {from}, so they are no pair")
                    });
                } else if self.partner.replace((from, first_child)).is_none() {
                    now.note(PAIR, || format!("now knows that it and node {from} are a pair"));
                }
            }
            _ => {}
        }
    }

    /// At the step's end, merges the trees of a pair.
    pub fn merge(&self, me: &mut Member, now: &Now) {
        let Some(partner) = self.partner else { return };
        message_tree::merge(me, now, &[partner], |rule| {
            Reason::by(rule).turn(STEP_IS_OVER).because(format!(
                "It and node {} picked each other, and of a pair only the smaller label stays a root.",
                partner.0
            ))
        });
    }

    pub fn inspect(&self, inspection: &mut Inspection) {
        inspection.list("nearest rival", self.pick());
        inspection.list("partner", self.partner.map(|partner| partner.0));
    }

    fn pick(&self) -> Option<Label> {
        self.nearest.map(|nearest| nearest.1)
    }
}
