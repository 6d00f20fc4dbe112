//! The lost receptions that still matter: each carried a rumour that its listener lacks.

use std::cmp::Reverse;

use super::disturbance::Disturbance;
use super::entry::Feature;
use super::journal::Journal;
use super::setup::Setup;
use crate::sim::node::event::Mishap;
use crate::sim::node::rumours::{Rumour, Rumours};
use crate::sim::radio::channel::Reception;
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

/// A message that some of its sender's neighbours may not have heard.
pub(super) struct Unheard {
    pub round: Round,
    pub sender: NodeIndex,
    pub rumour: Option<Rumour>,
}

impl Unheard {
    /// A protocol that trusts to chance expects to lose receptions, and tries again.
    pub fn can_matter(journal: &Journal, setup: &Setup) -> bool {
        journal.informed_at.is_none() && !setup.protocol.has(Feature::Chance)
    }

    /// `held` has each node's rumours.
    pub fn note(
        self,
        journal: &mut Journal,
        setup: &Setup,
        disturbance: &Disturbance,
        held: &[Rumours],
    ) {
        let Self { round, sender, rumour: Some(rumour) } = self else { return };
        let lacks = |&node: &NodeIndex| !held[node].holds(rumour);
        if Self::can_matter(journal, setup) {
            for listener in setup.network.neighbours(sender).filter(lacks) {
                let mishap = disturbance.mishap(setup, round, Reception { sender, listener });
                journal.losses.note(Loss { round, sender, listener, rumour, mishap }, held);
            }
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Losses {
    noted: Vec<Loss>,
    /// How many were left when doubles were last removed.
    kept: usize,
}

impl Losses {
    fn note(&mut self, loss: Loss, held: &[Rumours]) {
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
