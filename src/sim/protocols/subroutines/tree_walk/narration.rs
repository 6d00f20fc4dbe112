//! The calls and answers of a message tree in words.

use super::{Action, Purpose, TreeWalk};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::words;
use crate::words::listed;

pub const CALL: Rule = "root: call the next in my queue";
pub const CALLED: Rule = "if called, take the next slot to:";
pub const ANSWER: Rule = "answer, with my two pointers";
pub const QUEUE: Rule = "root: queue its sibling and child";

impl Narrate for Action<'_> {
    fn narrate(self, _now: &Now) -> Reason {
        match self {
            Self::Calls { walk, me, to, is_retry } => calls(me, to, is_retry)
                .and_because(aim(walk.purpose))
                .turn("Calls and answers take the slots in turn, and this one is for a call.")
                .repeats(is_retry || walk.laps > 1),
            Self::Answers { walk, me, answer, before } => answers(walk.purpose, answer)
                .turn(if before.is_some_and(|before| !before.last) {
                    "It keeps the slots for as long as it has more to say.".to_owned()
                } else if walk.caller == me.label {
                    "The nodes of a tree speak one by one, and as the root it goes first."
                        .to_owned()
                } else {
                    format!("Its root, node {}, called it in the slot before.", walk.caller)
                })
                .repeats(before == Some(answer)),
            Self::IsCalled { by_itself } => Reason::by(CALLED).does(match by_itself {
                true => "will answer in the next slot. The call only prepares that answer",
                false => "will answer in the next slot",
            }),
            Self::Queues(Answer { next_sibling: None, first_child: None, .. }) => Reason::by(QUEUE),
            Self::Queues(Answer { next_sibling, first_child, .. }) => {
                Reason::by(QUEUE).does(format!(
                    "will also call {}, as every answer points to the next members of the tree",
                    words::nodes(&Vec::from_iter(next_sibling.into_iter().chain(first_child)))
                ))
            }
        }
    }
}

fn aim(purpose: Purpose) -> &'static str {
    match purpose {
        Purpose::Gather => {
            "Each source must say its rumours aloud, so that its whole box has them \
             before Push carries them further."
        }
        Purpose::ThreadTwo => {
            "A node here learns who its neighbours are only by hearing them, so \
             every node must be heard."
        }
        Purpose::RollCall => {
            "The box must find out who has a neighbour in each direction: the \
             least such label will be its sender that way."
        }
    }
}

fn calls(me: &Member, to: Label, is_retry: bool) -> Reason {
    if to == me.label {
        let place = if me.first_child().is_some() { "first" } else { "only" };
        return Reason::by(CALL).does("calls itself").caption("calls itself").because(format!(
            "A root calls each member of its tree in turn, and it is itself the {place} one. It \
             sends even that call, so that one rule fits all: a slot for the call, then one for \
             the answer."
        ));
    }
    Reason::by(CALL)
        .does(format!("calls node {to}"))
        .caption(format!("calls {to}"))
        .because(match is_retry {
            true => format!("It is a root, and it heard no answer to its last call to node {to}."),
            false => format!("It is a root, and node {to} is the next member of its tree."),
        })
        .and_because("Called one by one, members never speak over each other.")
        .if_no_news("No answer will come.")
}

fn answers(purpose: Purpose, answer: Answer) -> Reason {
    let caption = answer.rumour.map_or("answers".to_owned(), |rumour| format!("rumour {rumour}"));
    let reason = Reason::by(ANSWER).caption(caption).because(aim(purpose));
    let nothing_new = "Nobody learns of a new neighbour or rumour. No node can know that, so each \
                       speaks again and again until the phase ends.";
    match (purpose, answer.rumour) {
        (Purpose::Gather, Some(rumour)) => {
            reason.does(format!("answers with its own rumour {rumour}")).if_no_news(NOBODY_LEARNS)
        }
        (Purpose::Gather, None) => reason.does("answers that it has no rumour left to say"),
        (Purpose::ThreadTwo, Some(rumour)) => reason
            .does(format!("answers, and adds rumour {rumour}"))
            .and_because(
                "An answer also has room for one rumour that it has not yet sent in this phase, \
                 which gives the rumours a head start.",
            )
            .if_no_news(nothing_new),
        (Purpose::ThreadTwo, None) => {
            reason.does("answers, to be heard by its neighbours").if_no_news(nothing_new)
        }
        (Purpose::RollCall, _) => reason
            .does(match answer.directions.unwrap_or(0) {
                0 => "answers that it knows no neighbour in another box".to_owned(),
                mask => format!("answers that it has neighbours to {}", compass(mask)),
            })
            .for_box()
            .if_no_news(
                "Nobody has to give way: no larger box-mate that hears it still hopes to be the \
                 sender in a direction that it names.",
            ),
    }
}

/// "the east and north".
pub fn compass(directions: u32) -> String {
    format!("the {}", listed(&Vec::from_iter(Direction::among(directions))))
}

impl TreeWalk {
    pub fn cue(slots: Slots, round: Round) -> Cue {
        let speakers =
            "A root speaks while it has somebody to call, and any other node only when called.";
        Cue::in_slots("Calls and answers", speakers, slots, round)
    }

    pub fn inspect(&self, inspection: &mut Inspection) {
        if self.call_at.is_some() || self.called.is_some() {
            inspection.list("awaits", self.called);
            inspection.list("queue", &self.queue);
        }
    }
}
