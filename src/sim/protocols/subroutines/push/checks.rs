//! Push relies on the backbone, so that is checked as it starts.

use super::Push;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::backbone;
use crate::sim::run::journal::Journal;

impl Checks for Push {
    fn check_start(&self, all: &Overview, journal: &mut Journal) {
        backbone::checks::check(all, journal);
    }
}
