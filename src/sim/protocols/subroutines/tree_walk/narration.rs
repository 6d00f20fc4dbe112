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
            Self::Calls { walk, me, to, is_retry } => calls(walk.purpose, me, to, is_retry)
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
            Self::IsCalled { by_itself: true } => Reason::by(CALLED),
            Self::IsCalled { .. } => Reason::by(CALLED).does("will answer in the next slot"),
            Self::Queues(Answer { next_sibling: None, first_child: None, .. }) => Reason::by(QUEUE),
            Self::Queues(Answer { next_sibling, first_child, .. }) => {
                Reason::by(QUEUE).does(format!(
                    "will also call {}, as every answer points to the next nodes of the tree",
                    words::nodes(&Vec::from_iter(next_sibling.into_iter().chain(first_child)))
                ))
            }
        }
    }
}

fn calls(purpose: Purpose, me: &Member, to: Label, is_retry: bool) -> Reason {
    let aim = match purpose {
        Purpose::Gather => {
            "A root calls its sources one at a time, so that the whole box \
         can hear each rumour."
        }
        Purpose::ThreadTwo => {
            "Nodes here find their neighbours only by hearing them, so a root gives its \
             tree's nodes turns to be heard."
        }
        Purpose::RollCall => {
            "To choose the box's senders, a root asks its nodes one at a time where they \
             have neighbours."
        }
    };
    let reason = Reason::by(CALL).what_for(aim);
    if to == me.label {
        return reason.does("gives itself the first turn to speak").caption("goes first").because(
            "We have it send even this call, so that one rule fits all: a slot for the \
             call, then one for the answer.",
        );
    }
    let reason = reason.does(format!("calls node {to}")).caption(format!("your turn, {to}"));
    reason.because(match is_retry {
        true => format!("It is a root, and it heard no answer to its last call to node {to}."),
        false => format!("It is a root, and node {to} is the next node of its tree."),
    })
}

fn answers(purpose: Purpose, answer: Answer) -> Reason {
    let reason = Reason::by(ANSWER);
    let to_be_heard = |reason: Reason| {
        reason
            .what_for(
                "Nodes here find their neighbours only by hearing them. A link that stays \
                 unknown cannot join the backbone.",
            )
            .if_no_news(
                "It cannot know whether all its neighbours have found it yet, so it speaks \
                 whenever it is called.",
            )
    };
    match (purpose, answer.rumour) {
        (Purpose::Gather, Some(rumour)) => reason
            .does(format!("answers with its own rumour {rumour}"))
            .caption(format!("rumour {rumour}"))
            .what_for(
                "In Push only the backbone will send, and a source might not be in it. So \
                 it tells its whole box now.",
            )
            .if_no_news(NOBODY_LEARNS),
        (Purpose::Gather, None) => reason
            .does("answers that it has no rumour left to say")
            .caption("no rumour left")
            .what_for("The root needs even this answer, to learn whom to call next."),
        (Purpose::ThreadTwo, Some(rumour)) => to_be_heard(reason)
            .does(format!("answers, and adds rumour {rumour}"))
            .caption(format!("here, with rumour {rumour}"))
            .because("An answer has room for one rumour, which gives the rumours a head start."),
        (Purpose::ThreadTwo, None) => {
            to_be_heard(reason).does("answers, to be heard by its neighbours").caption("I am here")
        }
        (Purpose::RollCall, _) => reason
            .does(match answer.directions.unwrap_or(0) {
                0 => "answers that it knows no neighbour in another box".to_owned(),
                mask => format!("answers that it has neighbours to {}", compass(mask)),
            })
            .caption("lists its directions")
            .for_box()
            .what_for(
                "The box wants one sender for each direction. These answers show who: the \
                 least label with a neighbour that way.",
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
