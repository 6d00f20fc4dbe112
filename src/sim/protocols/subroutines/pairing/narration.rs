//! A pairing step in words.

use super::{Action, Pairing, Role};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

pub const HELLO: Rule = "pass 1: say hello in my slots";
pub const NOTE_NEAREST: Rule = "note the nearest rival heard";
pub const PICK: Rule = "pass 2: pick it, in the same slots";
pub const PAIR: Rule = "if it picks me too, we are a pair";

impl Narrate for Action<'_> {
    fn narrate(self, now: &Now) -> Reason {
        let is_repeat = |step: &Pairing, me: &Member| {
            step.slots.slot_at(now.round).is_some_and(|slot| step.ssf.is_repeat(slot, me.id))
        };
        match self {
            Self::SaysHello(step, me, role) => says_hello(HELLO)
                .because(why_pair(me, role))
                .repeats(is_repeat(step, me) || step.had_rival.is_some()),
            Self::Picks(step, me) => {
                let is_alone_again = (step.had_rival, step.pick()) == (Some(false), None);
                picks(step.pick()).repeats(is_repeat(step, me) || is_alone_again)
            }
            Self::NotesNearest(rival) => Reason::by(NOTE_NEAREST)
                .does(format!("note[s|] node {rival} as [its|their] nearest rival so far")),
            Self::KeepsNearest => Reason::by(NOTE_NEAREST)
                .does("stay[s|] with the nearest rival that [it has|they have] noted before"),
            Self::Pairs(other) => {
                Reason::by(PAIR).does(format!("now knows that it and node {other} are a pair"))
            }
            Self::DoesNotPair(other) => {
                Reason::by(PAIR).does(format!("has not picked node {other}, so they are no pair"))
            }
        }
    }
}

pub fn says_hello(rule: Rule) -> Reason {
    let reason = Reason::by(rule).does("says hello to its box").caption("hello").for_box();
    reason.if_no_news("No rival in its box hears anything new. The sender cannot know that.")
}

fn why_pair(me: &Member, role: Role) -> String {
    match role {
        Role::Source => "It is a source that has not retired, and so a root. Its box must end up \
                         with one root, and it cannot know who the others are. Those that hear \
                         each other will pair off."
            .to_owned(),
        Role::Root => "It is a root, and its box must end up with only one. Another may appear in \
                       any step, so it says hello in every one. Roots that hear each other will \
                       pair off."
            .to_owned(),
        Role::Candidate(direction) if me.box_mates().next().is_none() => {
            why_stand(me, direction) + " Every candidate starts by looking for rivals in its box."
        }
        Role::Candidate(direction) => format!(
            "{} It does not know which box-mates are candidates too; those that hear each other \
             will pair off.",
            why_stand(me, direction)
        ),
    }
}

pub fn why_stand(me: &Member, direction: Direction) -> String {
    let neighbour = me.least_neighbour_towards(direction).unwrap_or_default();
    format!(
        "Its neighbour, node {neighbour}, is in the box to the {direction}, so it is a candidate \
         to be its box's sender that way."
    )
}

fn picks(rival: Option<Label>) -> Reason {
    let reason = Reason::by(PICK).for_box().if_no_news("No new pair forms.");
    match rival {
        Some(rival) => reason
            .does(format!("picks node {rival} as its partner"))
            .caption(format!("picks {rival}"))
            .because(format!(
                "Node {rival} is the nearest rival whose hello it heard, and near ones hear each \
                 other best. Two that pick each other are a pair, and only the smaller label of a \
                 pair goes on."
            )),
        None => reason.does("says that it picks nobody").caption("picks nobody").because(
            "It heard no hello from its own box. It speaks all the same, so that pass 2 has the \
             same transmitters as pass 1, and so the same interference.",
        ),
    }
}

impl Pairing {
    /// `round` is in one of the steps that fill `slots`.
    pub fn cue(
        slots: Slots,
        Family { ssf, dilution, .. }: Family,
        speakers: &'static str,
        round: Round,
    ) -> Cue {
        let activity = match slots.slot_at(round).map(|slot| slot / ssf.length() % 2) {
            Some(0) => "Pairing, pass 1 of 2: say hello",
            _ => "Pairing, pass 2 of 2: pick the nearest rival",
        };
        let matrix = Matrix::of_slots(Pattern::Ssf(ssf), slots, round);
        let cue = Cue::in_slots(activity, speakers, slots, round);
        Cue { matrix: Some(matrix), turn: dilution.and(cue.turn), ..cue }
    }

    pub fn inspect(&self, inspection: &mut Inspection) {
        inspection.list("nearest rival", self.pick());
        inspection.list("partner", self.partner.map(|partner| partner.0));
    }
}
