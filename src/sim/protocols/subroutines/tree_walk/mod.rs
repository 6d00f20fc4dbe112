//! A root calls the members of its message tree, breadth first, and each answers with its two
//! pointers. The root is the first member: it calls itself, answers, and counts that as heard.

pub mod narration;

use std::collections::VecDeque;

use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

/// What a walk is for, which decides what an answer holds besides the pointers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purpose {
    /// All the member's own rumours, one a slot.
    #[default]
    Gather,
    /// One rumour that it has not yet sent. This walk repeats an unanswered call, and never ends.
    ThreadTwo,
    /// The directions in which it has neighbours.
    RollCall,
}

enum Action<'a> {
    Calls { walk: &'a TreeWalk, me: &'a Member, to: Label, is_retry: bool },
    Answers { walk: &'a TreeWalk, me: &'a Member, answer: Answer, before: Option<Answer> },
    IsCalled { by_itself: bool },
    Queues(Answer),
}

/// One node's part: calling if it is the root, and answering.
#[derive(Clone, Debug, Default)]
pub struct TreeWalk {
    purpose: Purpose,
    /// The member whose answer is awaited.
    called: Option<Label>,
    queue: VecDeque<Label>,
    call_at: Option<Round>,
    answer_at: Option<Round>,
    /// The root that it is answering.
    caller: Label,
    last_answer: Option<Answer>,
    pub rumours_sent: usize,
    /// How often it has called itself since it started over.
    laps: u32,
}

impl TreeWalk {
    pub fn new(purpose: Purpose) -> Self {
        Self { purpose, ..Self::default() }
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

    pub fn transmit(&mut self, me: &Member, now: &Now, slots: Slots) -> Option<Sent<Payload>> {
        let slot = slots.slot_at(now.round)?;
        let sent = if self.answer_at == Some(now.round) {
            self.answer(me, now, slots.round(slot + 1, me.turn))
        } else {
            self.call_at.take_if(|&mut due| due == now.round)?;
            self.call(me, now, slots.round(slot + 2, me.turn))?
        };
        self.receive(me, now, slots, me.label, sent.message);
        Some(sent)
    }

    /// The root calls the next in its queue. If no answer comes, it calls again at `next_call`.
    fn call(&mut self, me: &Member, now: &Now, next_call: Option<Round>) -> Option<Sent<Payload>> {
        let is_endless = self.purpose == Purpose::ThreadTwo;
        let unanswered = self.called.filter(|_| is_endless);
        self.called =
            unanswered.or_else(|| self.queue.pop_front()).or(is_endless.then_some(me.label));
        let (to, is_retry) = (self.called?, unanswered.is_some());
        self.laps += u32::from(to == me.label);
        self.call_at = next_call;
        Some(now.send(Payload::Call { to }, Action::Calls { walk: self, me, to, is_retry }))
    }

    /// A member answers, and goes on at `next_answer` if it has more to say.
    fn answer(&mut self, me: &Member, now: &Now, next_answer: Option<Round>) -> Sent<Payload> {
        let (own, sent) = (now.rumours.own(), self.rumours_sent);
        let (rumour, last, directions) = match self.purpose {
            Purpose::Gather => (own.get(sent).copied(), sent + 1 >= own.len(), None),
            Purpose::ThreadTwo => (now.rumours.all().get(sent).copied(), true, None),
            Purpose::RollCall => (None, true, Some(me.directions)),
        };
        self.rumours_sent += usize::from(rumour.is_some());
        self.answer_at = next_answer.filter(|_| !last);
        let (first_child, next_sibling) =
            (me.first_child(), me.tree.and_then(|it| it.next_sibling));
        let answer = Answer { first_child, next_sibling, rumour, last, directions };
        let before = self.last_answer.replace(answer);
        now.send(Payload::Answer(answer), Action::Answers { walk: self, me, answer, before })
    }

    pub fn receive(&mut self, me: &Member, now: &Now, slots: Slots, from: Label, payload: Payload) {
        let later = |by: u64| slots.round(slots.slot_at(now.round)? + by, me.turn);
        match payload {
            Payload::Call { to } if to == me.label => {
                (self.answer_at, self.caller) = (later(1), from);
                if self.answer_at.is_some() {
                    now.mention(Action::IsCalled { by_itself: from == me.label });
                }
            }
            Payload::Answer(answer) if self.called == Some(from) && answer.last => {
                self.queue_pointers(now, answer);
                (self.called, self.call_at) = (None, later(1));
            }
            Payload::Answer(_) if self.called == Some(from) => self.call_at = later(2),
            _ => {}
        }
    }

    /// A sibling is on the level being walked, and a child on the next.
    fn queue_pointers(&mut self, now: &Now, answer: Answer) {
        if let Some(sibling) = answer.next_sibling {
            self.queue.push_front(sibling);
        }
        if let Some(child) = answer.first_child {
            self.queue.push_back(child);
        }
        now.mention(Action::Queues(answer));
    }
}
