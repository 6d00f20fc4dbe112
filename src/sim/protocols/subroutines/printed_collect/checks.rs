//! The printed Collect is held to the same promise as ours, and may break it.

use super::PrintedCollect;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::message_tree::checks::{check_trees, split_sources};
use crate::sim::run::journal::Journal;

impl Checks for PrintedCollect {
    fn goal_holds(&self, all: &Overview) -> bool {
        split_sources(all).is_empty()
    }

    fn promises_delivery(&self, payload: Payload) -> bool {
        matches!(payload, Payload::Child { .. })
    }

    fn check_end(&self, all: &Overview, journal: &mut Journal) {
        check_trees(all, journal);
    }
}
