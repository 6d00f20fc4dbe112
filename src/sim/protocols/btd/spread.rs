//! Stage 2 of BTD_MB: for n + k runs of the SSF, an internal node sends the top of its stack.

use std::collections::BTreeMap;

use super::Btd;
use super::message::BtdMessage;
use super::plan::Plan;
use crate::sim::node::guarantee::{ALL_INFORMED, Guarantee};
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{Goal, PhaseKind};
use crate::sim::node::protocol::earliest;
use crate::sim::node::reason::{NOBODY_LEARNS, Reason, Rule};
use crate::sim::node::rumours::Rumour;
use crate::sim::run::journal::Journal;
use crate::sim::run::observer::World;
use crate::sim::{Label, NodeIndex, Round};

const POP: Rule = "at its start, pop my stack";
const SPREAD: Rule = "in my rounds, send that rumour";
const STACK: Rule = "put any new rumour on my stack";

/// The activity, and who speaks.
pub const CUE: (&str, &str) =
    ("", "Only an internal node of the tree speaks, and it spends one SSF run on each rumour.");

static SPREADING_REACHES_NEIGHBOURS: Guarantee = Guarantee {
    name: "spreading-reaches-neighbours",
    promise: "In each SSF run of the spreading, every sender's rumour reaches all its neighbours.",
};

pub static SPREADING: PhaseKind = PhaseKind {
    name: "spreading",
    title: "Spreading",
    purpose: "Internal nodes of the tree send the rumours on, newest first, one in each run of the \
              selective family (SSF).",
    routine: false,
    goal: Goal::AllInformed,
    guarantees: &[&SPREADING_REACHES_NEIGHBOURS, &ALL_INFORMED],
    code: &[(0, "internal nodes, for n + k SSF runs:"), (1, POP), (1, SPREAD), (1, STACK)],
    paper: "Section 6, second half of BTD_MB",
    departure: "",
};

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

    pub fn transmit(&self, now: &Now<Plan>) -> Option<Sent<BtdMessage>> {
        let rumour = self.sending.filter(|_| now.plan.is_in_ssf(self.me, self.start, now.round))?;
        Some(now.send(BtdMessage::Spread { rumour }, || {
            Reason::by(SPREAD)
                .does(format!("passes on rumour {rumour}"))
                .caption(format!("rumour {rumour}"))
                .because(format!(
                    "It is an internal node of the tree, and those pass on every rumour. Rumour \
                     {rumour} was the newest that it had not yet sent when this SSF run began."
                ))
                .if_no_news(NOBODY_LEARNS)
                .repeats(now.plan.is_repeat(self.me, self.start, now.round))
        }))
    }

    /// Whether it has no round after `round` in the same SSF run.
    fn is_last_try(&self, plan: &Plan, round: Round) -> bool {
        let runs_begun = (round - self.start).div_ceil(plan.ssf.length());
        plan.next_in_ssf(self.me, self.start, runs_begun, round).is_none()
    }

    pub fn conclude(&mut self, now: &Now<Plan>) {
        if now.round > self.start && self.stacked < now.rumours.all().len() {
            now.follow(STACK);
        }
        self.stack.extend(&now.rumours.all()[self.stacked..]);
        self.stacked = now.rumours.all().len();
        let length = now.plan.ssf.length();
        if let Some(since) = now.round.checked_sub(self.start)
            && since.is_multiple_of(length)
        {
            self.sending = if since / length < self.runs { self.stack.pop() } else { None };
            if self.sending.is_some() && since > 0 {
                now.follow(POP);
            }
        }
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.stack)
    }
}

/// For each sender, the neighbours that have missed all its transmissions in this SSF run.
#[derive(Clone, Debug, Default)]
pub struct Deliveries(BTreeMap<NodeIndex, Vec<NodeIndex>>);

impl Deliveries {
    pub fn watch(&mut self, world: &World<Btd>, journal: &mut Journal) {
        let spreads = |message: &BtdMessage| matches!(message, BtdMessage::Spread { .. });
        if !world.messages.iter().any(spreads) || journal.is_broken(&SPREADING_REACHES_NEIGHBOURS) {
            return;
        }
        let (round, mut at_fault, mut cause) = (world.round, Vec::new(), None);
        for (&sender, _) in
            world.transmitters.iter().zip(world.messages).filter(|sent| spreads(sent.1))
        {
            let traversal = world.nodes[sender].traversal.as_ref();
            let Some(spreader) = traversal.and_then(|own| own.spreader.as_ref()) else { continue };
            let mut unreached: Vec<NodeIndex> = world.missers(sender).collect();
            let before = self.0.remove(&sender).unwrap_or_default();
            if !unreached.is_empty() && world.plan.is_repeat(spreader.me, spreader.start, round) {
                unreached.retain(|node| before.contains(node));
            }
            let Some(&first) = unreached.first() else { continue };
            if spreader.is_last_try(world.plan, round) {
                cause.get_or_insert_with(|| world.miss(sender, first));
                at_fault.extend(unreached.into_iter().chain([sender]));
            } else {
                self.0.insert(sender, unreached);
            }
        }
        journal.blame(&SPREADING_REACHES_NEIGHBOURS, round, world.network.labels(at_fault), cause);
    }

    pub fn heap_bytes(&self) -> usize {
        self.0.values().map(|nodes| size_of_val(nodes) + size_of_val(&**nodes)).sum()
    }
}
