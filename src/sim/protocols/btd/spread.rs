//! Stage 2 of BTD_MB: for n + k runs of the SSF, an internal node sends the top of its stack.

use super::plan::Plan;
use super::pseudocode;
use crate::sim::node::protocol::{Now, earliest};
use crate::sim::node::pseudocode::Applied;
use crate::sim::node::rumours::Rumour;
use crate::sim::{Label, Round};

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

    pub fn next_turn(&self, now: &Now<Plan>) -> Option<Round> {
        let length = now.plan.ssf.length();
        let runs_begun = now.round.checked_sub(self.start).map_or(0, |since| since / length + 1);
        let has_work = self.sending.is_some() || !self.stack.is_empty();
        let boundary =
            (has_work && runs_begun <= self.runs).then(|| self.start + runs_begun * length);
        let transmission = (self.sending)
            .and_then(|_| now.plan.next_in_ssf(self.me, self.start, self.runs, now.round));
        earliest(boundary, transmission)
    }

    pub fn transmit(&self, now: &Now<Plan>) -> Option<Rumour> {
        self.sending.filter(|_| now.plan.is_in_ssf(self.me, self.start, now.round))
    }

    pub fn conclude(&mut self, now: &Now<Plan>, applied: &mut Applied) {
        if now.round > self.start && self.stacked < now.rumours.all().len() {
            applied.note(now.round, pseudocode::STACK);
        }
        self.stack.extend(&now.rumours.all()[self.stacked..]);
        self.stacked = now.rumours.all().len();
        let length = now.plan.ssf.length();
        if let Some(since) = now.round.checked_sub(self.start)
            && since.is_multiple_of(length)
        {
            self.sending = if since / length < self.runs { self.stack.pop() } else { None };
            if self.sending.is_some() && since > 0 {
                applied.note(now.round, pseudocode::POP);
            }
        }
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.stack)
    }
}
