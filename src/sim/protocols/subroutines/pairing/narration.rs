//! A pairing step in words.

use super::{Action, Pairing, Role};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

pub const HELLO: Rule = "pass 1: say hello in my slots";
pub const NOTE_NEAREST: Rule = "note the nearest rival heard";
pub const PICK: Rule = "pass 2: pick it, in the same slots";
pub const PAIR: Rule = "if it picks me too, we are a pair";

pub const SOURCES_UNKNOWN: &str = "Nobody is told which nodes of a box are sources.";

impl Narrate for Action<'_> {
    fn narrate(self, now: &Now) -> Reason {
        let is_repeat = |step: &Pairing, me: &Member| {
            step.slots.slot_at(now.round).is_some_and(|slot| step.ssf.is_repeat(slot, me.id))
        };
        match self {
            Self::SaysHello(step, me, role) => says_hello(HELLO)
                .what_for(why_pair(role))
                .because(why_take_part(me, role))
                .repeats(is_repeat(step, me) || step.had_rival.is_some()),
            Self::Picks(step, me, role) => {
                let is_alone_again = (step.had_rival, step.pick()) == (Some(false), None);
                picks(step.pick(), role).repeats(is_repeat(step, me) || is_alone_again)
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
    Reason::by(rule).does("says hello to its box").caption("looks for rivals").for_box()
}

fn why_pair(role: Role) -> String {
    match role {
        Role::Source => format!(
            "{SOURCES_UNKNOWN} Hellos let them meet and pair off, until one is left to give \
             the others turns."
        ),
        Role::Root => {
            "Two roots in one box can drown each other's calls. Hellos let roots meet and \
             pair off, until one is left."
                .to_owned()
        }
        Role::Candidate(direction) => {
            why_elect(direction) + " Hellos let those candidates meet and pair off."
        }
    }
}

pub fn why_elect(direction: Direction) -> String {
    format!(
        "The box wants one sender to the {direction}, but a node cannot be sure which \
         box-mates have neighbours there."
    )
}

pub fn why_take_part(me: &Member, role: Role) -> String {
    match role {
        Role::Source => "It is a source that has not retired, and so a root.".to_owned(),
        Role::Root => "It is a root, and another may appear in its box at any time.".to_owned(),
        Role::Candidate(direction) => format!(
            "Its neighbour, node {}, is in the box to the {direction}, so it is a candidate.",
            me.least_neighbour_towards(direction).unwrap_or_default()
        ),
    }
}

fn picks(rival: Option<Label>, role: Role) -> Reason {
    let reason = Reason::by(PICK).for_box();
    let Some(rival) = rival else {
        return reason
            .does("heard no rival, and says that it picks nobody")
            .caption("picks nobody")
            .what_for(
                "We have it speak anyway, so that picks meet the same interference as hellos did. \
                 Two that heard each other can then count on hearing each other again.",
            )
            .because("Silence would do no harm, but an exact replay is easier to reason about.");
    };
    reason
        .does(format!("picks node {rival} as its partner"))
        .caption(format!("picks {rival}"))
        .what_for(match role {
            Role::Candidate(_) => {
                "The other may have picked a third, so each must name its choice. Only a pair's \
                 smaller label goes on, which thins out the candidates."
            }
            Role::Source | Role::Root => {
                "The other may have picked a third, so each must name its choice. A node that \
                 followed one who did not know of it would be forgotten."
            }
        })
        .because(format!(
            "Node {rival} is the nearest rival whose hello it heard, and near ones hear \
             each other best."
        ))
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
