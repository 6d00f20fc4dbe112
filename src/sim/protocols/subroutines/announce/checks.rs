//! The announcements must complete the backbone.

use super::Announcements;
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::backbone;

impl Checks for Announcements {
    fn goal_holds(&self, all: &Overview) -> bool {
        backbone::checks::is_complete(all)
    }

    fn is_finished(&self, _me: &Member, _rumours: &Rumours) -> bool {
        self.announcer.next_turn().is_none()
    }
}
