//! Collect must leave the sources of each box in one tree.

use super::{Collect, Pairing};
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::message_tree::checks::{check_trees, split_sources};
use crate::sim::run::journal::Journal;

impl Checks for Collect {
    /// Trees change only between steps.
    fn goal_holds(&self, all: &Overview) -> bool {
        all.is_between_steps(self.slots, Pairing::slots_needed(self.family.ssf))
            && split_sources(all).is_empty()
    }

    fn promises_delivery(&self, _payload: Payload) -> bool {
        false
    }

    fn check_end(&self, all: &Overview, journal: &mut Journal) {
        check_trees(all, journal);
    }
}
