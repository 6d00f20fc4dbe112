//! The four Euler walks of the finished tree: stage 3 of BTD_Traversals and stage 1 of BTD_MB.
//! Only one token is left, so a hop takes one plain round.

pub mod checks;
pub mod narration;

use super::elimination::construct::Search;
use super::message::{BtdMessage, Walk};
use super::plan::Plan;
use crate::sim::node::prelude::*;

enum Action {
    Takes,
    Counts { nodes: u64 },
    Expects { end: Round },
    EndsWalk,
    Pulls { rumour: Rumour, parent: Label },
    Hops { token: Label, walking: WalkingToken, to: Label, is_up: bool },
}

impl Walk {
    pub fn next(self) -> Option<Self> {
        match self {
            Self::Count => Some(Self::Synchronise),
            Self::Synchronise => Some(Self::Pull),
            Self::Pull => Some(Self::Resynchronise),
            Self::Resynchronise => None,
        }
    }

    fn synchronises(self) -> bool {
        matches!(self, Self::Synchronise | Self::Resynchronise)
    }
}

/// What the walking token carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WalkingToken {
    pub walk: Walk,
    /// The nodes counted so far; after the first walk, n.
    pub nodes: u64,
    pub hops: u64,
}

impl WalkingToken {
    /// When the walk will end, seen from `round`: a tree of n nodes takes 2(n − 1) hops.
    pub fn end(self, round: Round) -> Round {
        round + (2 * (self.nodes - 1)).saturating_sub(self.hops)
    }

    pub fn hop(self, token: Label, to: Label, tree: &Search, now: &Now<Plan>) -> Sent<BtdMessage> {
        let Self { walk, nodes, hops } = self;
        let action = Action::Hops { token, walking: self, to, is_up: Some(to) == tree.parent };
        now.send(BtdMessage::Walk { token, to, walk, nodes, hops }, action)
    }
}

/// A node's place in the walk that last came by.
#[derive(Clone, Copy, Debug, Default)]
pub struct Walker {
    walk: Option<Walk>,
    children_walked: usize,
    own_rumours_pulled: usize,
    /// The round in which it expects the latest synchronising walk to end.
    pub expected_end: Option<(Walk, Round)>,
}

impl Walker {
    pub fn is_new(&self, walk: Walk) -> bool {
        self.walk != Some(walk)
    }

    /// Takes the token and returns where it goes next: to each child in turn, then to the parent.
    /// At the root that is nowhere, and the walk is over.
    pub fn visit(
        &mut self,
        token: &mut WalkingToken,
        tree: &Search,
        now: &Now<Plan>,
    ) -> Option<Label> {
        let action =
            if self.is_new(token.walk) { self.first_visit(token, now) } else { Action::Takes };
        let onward = tree.children.get(self.children_walked).copied().or(tree.parent);
        self.children_walked += 1;
        // The root starts a walk in the last round of the phase before, which reports nothing of it.
        if token.hops > 0 {
            now.note(if onward.is_some() { action } else { Action::EndsWalk });
        }
        token.hops += 1;
        onward
    }

    /// The first walk counts the node, and a synchronising walk tells it when that walk will end.
    fn first_visit(&mut self, token: &mut WalkingToken, now: &Now<Plan>) -> Action {
        (self.walk, self.children_walked) = (Some(token.walk), 0);
        match token.walk {
            Walk::Count => {
                token.nodes += 1;
                Action::Counts { nodes: token.nodes }
            }
            Walk::Synchronise | Walk::Resynchronise => {
                let end = token.end(now.round);
                self.expected_end = Some((token.walk, end));
                Action::Expects { end }
            }
            Walk::Pull => Action::Takes,
        }
    }

    /// In the pulling walk a leaf keeps the token until its own rumours are with its parent.
    pub fn pull(
        &mut self,
        walk: Walk,
        to: Label,
        tree: &Search,
        now: &Now<Plan>,
    ) -> Option<Sent<BtdMessage>> {
        let is_pulled = walk == Walk::Pull && tree.children.is_empty();
        let rumour = *now.rumours.own().get(self.own_rumours_pulled).filter(|_| is_pulled)?;
        self.own_rumours_pulled += 1;
        Some(now.send(BtdMessage::Pull { to, rumour }, Action::Pulls { rumour, parent: to }))
    }
}
