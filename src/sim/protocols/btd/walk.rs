//! The four Euler walks of the finished tree: stage 3 of BTD_Traversals and stage 1 of BTD_MB.
//! Only one token is left, so a hop takes one plain round.

use serde::Serialize;

use super::construct::Search;
use crate::sim::{Label, Round};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Walk {
    Count,
    Synchronise,
    Pull,
    Resynchronise,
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

    pub fn synchronises(self) -> bool {
        matches!(self, Self::Synchronise | Self::Resynchronise)
    }
}

/// What the walking token carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Load {
    pub walk: Walk,
    /// The nodes counted so far; after the first walk, n.
    pub nodes: u64,
    pub hops: u64,
}

impl Load {
    /// When the walk will end, seen from `round`: a tree of n nodes takes 2(n − 1) hops.
    pub fn end(&self, round: Round) -> Round {
        round + (2 * (self.nodes - 1)).saturating_sub(self.hops)
    }
}

/// A node's place in the walk that last came by.
#[derive(Clone, Copy, Debug, Default)]
pub struct Walker {
    walk: Option<Walk>,
    children_walked: usize,
}

impl Walker {
    pub fn is_new(&self, walk: Walk) -> bool {
        self.walk != Some(walk)
    }

    /// Takes the token, and returns where it goes next: nowhere, if the walk has ended at the root.
    pub fn pass(&mut self, load: &mut Load, tree: &Search) -> Option<Label> {
        if self.is_new(load.walk) {
            *self = Self { walk: Some(load.walk), children_walked: 0 };
            load.nodes += u64::from(load.walk == Walk::Count);
        }
        let child = tree.children.get(self.children_walked).copied();
        self.children_walked += 1;
        load.hops += 1;
        child.or(tree.parent)
    }
}
