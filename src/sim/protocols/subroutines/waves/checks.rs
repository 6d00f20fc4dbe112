//! The waves must complete the backbone.

use super::Waves;
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::backbone;

impl Checks for Waves {
    fn goal_holds(&self, all: &Overview) -> bool {
        backbone::checks::is_complete(all)
    }

    /// With small constants, a late candidate can add an edge to boxes that have one.
    fn is_finished(&self, me: &Member, _rumours: &Rumours) -> bool {
        self.stood == me.directions
            && self.election.is_none()
            && self.announcer.next_turn().is_none()
    }

    /// Pairing steps and tournaments promise nothing to those further off.
    fn promises_delivery(&self, payload: Payload) -> bool {
        !matches!(payload, Payload::Hello { .. } | Payload::Pick { .. } | Payload::Contest { .. })
    }
}
