//! The lost receptions that still matter: each carried a rumour that its listener lacks.

use foldhash::{HashMap, HashMapExt};

use crate::sim::node::event::Mishap;
use crate::sim::node::rumours::Rumour;
use crate::sim::{NodeIndex, Round};

/// A list this short is not worth pruning.
const FEW: usize = 64;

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
    /// How many were left after the last pruning.
    kept: usize,
}

impl Losses {
    pub(super) fn note(&mut self, loss: Loss) {
        self.noted.push(loss);
    }

    /// Drops those that no longer matter, whenever the list has doubled.
    pub(super) fn prune(&mut self, holds: impl Fn(NodeIndex, Rumour) -> bool) {
        if self.noted.len() > 2 * self.kept + FEW {
            self.noted = self.outstanding(holds);
            self.kept = self.noted.len();
        }
    }

    /// One loss for each listener and each rumour that it still lacks: the first of the latest round.
    pub(super) fn outstanding(&self, holds: impl Fn(NodeIndex, Rumour) -> bool) -> Vec<Loss> {
        let mut latest: Vec<Loss> = Vec::new();
        let mut places: HashMap<(NodeIndex, Rumour), usize> = HashMap::with_capacity(self.kept);
        for &loss in self.noted.iter().filter(|loss| !holds(loss.listener, loss.rumour)) {
            let place = *places.entry((loss.listener, loss.rumour)).or_insert(latest.len());
            match latest.get_mut(place) {
                None => latest.push(loss),
                Some(known) if known.round < loss.round => *known = loss,
                Some(_) => {}
            }
        }
        latest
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
        let outstanding = Losses { noted, kept: 0 }.outstanding(|node, _| node == 8);
        assert_eq!(outstanding, [(2, 5, 7), (1, 0, 9)].map(loss));
    }
}
