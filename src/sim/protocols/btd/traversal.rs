//! Everything that a node does for one token, from first hearing of it to spreading the rumours.
//! A smaller token replaces this state whole.

use super::construct::{Baton, Search};
use super::message::BtdMessage;
use super::plan::{Plan, Stage};
use super::pseudocode;
use super::smallest_token::{Handover, Side, baton_in};
use super::spread::Spreader;
use super::walk::{Load, Walk, Walker};
use crate::sim::node::knowledge::NeighbourLabels;
use crate::sim::node::protocol::{Now, earliest};
use crate::sim::node::pseudocode::Applied;
use crate::sim::node::report::Grip;
use crate::sim::{Label, Round};

#[derive(Clone, Debug)]
pub struct Traversal {
    me: Label,
    pub token: Label,
    pub search: Search,
    pub duty: Option<Duty>,
    walker: Walker,
    own_rumours_pulled: usize,
    /// The round in which it expects the latest synchronising walk to end.
    pub expected_end: Option<(Walk, Round)>,
    pub spreader: Option<Spreader>,
    pub applied: Applied,
}

/// What a node must do because the token is with it.
#[derive(Clone, Copy, Debug)]
pub enum Duty {
    Handover(Handover),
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
    pub fn join(me: &NeighbourLabels, token: Label) -> Self {
        Self {
            me: me.label,
            token,
            search: Search::new(me.label, &me.neighbours, token),
            duty: None,
            walker: Walker::default(),
            own_rumours_pulled: 0,
            expected_end: None,
            spreader: None,
            applied: Applied::default(),
        }
    }

    pub fn issue(me: &NeighbourLabels, applied: Applied, now: &Now<Plan>) -> Self {
        let mut root = Self { applied, ..Self::join(me, me.label) };
        root.applied.note(now.round, pseudocode::ISSUE);
        let first = root.search.next_baton();
        root.send_on(first, now);
        root
    }

    pub fn next_turn(&self, now: &Now<Plan>) -> Option<Round> {
        let for_token = match self.duty {
            Some(Duty::Handover(handover)) => Some(handover.next_turn(now)),
            Some(Duty::Hop { .. }) => Some(now.round + 1),
            Some(Duty::Keep { .. }) | None => None,
        };
        earliest(for_token, self.spreader.as_ref().and_then(|spreader| spreader.next_turn(now)))
    }

    pub fn transmit(&mut self, now: &Now<Plan>) -> Option<BtdMessage> {
        let message = match self.duty {
            Some(Duty::Handover(handover)) => handover.transmit(self.token, now)?,
            Some(Duty::Hop { load, to }) => self.hop(load, to, now),
            Some(Duty::Keep { .. }) | None => {
                BtdMessage::Spread { rumour: self.spreader.as_ref()?.transmit(now)? }
            }
        };
        self.applied.note(now.round, pseudocode::sending(message, self.search.parent));
        Some(message)
    }

    /// Only for messages of this traversal's token.
    pub fn receive(&mut self, now: &Now<Plan>, from: Label, message: BtdMessage) {
        if let Some(baton) = baton_in(message, from) {
            if baton.to == self.me {
                self.duty = Some(Duty::Handover(Handover::accept(baton, now)));
                self.applied.note(now.round, pseudocode::ACCEPT);
            } else if self.search.overhear(baton) {
                self.applied.note(now.round, pseudocode::STRIKE);
            }
        } else if let BtdMessage::Walk { to, walk, nodes, hops, .. } = message
            && to == self.me
        {
            self.carry(Load { walk, nodes, hops }, now);
        }
    }

    pub fn conclude(&mut self, now: &Now<Plan>) {
        if let Some(Duty::Handover(handover)) = self.duty
            && now.round == handover.end(now.plan)
        {
            // A sender is done either way: if its baton was not taken, the token is dead.
            self.duty = None;
            if handover.side == Side::Addressee {
                self.applied.note(now.round, pseudocode::TAKE);
                let next = self.search.take(handover.baton);
                self.send_on(next, now);
            }
        }
        if let Some(spreader) = &mut self.spreader {
            spreader.conclude(now, &mut self.applied);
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
        let is_first_visit = self.walker.is_new(load.walk);
        // The root starts a walk in the last round of the phase before, which has no such lines.
        if is_first_visit && load.hops > 0 && load.walk != Walk::Pull {
            let rule =
                if load.walk.synchronises() { pseudocode::EXPECT } else { pseudocode::COUNT };
            self.applied.note(now.round, rule);
        }
        if is_first_visit && load.walk.synchronises() {
            let end = load.end(now.round);
            self.expected_end = Some((load.walk, end));
            if load.walk == Walk::Resynchronise && !self.search.children.is_empty() {
                self.spreader = Some(Spreader::new(self.me, end, runs));
            }
        }
        let onward = self.walker.pass(&mut load, &self.search);
        if onward.is_none() && !is_first_visit {
            self.applied.note(now.round, pseudocode::END_WALK);
        }
        match (onward, load.walk.next()) {
            (Some(to), _) => self.duty = Some(Duty::Hop { load, to }),
            (None, Some(walk)) => self.carry(Load { walk, nodes: load.nodes, hops: 0 }, now),
            (None, None) => {
                let schedule_end = now.round + runs * now.plan.ssf.length();
                self.duty = Some(Duty::Keep { schedule_end });
            }
        }
    }

    /// In the pulling walk a leaf freezes the token until its own rumours are with its parent.
    fn hop(&mut self, load: Load, to: Label, now: &Now<Plan>) -> BtdMessage {
        if load.walk == Walk::Pull
            && self.search.children.is_empty()
            && let Some(&rumour) = now.rumours.own().get(self.own_rumours_pulled)
        {
            self.own_rumours_pulled += 1;
            return BtdMessage::Pull { to, rumour };
        }
        self.duty = None;
        let Load { walk, nodes, hops } = load;
        BtdMessage::Walk { token: self.token, to, walk, nodes, hops }
    }

    pub fn grip(&self) -> Option<Grip> {
        Some(match self.duty? {
            Duty::Handover(Handover { side: Side::Addressee, .. }) => Grip::Claims(self.token),
            _ => Grip::Holds(self.token),
        })
    }

    pub fn heap_bytes(&self) -> usize {
        self.search.heap_bytes() + self.spreader.as_ref().map_or(0, Spreader::heap_bytes)
    }
}

impl Duty {
    pub fn stage(&self) -> Stage {
        match *self {
            Self::Handover(_) => Stage::Construct,
            Self::Hop { load, .. } => Stage::Walk(load.walk),
            Self::Keep { schedule_end } => Stage::Spread { end: schedule_end },
        }
    }

    /// The node that is to have the token next.
    pub fn destination(&self) -> Option<Label> {
        match *self {
            Self::Handover(handover) => Some(handover.baton.to),
            Self::Hop { to, .. } => Some(to),
            Self::Keep { .. } => None,
        }
    }
}
