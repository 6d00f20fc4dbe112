//! The lost receptions that still matter: each carried a rumour that its listener lacks.

use foldhash::{HashMap, HashMapExt};

use super::disturbance::Disturbance;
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
        for listener in setup.network.neighbours(sender).filter(lacks) {
            let mishap = disturbance.mishap(setup, Reception { sender, listener });
            journal.losses.noted.push(Loss { round, sender, listener, rumour, mishap });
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
    pub(super) fn is_untidy(&self) -> bool {
        self.noted.len() > 2 * self.kept + LEAST_TIDIED
    }

    /// `held` has each node's rumours.
    pub(super) fn tidy(&mut self, held: &[Rumours]) {
        self.noted = self.standing(|node, rumour| held[node].holds(rumour));
        self.kept = self.noted.len();
    }

    /// For each listener and each rumour that it still lacks, the first of the latest round.
    pub fn standing(&self, holds: impl Fn(NodeIndex, Rumour) -> bool) -> Vec<Loss> {
        let mut standing: Vec<Loss> = Vec::new();
        let mut places: HashMap<(NodeIndex, Rumour), usize> = HashMap::with_capacity(self.kept);
        (&self.noted).into_iter().for_each(|&loss: &Loss| {
            if holds(loss.listener, loss.rumour) {
                return;
            }
            let place = *places.entry((loss.listener, loss.rumour)).or_insert(standing.len());
            match standing.get_mut(place) {
                None => standing.push(loss),
                Some(known) if known.round < loss.round => *known = loss,
                Some(_) => {}
            }
        });
        standing
    }

    pub(super) fn heap_bytes(&self) -> usize {
        size_of_val(&*self.noted)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_loss_of_the_latest_round_stands_until_it_is_made_good() {
        let loss =
            |(round, sender, listener)| Loss { round, sender, listener, rumour: 1, mishap: None };
        let noted = [(1, 0, 7), (1, 0, 8), (1, 0, 9), (2, 5, 7), (2, 3, 7)].map(loss).to_vec();
        let standing = Losses { noted, kept: 0 }.standing(|node, _| node == 8);
        assert_eq!(standing, [(2, 5, 7), (1, 0, 9)].map(loss));
    }
}
