//! Multi-broadcast when a node knows only its neighbours' labels.
//!
//! Sources thin themselves out until no two neighbours compete (`plan`). Each survivor issues a
//! token that grows a breadth-then-depth tree (`construct`), one message for each run of
//! Smallest_Token (`smallest_token`). A node serves only the least token that it has heard of, so
//! only the least of all can finish. Its root sends it on four Euler walks (`walk`), and then the
//! internal nodes, of which a box has few, flood the rumours (`spread`).

mod construct;
mod inspect;
mod message;
mod observer;
mod plan;
mod pseudocode;
mod smallest_token;
mod spread;
mod tokens;
mod traversal;
mod walk;

pub use observer::BtdObserver;

use self::message::BtdMessage;
use self::plan::Plan;
use self::traversal::Traversal;
use crate::sim::node::knowledge::{Basics, NeighbourLabels};
use crate::sim::node::phase::{PlannedPhase, Step};
use crate::sim::node::protocol::{Now, Protocol};
use crate::sim::node::pseudocode::Applied;
use crate::sim::node::report::{Grip, Inspection, Report};
use crate::sim::schedule::Cue;
use crate::sim::{Label, Round};

#[derive(Clone)]
pub struct Btd {
    me: NeighbourLabels,
    /// In stage 1: a source that has heard no smaller label.
    competing: bool,
    /// Its part in the traversal of the least token that it knows.
    traversal: Option<Traversal>,
    /// Until there is a traversal, which keeps its own.
    applied: Applied,
}

impl Protocol for Btd {
    type Knowledge = NeighbourLabels;
    type Plan = Plan;
    type Message = BtdMessage;

    fn plan(basics: Basics) -> Plan {
        Plan::new(basics)
    }

    fn phases(plan: &Plan) -> Vec<PlannedPhase> {
        vec![plan.stage_one()]
    }

    fn cue(plan: &Plan, step: Step, round: Round) -> Cue {
        plan.cue(step, round)
    }

    fn new(me: NeighbourLabels, now: &Now<Plan>) -> Self {
        Self {
            me,
            competing: !now.rumours.own().is_empty(),
            traversal: None,
            applied: Applied::default(),
        }
    }

    fn next_turn(&self, now: &Now<Plan>) -> Option<Round> {
        if self.competing {
            let hello = now.plan.next_hello(self.me.label, now.round);
            return hello.or(Some(now.plan.stage_one_end));
        }
        self.traversal.as_ref()?.next_turn(now)
    }

    fn transmit(&mut self, now: &Now<Plan>) -> Option<BtdMessage> {
        if self.competing {
            now.plan.next_hello(self.me.label, now.round - 1).filter(|&due| due == now.round)?;
            self.applied.note(now.round, pseudocode::HELLO);
            return Some(BtdMessage::Hello);
        }
        self.traversal.as_mut()?.transmit(now)
    }

    fn receive(&mut self, now: &Now<Plan>, from: Label, message: BtdMessage) {
        if message == BtdMessage::Hello && self.competing && from < self.me.label {
            self.competing = false;
            self.applied.note(now.round, pseudocode::GIVE_UP);
        }
        let Some(token) = message.token() else { return };
        let traversal = match &mut self.traversal {
            Some(own) if own.token < token => {
                return own.applied.note(now.round, pseudocode::IGNORE);
            }
            Some(own) if own.token == token => own,
            outdone => {
                let fresh = outdone.insert(Traversal::join(&self.me, token));
                fresh.applied.note(now.round, pseudocode::RESET);
                fresh
            }
        };
        traversal.receive(now, from, message);
    }

    fn conclude(&mut self, now: &Now<Plan>) {
        if self.competing && now.round == now.plan.stage_one_end {
            self.competing = false;
            self.traversal = Some(Traversal::issue(&self.me, self.applied, now));
        } else if let Some(traversal) = &mut self.traversal {
            traversal.conclude(now);
        }
    }

    fn report(&self, _now: &Now<Plan>) -> Report {
        let traversal = self.traversal.as_ref();
        let candidacy = self.competing.then_some(Grip::Claims(self.me.label));
        Report {
            least_token: self.least_token(),
            parent: traversal.and_then(|traversal| traversal.search.marked_by),
            grip: candidacy.or(traversal.and_then(Traversal::grip)),
            applied: traversal.map_or(self.applied, |traversal| traversal.applied),
            ..Report::default()
        }
    }

    fn inspect(&self, _now: &Now<Plan>) -> Inspection {
        inspect::inspect(self)
    }

    fn heap_bytes(&self) -> usize {
        self.traversal.as_ref().map_or(0, Traversal::heap_bytes)
    }
}

impl Btd {
    fn least_token(&self) -> Option<Label> {
        self.traversal.as_ref().map(|traversal| traversal.token)
    }
}
