//! Stage 2 of BTD_MB: for n + k runs of the SSF, an internal node sends the top of its stack.

pub mod checks;
pub mod narration;

use super::message::BtdMessage;
use super::plan::Plan;
use crate::sim::node::prelude::*;

enum Action<'a> {
    Sends(&'a Spreader, Rumour),
    Stacks,
    Pops,
}

#[derive(Clone, Debug)]
pub struct Spreader {
    me: Label,
    /// The round that precedes the first run.
    start: Round,
    runs: u64,
    pub stack: Vec<Rumour>,
    /// How many of the node's rumours have been put on the stack.
    stacked: usize,
    /// Popped at the start of this run.
    pub sending: Option<Rumour>,
}

impl Spreader {
    pub fn new(me: Label, start: Round, runs: u64) -> Self {
        Self { me, start, runs, stack: Vec::new(), stacked: 0, sending: None }
    }

    fn schedule(&self, plan: &Plan) -> SsfRuns {
        SsfRuns { ssf: plan.spreading.ssf, start: self.start, count: self.runs }
    }

    pub fn next_turn(&self, now: &Now<Plan>) -> Option<Round> {
        let length = now.plan.spreading.ssf.length();
        let runs_begun = now.round.checked_sub(self.start).map_or(0, |since| since / length + 1);
        let has_work = self.sending.is_some() || !self.stack.is_empty();
        let boundary =
            (has_work && runs_begun <= self.runs).then(|| self.start + runs_begun * length);
        let transmission =
            self.sending.and_then(|_| self.schedule(now.plan).next_round(self.me, now.round));
        earliest(boundary, transmission)
    }

    /// It sends the same rumour in each of its rounds of a run.
    pub fn transmit(&self, now: &Now<Plan>) -> Option<Sent<BtdMessage>> {
        let rumour = self.sending?;
        let is_due = self.schedule(now.plan).is_round_of(self.me, now.round);
        is_due.then(|| now.send(BtdMessage::Spread { rumour }, Action::Sends(self, rumour)))
    }

    pub fn conclude(&mut self, now: &Now<Plan>) {
        self.stack_new_rumours(now);
        self.pop_between_runs(now);
    }

    fn stack_new_rumours(&mut self, now: &Now<Plan>) {
        let new: &[Rumour] = &now.rumours.all()[self.stacked..];
        if now.round > self.start && !new.is_empty() {
            now.mention(Action::Stacks);
        }
        self.stack.extend(new);
        self.stacked += new.len();
    }

    fn pop_between_runs(&mut self, now: &Now<Plan>) {
        let length = now.plan.spreading.ssf.length();
        if let Some(since) = now.round.checked_sub(self.start)
            && since.is_multiple_of(length)
        {
            self.sending = if since / length < self.runs { self.stack.pop() } else { None };
            if self.sending.is_some() && since > 0 {
                now.mention(Action::Pops);
            }
        }
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.stack)
    }
}
