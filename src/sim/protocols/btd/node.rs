//! A BTD node: first a competitor if it is a source, and then part of one token's traversal.

use super::elimination::smallest_token::{Verdict, smaller_token_wins};
use super::message::BtdMessage;
use super::narration;
use super::plan::Plan;
use super::stage_one::Competitor;
use super::traversal::Traversal;
use crate::sim::node::prelude::*;

#[derive(Clone)]
pub struct Btd {
    pub(super) me: NeighbourLabels,
    pub(super) competitor: Option<Competitor>,
    /// Its part in the traversal of the least token that it knows.
    pub(super) traversal: Option<Traversal>,
}

impl Btd {
    pub(super) fn least_token(&self) -> Option<Label> {
        self.traversal.as_ref().map(|traversal| traversal.token)
    }
}

impl Protocol for Btd {
    type Knowledge = NeighbourLabels;
    type Plan = Plan;
    type Message = BtdMessage;

    fn plan(basics: Basics) -> Plan {
        Plan::new(basics)
    }

    fn phases(plan: &Plan) -> Vec<PlannedPhase> {
        vec![narration::first_phase(plan)]
    }

    fn cue(plan: &Plan, step: Step, round: Round) -> Cue {
        narration::cue(plan, step, round)
    }

    fn new(me: NeighbourLabels, now: &Now<Plan>) -> Self {
        let competitor = now.rumours.own().first().map(|_| Competitor(me.label));
        Self { me, competitor, traversal: None }
    }

    fn next_turn(&self, now: &Now<Plan>) -> Option<Round> {
        match self.competitor {
            Some(competitor) => Some(competitor.next_turn(now)),
            None => self.traversal.as_ref()?.next_turn(now),
        }
    }

    fn transmit(&mut self, now: &Now<Plan>) -> Option<Sent<BtdMessage>> {
        match self.competitor {
            Some(competitor) => competitor.say_hello(now),
            None => self.traversal.as_mut()?.transmit(now),
        }
    }

    fn receive(&mut self, now: &Now<Plan>, from: Label, message: BtdMessage) {
        if message == BtdMessage::Hello {
            self.competitor.take_if(|competitor| competitor.gives_up(now, from));
        }
        let Some(token) = message.token() else { return };
        let own_baton = message.baton(from).filter(|baton| baton.to == self.me.label);
        match smaller_token_wins(self.least_token(), token, own_baton, now) {
            Verdict::Ignore => return,
            Verdict::Reset => {
                self.traversal = Some(Traversal::join(&self.me, token, Some((from, now.round))));
            }
            Verdict::Continue => {}
        }
        if let Some(traversal) = &mut self.traversal {
            traversal.receive(now, from, message);
        }
    }

    fn conclude(&mut self, now: &Now<Plan>) {
        if self.competitor.take_if(|competitor| competitor.issues_token(now)).is_some() {
            self.traversal = Some(Traversal::issue(&self.me, now));
        } else if let Some(traversal) = &mut self.traversal {
            traversal.conclude(now);
        }
    }

    fn report(&self, now: &Now<Plan>) -> Report {
        let traversal = self.traversal.as_ref();
        let claim = self.competitor.map(|competitor| TokenStatus::Claims(competitor.0));
        Report {
            least_token: self.least_token(),
            parent: traversal.and_then(|traversal| traversal.search.marked_by),
            token_status: claim.or(traversal.and_then(|own| own.token_status(now.round))),
            baton: self.least_token().filter(|_| traversal.is_some_and(Traversal::has_baton)),
            ..Report::default()
        }
    }

    fn relays(&self) -> bool {
        self.traversal.as_ref().is_some_and(|traversal| traversal.spreader.is_some())
    }

    fn inspect(&self, _now: &Now<Plan>) -> Inspection {
        narration::inspect(&self.me, self.competitor.is_some(), self.traversal.as_ref())
    }

    fn heap_bytes(&self) -> usize {
        self.traversal.as_ref().map_or(0, Traversal::heap_bytes)
    }
}
