//! Takes a node through all that it does for one token: the search, the walks and the spreading.
//! A smaller token replaces this state whole.

use super::elimination::construct::{Baton, BatonKind, Search};
use super::elimination::smallest_token::{Handover, Side, overhear, skip_unanswered_check};
use super::message::{BtdMessage, Walk};
use super::plan::Plan;
use super::spread::Spreader;
use super::walk::{Walker, WalkingToken};
use crate::sim::node::prelude::*;

#[derive(Clone, Debug)]
pub struct Traversal {
    me: Label,
    pub token: Label,
    /// From whom it first heard of the token, and when, unless it issued it.
    pub heard: Option<(Label, Round)>,
    pub search: Search,
    pub duty: Option<Duty>,
    pub walker: Walker,
    /// Having sent a check, it keeps the token until this round for the reply.
    awaits_reply_until: Round,
    pub spreader: Option<Spreader>,
}

/// What a node must do because the token is with it.
#[derive(Clone, Copy, Debug)]
pub enum Duty {
    Handover(Handover),
    /// Under the printed rule, it waits for this node's reply and goes on if none comes.
    Await {
        checked: Label,
    },
    Hop {
        walking: WalkingToken,
        to: Label,
    },
    /// The root keeps the token after the last walk.
    Keep {
        schedule_end: Round,
    },
}

/// How far a token has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Progress {
    Construct,
    Walk(Walk),
    Spread { end: Round },
}

impl Traversal {
    pub fn join(me: &NeighbourLabels, token: Label, heard: Option<(Label, Round)>) -> Self {
        Self {
            me: me.label,
            token,
            heard,
            search: Search::new(me.label, &me.neighbours, token),
            duty: None,
            walker: Walker::default(),
            awaits_reply_until: 0,
            spreader: None,
        }
    }

    pub fn issue(me: &NeighbourLabels, now: &Now<Plan>) -> Self {
        let mut root = Self::join(me, me.label, None);
        let first = root.search.next_baton();
        root.send_on(first, now);
        root
    }

    #[inline]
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
            Some(Duty::Hop { walking, to }) => {
                self.walker.pull(walking.walk, to, &self.search, now).or_else(|| {
                    self.duty = None;
                    Some(walking.hop(self.token, to, &self.search, now))
                })
            }
            Some(Duty::Await { .. }) => None,
            Some(Duty::Keep { .. }) | None => self.spreader.as_ref()?.transmit(now),
        }
    }

    /// Takes only messages of this traversal's token.
    #[inline]
    pub fn receive(&mut self, now: &Now<Plan>, from: Label, message: BtdMessage) {
        if let Some(baton) = message.baton(from) {
            if baton.to == self.me {
                let handover = Handover::accept(baton, self.handover(), now);
                self.duty = Some(Duty::Handover(handover));
            } else {
                overhear(baton, &mut self.search, now);
            }
        } else if let BtdMessage::Walk { to, walk, nodes, hops, .. } = message
            && to == self.me
        {
            self.walk_on(WalkingToken { walk, nodes, hops }, now);
        }
    }

    #[inline]
    pub fn conclude(&mut self, now: &Now<Plan>) {
        match self.duty {
            Some(Duty::Handover(handover)) if now.round == handover.end(now.plan) => {
                self.end_handover(handover, now);
            }
            Some(Duty::Await { checked }) if now.round == self.awaits_reply_until => {
                let next = skip_unanswered_check(checked, &mut self.search, now);
                self.send_on(next, now);
            }
            _ => {}
        }
        if let Some(spreader) = &mut self.spreader {
            spreader.conclude(now);
        }
    }

    fn end_handover(&mut self, handover: Handover, now: &Now<Plan>) {
        // A sender is done either way: if its baton was not taken, the token is dead.
        self.duty = None;
        if handover.side == Side::Addressee {
            let next = handover.take_baton(self.token, &mut self.search, now);
            self.send_on(next, now);
        } else if handover.baton.kind == BatonKind::Check {
            self.awaits_reply_until = now.round + now.plan.handover_length();
            self.duty = now.plan.skips_checks.then_some(Duty::Await { checked: handover.baton.to });
        }
    }

    fn handover(&self) -> Option<Handover> {
        if let Some(Duty::Handover(handover)) = self.duty { Some(handover) } else { None }
    }

    /// With no baton left to send, the tree is finished and the root starts the first walk.
    fn send_on(&mut self, baton: Option<Baton>, now: &Now<Plan>) {
        match baton {
            Some(baton) => self.duty = Some(Duty::Handover(Handover::send(baton, now))),
            None => self.walk_on(WalkingToken { walk: Walk::Count, nodes: 0, hops: 0 }, now),
        }
    }

    /// The walking token has arrived, or the root starts it off.
    fn walk_on(&mut self, mut walking: WalkingToken, now: &Now<Plan>) {
        let (walk, runs) = (walking.walk, walking.nodes + now.plan.rumours);
        let is_internal = !self.search.children.is_empty();
        if walk == Walk::Resynchronise && self.walker.is_new(walk) && is_internal {
            self.spreader = Some(Spreader::new(self.me, walking.end(now.round), runs));
        }
        match (self.walker.visit(&mut walking, &self.search, now), walk.next()) {
            (Some(to), _) => self.duty = Some(Duty::Hop { walking, to }),
            (None, Some(walk)) => self.walk_on(WalkingToken { walk, hops: 0, ..walking }, now),
            (None, None) => {
                let schedule_end = now.round + runs * now.plan.spreading.ssf.length();
                self.duty = Some(Duty::Keep { schedule_end });
            }
        }
    }

    /// A check and its reply do not move the token.
    pub fn token_status(&self, round: Round) -> Option<TokenStatus> {
        let status = match self.handover().map(|handover| (handover.side, handover.baton.kind)) {
            Some((Side::Addressee, BatonKind::Token)) => TokenStatus::Claims,
            Some((Side::Addressee, BatonKind::Check)) => TokenStatus::Asked,
            Some((Side::Sender, BatonKind::Reply)) => return None,
            _ if self.duty.is_some() || round < self.awaits_reply_until => TokenStatus::Holds,
            _ => return None,
        };
        Some(status(self.token))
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
    pub fn progress(&self) -> Progress {
        match *self {
            Self::Handover(_) | Self::Await { .. } => Progress::Construct,
            Self::Hop { walking, .. } => Progress::Walk(walking.walk),
            Self::Keep { schedule_end } => Progress::Spread { end: schedule_end },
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
