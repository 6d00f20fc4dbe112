//! Everything that a node does for one token, from first hearing of it to spreading the rumours.
//! A smaller token replaces this state whole.

use super::elimination::construct::{Baton, Errand, Search};
use super::elimination::smallest_token::{Handover, Side, baton_in, overhear, tell_of_skip};
use super::message::BtdMessage;
use super::plan::{Plan, Stage};
use super::spread::Spreader;
use super::walk::{self, Load, Walk, Walker};
use crate::sim::node::knowledge::NeighbourLabels;
use crate::sim::node::message::Sent;
use crate::sim::node::now::Now;
use crate::sim::node::protocol::earliest;
use crate::sim::node::report::TokenStatus;
use crate::sim::{Label, Round};

#[derive(Clone, Debug)]
pub struct Traversal {
    me: Label,
    pub token: Label,
    /// The round in which it first heard of the token, unless it issued it.
    pub heard_in: Option<Round>,
    pub search: Search,
    pub duty: Option<Duty>,
    walker: Walker,
    /// Having sent a check, it keeps the token until this round for the reply.
    awaits_reply_until: Round,
    /// The round in which it expects the latest synchronising walk to end.
    pub expected_end: Option<(Walk, Round)>,
    pub spreader: Option<Spreader>,
}

/// What a node must do because the token is with it.
#[derive(Clone, Copy, Debug)]
pub enum Duty {
    Handover(Handover),
    /// As printed: if this node has not replied in time, it goes on without.
    Await {
        checked: Label,
    },
    Hop {
        load: Load,
        to: Label,
    },
    /// The root keeps the token after the last walk.
    Keep {
        schedule_end: Round,
    },
}

impl Traversal {
    pub fn join(me: &NeighbourLabels, token: Label, heard_in: Option<Round>) -> Self {
        Self {
            me: me.label,
            token,
            heard_in,
            search: Search::new(me.label, &me.neighbours, token),
            duty: None,
            walker: Walker::default(),
            awaits_reply_until: 0,
            expected_end: None,
            spreader: None,
        }
    }

    pub fn issue(me: &NeighbourLabels, now: &Now<Plan>) -> Self {
        let mut root = Self::join(me, me.label, None);
        let first = root.search.next_baton();
        root.send_on(first, now);
        root
    }

    pub fn next_turn(&self, now: &Now<Plan>) -> Option<Round> {
        let for_token = match self.duty {
            Some(Duty::Handover(handover)) => Some(handover.next_turn(now)),
            Some(Duty::Hop { .. }) => Some(now.round + 1),
            Some(Duty::Await { .. }) => Some(self.awaits_reply_until),
            Some(Duty::Keep { .. }) | None => None,
        };
        earliest(for_token, self.spreader.as_ref().and_then(|spreader| spreader.next_turn(now)))
    }

    pub fn transmit(&mut self, now: &Now<Plan>) -> Option<Sent<BtdMessage>> {
        match self.duty {
            Some(Duty::Handover(handover)) => handover.transmit(self.token, &self.search, now),
            Some(Duty::Hop { load, to }) => {
                self.walker.pull(load, to, &self.search, now).or_else(|| {
                    self.duty = None;
                    Some(walk::hop(self.token, load, to, &self.search, now))
                })
            }
            Some(Duty::Await { .. }) => None,
            Some(Duty::Keep { .. }) | None => self.spreader.as_ref()?.transmit(now),
        }
    }

    /// Only for messages of this traversal's token.
    pub fn receive(&mut self, now: &Now<Plan>, from: Label, message: BtdMessage) {
        if let Some(baton) = baton_in(message, from) {
            if baton.to == self.me {
                let handover = Handover::accept(baton, self.token, self.handover(), now);
                self.duty = Some(Duty::Handover(handover));
            } else {
                overhear(baton, &mut self.search, now);
            }
        } else if let BtdMessage::Walk { to, walk, nodes, hops, .. } = message
            && to == self.me
        {
            self.carry(Load { walk, nodes, hops }, now);
        }
    }

    pub fn conclude(&mut self, now: &Now<Plan>) {
        if let Some(handover) =
            self.handover().filter(|handover| handover.end(now.plan) == now.round)
        {
            // A sender is done either way: if its baton was not taken, the token is dead.
            self.duty = None;
            if handover.side == Side::Addressee {
                let next = handover.finish(self.token, &mut self.search, now);
                self.send_on(next, now);
            } else if handover.baton.errand == Errand::Check {
                self.awaits_reply_until = now.round + now.plan.smallest_token_length();
                self.duty =
                    now.plan.skips_checks.then_some(Duty::Await { checked: handover.baton.to });
            }
        } else if let Some(Duty::Await { checked }) = self.duty
            && now.round == self.awaits_reply_until
        {
            let next = self.search.next_baton();
            tell_of_skip(checked, next, now);
            self.send_on(next, now);
        }
        if let Some(spreader) = &mut self.spreader {
            spreader.conclude(now);
        }
    }

    fn handover(&self) -> Option<Handover> {
        match self.duty? {
            Duty::Handover(handover) => Some(handover),
            Duty::Await { .. } | Duty::Hop { .. } | Duty::Keep { .. } => None,
        }
    }

    fn send_on(&mut self, baton: Option<Baton>, now: &Now<Plan>) {
        match baton {
            Some(baton) => self.duty = Some(Duty::Handover(Handover::send(baton, now))),
            None => self.carry(Load { walk: Walk::Count, nodes: 0, hops: 0 }, now),
        }
    }

    /// The walking token has arrived, or the root starts it off.
    fn carry(&mut self, mut load: Load, now: &Now<Plan>) {
        let runs = load.nodes + now.plan.rumours;
        if self.walker.is_new(load.walk) && load.walk.synchronises() {
            let end = load.end(now.round);
            self.expected_end = Some((load.walk, end));
            if load.walk == Walk::Resynchronise && !self.search.children.is_empty() {
                self.spreader = Some(Spreader::new(self.me, end, runs));
            }
        }
        let onward = self.walker.pass(&mut load, &self.search, now);
        match (onward, load.walk.next()) {
            (Some(to), _) => self.duty = Some(Duty::Hop { load, to }),
            (None, Some(walk)) => self.carry(Load { walk, nodes: load.nodes, hops: 0 }, now),
            (None, None) => {
                let schedule_end = now.round + runs * now.plan.ssf.length();
                self.duty = Some(Duty::Keep { schedule_end });
            }
        }
    }

    /// A check and its reply do not move the token.
    pub fn token_status(&self, round: Round) -> Option<TokenStatus> {
        let grip = match self.handover().map(|handover| (handover.side, handover.baton.errand)) {
            Some((Side::Addressee, Errand::Token)) => TokenStatus::Claims,
            Some((Side::Addressee, Errand::Check)) => TokenStatus::Asked,
            Some((Side::Sender, Errand::Reply)) => return None,
            _ if self.duty.is_some() || round < self.awaits_reply_until => TokenStatus::Holds,
            _ => return None,
        };
        Some(grip(self.token))
    }

    pub fn has_baton(&self) -> bool {
        match self.duty {
            Some(Duty::Handover(handover)) => handover.side == Side::Sender,
            Some(Duty::Await { .. }) | None => false,
            Some(Duty::Hop { .. } | Duty::Keep { .. }) => true,
        }
    }

    pub fn heap_bytes(&self) -> usize {
        self.search.heap_bytes() + self.spreader.as_ref().map_or(0, Spreader::heap_bytes)
    }
}

impl Duty {
    pub fn stage(&self) -> Stage {
        match *self {
            Self::Handover(_) | Self::Await { .. } => Stage::Construct,
            Self::Hop { load, .. } => Stage::Walk(load.walk),
            Self::Keep { schedule_end } => Stage::Spread { end: schedule_end },
        }
    }

    /// The node that is to have the token next.
    pub fn destination(&self) -> Option<Label> {
        match *self {
            Self::Handover(handover) => Some(handover.baton.to),
            Self::Hop { to, .. } => Some(to),
            Self::Await { .. } | Self::Keep { .. } => None,
        }
    }
}
