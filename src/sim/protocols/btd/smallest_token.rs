//! Smallest_Token carries one baton in two runs of the SSF.
//!
//! In part one the holder sends it. In part two the addressee echoes the token, so that of two
//! would-be holders near each other, the one with the larger token hears the smaller and drops its
//! baton. The dropping needs no code here: a smaller token resets all of a node's state.

use super::construct::{Baton, Errand};
use super::message::BtdMessage;
use super::plan::Plan;
use crate::sim::node::protocol::Now;
use crate::sim::{Label, Round};

/// One node's part in the Smallest_Token that follows round `start`.
#[derive(Clone, Copy, Debug)]
pub struct Handover {
    pub baton: Baton,
    pub side: Side,
    start: Round,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Sender,
    Addressee,
}

impl Handover {
    /// Sends `baton` in the Smallest_Token that starts next round.
    pub fn send(baton: Baton, now: &Now<Plan>) -> Self {
        Self { baton, side: Side::Sender, start: now.round }
    }

    pub fn accept(baton: Baton, now: &Now<Plan>) -> Self {
        Self { baton, side: Side::Addressee, start: now.plan.smallest_token_start(now.round) }
    }

    pub fn end(&self, plan: &Plan) -> Round {
        self.start + plan.smallest_token_length()
    }

    pub fn next_turn(&self, now: &Now<Plan>) -> Round {
        self.next_transmission(now.plan, now.round).unwrap_or(self.end(now.plan))
    }

    pub fn transmit(&self, token: Label, now: &Now<Plan>) -> Option<BtdMessage> {
        if self.next_transmission(now.plan, now.round - 1) != Some(now.round) {
            return None;
        }
        let to = self.baton.to;
        Some(match (self.side, self.baton.errand) {
            (Side::Sender, Errand::Token) => BtdMessage::Token { token, to },
            (Side::Sender, Errand::Check) => BtdMessage::Check { token, to },
            (Side::Sender, Errand::Reply) => BtdMessage::Reply { token, to },
            (Side::Addressee, _) => BtdMessage::Echo { token },
        })
    }

    fn next_transmission(&self, plan: &Plan, after: Round) -> Option<Round> {
        match self.side {
            Side::Sender => plan.next_in_ssf(self.baton.from, self.start, 1, after),
            Side::Addressee => {
                plan.next_in_ssf(self.baton.to, self.start + plan.ssf.length(), 1, after)
            }
        }
    }
}

pub fn baton_in(message: BtdMessage, from: Label) -> Option<Baton> {
    let (errand, to) = match message {
        BtdMessage::Token { to, .. } => (Errand::Token, to),
        BtdMessage::Check { to, .. } => (Errand::Check, to),
        BtdMessage::Reply { to, .. } => (Errand::Reply, to),
        _ => return None,
    };
    Some(Baton { errand, from, to })
}
