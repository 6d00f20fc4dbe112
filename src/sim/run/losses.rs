//! The lost receptions that still matter: each carried a rumour that its listener lacks.

use std::cmp::Reverse;

use crate::sim::node::event::Mishap;
use crate::sim::node::rumours::{Rumour, Rumours};
use crate::sim::{NodeIndex, Round};

const LEAST_TIDIED: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Loss {
    pub round: Round,
    pub sender: NodeIndex,
    pub listener: NodeIndex,
    pub rumour: Rumour,
    pub mishap: Option<Mishap>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Losses {
    noted: Vec<Loss>,
    /// How many were left when doubles were last removed.
    kept: usize,
}

impl Losses {
    /// `held` has each node's rumours.
    pub(super) fn note(&mut self, loss: Loss, held: &[Rumours]) {
        self.noted.push(loss);
        if self.noted.len() > 2 * self.kept + LEAST_TIDIED {
            // Most are soon made good, and dropping those needs no sorting.
            self.noted.retain(|loss| !held[loss.listener].holds(loss.rumour));
            if self.noted.len() > self.kept + LEAST_TIDIED {
                self.noted = self.standing(|_, _| false);
                self.kept = self.noted.len();
            }
        }
    }

    /// The latest for each listener and each rumour that it still lacks.
    pub fn standing(&self, holds: impl Fn(NodeIndex, Rumour) -> bool) -> Vec<Loss> {
        let mut standing = self.noted.clone();
        standing.retain(|loss| !holds(loss.listener, loss.rumour));
        standing.sort_by_key(|loss| (loss.listener, loss.rumour, Reverse(loss.round)));
        standing.dedup_by_key(|loss| (loss.listener, loss.rumour));
        standing
    }

    pub(super) fn heap_bytes(&self) -> usize {
        size_of_val(&*self.noted)
    }
}
