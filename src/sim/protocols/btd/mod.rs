//! Multi-broadcast when a node knows only its neighbours' labels.
//!
//! Sources thin themselves out until no two neighbours compete (`stage_one`). Each survivor issues a
//! token that grows a breadth-then-depth tree. A node serves only the least token that it has heard
//! of, so only the least of all can finish (`elimination`). Its root sends it on four Euler walks
//! (`walk`), and then the internal nodes, of which a box has few, flood the rumours (`spread`).

mod elimination;
mod inspect;
mod message;
mod observer;
mod plan;
mod spread;
mod stage_one;
#[cfg(test)]
pub mod tampering;
mod traversal;
mod walk;

pub use observer::BtdObserver;

use self::elimination::RESET;
use self::elimination::smallest_token::ignore;
use self::message::BtdMessage;
use self::plan::Plan;
use self::stage_one::Competitor;
use self::traversal::Traversal;
use crate::sim::node::event::EventKind;
use crate::sim::node::knowledge::{Basics, NeighbourLabels};
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::phase::{PlannedPhase, Step};
use crate::sim::node::protocol::Protocol;
use crate::sim::node::reason::Reason;
use crate::sim::node::report::{Inspection, Report, TokenStatus};
use crate::sim::schedule::Cue;
use crate::sim::{Label, Round};

#[derive(Clone)]
pub struct Btd {
    me: NeighbourLabels,
    competitor: Option<Competitor>,
    /// Its part in the traversal of the least token that it knows.
    traversal: Option<Traversal>,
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
            Some(competitor) => competitor.transmit(now),
            None => self.traversal.as_mut()?.transmit(now),
        }
    }

    fn receive(&mut self, now: &Now<Plan>, from: Label, message: BtdMessage) {
        if message == BtdMessage::Hello {
            self.competitor.take_if(|competitor| competitor.gives_up(now, from));
        }
        let Some(token) = message.token() else { return };
        let traversal = match &mut self.traversal {
            Some(own) if own.token < token => {
                return ignore(message, from, self.me.label, own.token, now);
            }
            Some(own) if own.token == token => own,
            outdone => {
                match outdone.as_ref().map(|own| own.token) {
                    Some(from) => now.emit(EventKind::Defects { from, to: token }, || {
                        Reason::by(RESET).does(format!("drop[s|] token {from} to serve the smaller token {token}"))
                    }),
                    None => now.note(RESET, || format!("now serve[s|] token {token}, the first that [it has|they have] heard of")),
                }
                outdone.insert(Traversal::join(&self.me, token, Some(now.round)))
            }
        };
        traversal.receive(now, from, message);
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
        let candidacy = self.competitor.map(|competitor| TokenStatus::Claims(competitor.0));
        Report {
            least_token: self.least_token(),
            parent: traversal.and_then(|traversal| traversal.search.marked_by),
            token_status: candidacy
                .or(traversal.and_then(|traversal| traversal.token_status(now.round))),
            baton: self.least_token().filter(|_| traversal.is_some_and(Traversal::has_baton)),
            ..Report::default()
        }
    }

    fn relays(&self) -> bool {
        self.traversal.as_ref().is_some_and(|traversal| traversal.spreader.is_some())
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
