//! The tournament among the sources must leave those of each box in one tree.

use super::{QUARTERS, SourceTournament};
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::message_tree::checks::{check_trees, split_sources};
use crate::sim::run::journal::Journal;

impl Checks for SourceTournament {
    /// Trees change only between levels.
    fn goal_holds(&self, all: &Overview) -> bool {
        all.is_between_steps(self.0.slots, QUARTERS) && split_sources(all).is_empty()
    }

    fn promises_delivery(&self, _payload: Payload) -> bool {
        false
    }

    fn check_end(&self, all: &Overview, journal: &mut Journal) {
        check_trees(all, journal);
    }
}
