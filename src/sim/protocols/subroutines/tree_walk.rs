//! A root calls the members of its message tree, breadth first, and each answers with its two
//! pointers. The root is the first member: it calls itself, answers, and counts that as heard.

use std::collections::VecDeque;

use super::member::Member;
use super::message::{Answer, Says};
use super::pseudocode;
use crate::sim::node::protocol::earliest;
use crate::sim::node::report::Inspection;
use crate::sim::node::rumours::Rumour;
use crate::sim::schedule::Slots;
use crate::sim::{Label, Round};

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
        self.called = None;
        self.queue.clear();
        self.queue.extend(me.is_root().then_some(me.label));
    }

    pub fn next_turn(&self) -> Option<Round> {
        earliest(self.call_at, self.answer_at)
    }

    pub fn transmit(
        &mut self,
        me: &Member,
        slots: Slots,
        round: Round,
        content: impl FnOnce() -> Content,
    ) -> Option<Says> {
        let slot = slots.slot_at(round)?;
        let later = |by: u64| slots.round(slot + by, me.turn);
        if self.answer_at == Some(round) {
            let (tree, Content { rumour, has_more, directions }) =
                (me.tree.unwrap_or_default(), content());
            let (first_child, next_sibling) = (tree.first_child, tree.next_sibling);
            let says = Says::Answer(Answer {
                first_child,
                next_sibling,
                rumour,
                last: !has_more,
                directions,
            });
            self.answer_at = later(1).filter(|_| has_more);
            self.react(me, slots, round, me.label, says);
            return Some(says);
        }
        self.call_at.take_if(|&mut due| due == round)?;
        let unanswered = self.called.filter(|_| self.endless);
        self.called =
            unanswered.or_else(|| self.queue.pop_front()).or(self.endless.then_some(me.label));
        let says = Says::Call { to: self.called? };
        self.call_at = later(2);
        self.react(me, slots, round, me.label, says);
        Some(says)
    }

    pub fn receive(
        &mut self,
        me: &mut Member,
        slots: Slots,
        round: Round,
        from: Label,
        says: Says,
    ) {
        let rule = match says {
            Says::Call { to } if to == me.label => pseudocode::CALLED,
            Says::Answer(_) if self.called == Some(from) => pseudocode::QUEUE,
            _ => return,
        };
        me.applied.note(round, rule);
        self.react(me, slots, round, from, says);
    }

    fn react(&mut self, me: &Member, slots: Slots, round: Round, from: Label, says: Says) {
        let later = |by: u64| slots.round(slots.slot_at(round)? + by, me.turn);
        match says {
            Says::Call { to } if to == me.label => self.answer_at = later(1),
            Says::Answer(answer) if self.called == Some(from) && answer.last => {
                // A sibling is on the level being walked, and a child on the next.
                if let Some(sibling) = answer.next_sibling {
                    self.queue.push_front(sibling);
                }
                self.queue.extend(answer.first_child);
                self.called = None;
                self.call_at = later(1);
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
