//! A root calls the members of its message tree, breadth first, and each answers with its two
//! pointers. The root is the first member: it calls itself, answers, and counts that as heard.

use std::collections::VecDeque;

use super::member::Member;
use super::message::{Answer, Says};
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::protocol::earliest;
use crate::sim::node::reason::{Reason, Rule};
use crate::sim::node::report::Inspection;
use crate::sim::node::rumours::Rumour;
use crate::sim::schedule::Slots;
use crate::sim::{Label, Round};
use crate::words;

pub const CALL: Rule = "root: call the next in my queue";
pub const CALLED: Rule = "if called, take the next slot to:";
pub const ANSWER: Rule = "answer, with my two pointers";
pub const QUEUE: Rule = "root: queue its sibling and child";

pub const SPEAKERS: &str =
    "A root speaks while it has somebody to call, and any other node only when called.";

/// What a member says besides its pointers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Content {
    pub rumour: Option<Rumour>,
    pub has_more: bool,
    pub directions: Option<u32>,
}

/// One node's part: calling if it is the root, and answering.
#[derive(Clone, Debug, Default)]
pub struct TreeWalk {
    /// Whether it repeats an unanswered call, and starts again after the last member.
    endless: bool,
    /// The member whose answer is awaited.
    called: Option<Label>,
    queue: VecDeque<Label>,
    call_at: Option<Round>,
    answer_at: Option<Round>,
    /// The root that it is answering.
    caller: Label,
    last_answer: Option<Answer>,
    /// How often it has called itself since it started over.
    laps: u32,
}

impl TreeWalk {
    pub fn endless() -> Self {
        Self { endless: true, ..Self::default() }
    }

    /// A root goes on calling from the first of `slots`; any other node stops.
    pub fn resume(&mut self, me: &Member, slots: Slots) {
        self.call_at = slots.round(0, me.turn).filter(|_| me.is_root());
    }

    pub fn start_over(&mut self, me: &Member) {
        (self.called, self.laps) = (None, 0);
        self.queue.clear();
        self.queue.extend(me.is_root().then_some(me.label));
    }

    pub fn next_turn(&self) -> Option<Round> {
        earliest(self.call_at, self.answer_at)
    }

    /// `aim` says what the walk is for, and `word` completes the reason for an answer.
    pub fn transmit(
        &mut self,
        me: &Member,
        now: &Now,
        slots: Slots,
        aim: &str,
        content: impl FnOnce() -> Content,
        word: impl FnOnce(Reason, Answer) -> Reason,
    ) -> Option<Sent<Says>> {
        let slot = slots.slot_at(now.round)?;
        let later = |by: u64| slots.round(slot + by, me.turn);
        let sent = if self.answer_at == Some(now.round) {
            let (tree, Content { rumour, has_more, directions }) =
                (me.tree.unwrap_or_default(), content());
            let (first_child, next_sibling) = (tree.first_child, tree.next_sibling);
            let answer = Answer { first_child, next_sibling, rumour, last: !has_more, directions };
            self.answer_at = later(1).filter(|_| has_more);
            let before = self.last_answer.replace(answer);
            now.send(Says::Answer(answer), || {
                word(
                    self.why_answer(me, before.is_some_and(|before| !before.last), aim)
                        .repeats(before == Some(answer)),
                    answer,
                )
            })
        } else {
            self.call_at.take_if(|&mut due| due == now.round)?;
            let unanswered = self.called.filter(|_| self.endless);
            self.called =
                unanswered.or_else(|| self.queue.pop_front()).or(self.endless.then_some(me.label));
            let to = self.called?;
            self.laps += u32::from(to == me.label);
            self.call_at = later(2);
            now.send(Says::Call { to }, || self.why_call(me, to, unanswered.is_some(), aim))
        };
        self.receive(me, now, slots, me.label, sent.message);
        Some(sent)
    }

    fn why_call(&self, me: &Member, to: Label, is_unanswered: bool, aim: &str) -> Reason {
        let reason = Reason::by(CALL)
            .turn("Calls and answers take the slots in turn, and this one is for a call.")
            .repeats(is_unanswered || self.laps > 1);
        if to == me.label {
            let place = if me.first_child().is_some() { "first" } else { "only" };
            return reason.does("calls itself").caption("calls itself").because(format!(
                "A root calls each member of its tree in turn, and it is itself the {place} one. It sends \
                 even that call, so that one rule fits all: a slot for the call, then one for the answer. {aim}"
            ));
        }
        let why = match is_unanswered {
            true => format!("it heard no answer to its last call to node {to}"),
            false => format!("node {to} is the next member of its tree"),
        };
        (reason.does(format!("calls node {to}")).caption(format!("calls {to}")))
            .because(format!("It is a root, and {why}. Called one by one, members never speak over each other. {aim}"))
            .if_no_news("No answer will come.")
    }

    fn why_answer(&self, me: &Member, goes_on: bool, aim: &str) -> Reason {
        Reason::by(ANSWER).because(aim).turn(match self.caller {
            _ if goes_on => "It keeps the slots for as long as it has more to say.".to_owned(),
            caller if caller == me.label => {
                "The nodes of a tree speak one by one, and as the root it goes first.".to_owned()
            }
            caller => format!("Its root, node {caller}, called it in the slot before."),
        })
    }

    pub fn receive(&mut self, me: &Member, now: &Now, slots: Slots, from: Label, says: Says) {
        let later = |by: u64| slots.round(slots.slot_at(now.round)? + by, me.turn);
        match says {
            Says::Call { to } if to == me.label => {
                (self.answer_at, self.caller) = (later(1), from);
                if self.answer_at.is_some() {
                    now.mention(CALLED, || match from == me.label {
                        true => "will answer in the next slot. The call only prepares that answer"
                            .to_owned(),
                        false => "will answer in the next slot".to_owned(),
                    });
                }
            }
            Says::Answer(answer) if self.called == Some(from) && answer.last => {
                // A sibling is on the level being walked, and a child on the next.
                if let Some(sibling) = answer.next_sibling {
                    self.queue.push_front(sibling);
                }
                if let Some(child) = answer.first_child {
                    self.queue.push_back(child);
                }
                self.called = None;
                self.call_at = later(1);
                let named = [answer.next_sibling, answer.first_child].into_iter().flatten();
                now.mention(QUEUE, || match Vec::from_iter(named)[..] {
                    [] => String::new(),
                    ref next => format!(
                        "will also call {}, as every answer points to the next members of the tree",
                        words::nodes(next)
                    ),
                });
            }
            Says::Answer(_) if self.called == Some(from) => self.call_at = later(2),
            _ => {}
        }
    }

    pub fn inspect(&self, inspection: &mut Inspection) {
        if self.call_at.is_some() || self.called.is_some() {
            inspection.list("awaits", self.called);
            inspection.list("queue", &self.queue);
        }
    }
}
