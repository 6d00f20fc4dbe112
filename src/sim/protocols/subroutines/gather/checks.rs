//! Gather must bring each source's rumours to its whole box.

use super::Gather;
use super::narration::LEADER_HAS_RUMOURS;
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::run::journal::Journal;

impl Checks for Gather {
    fn goal_holds(&self, all: &Overview) -> bool {
        (all.are_finished)()
            && all.network.boxes_of_sources().all(|mates| hold_all_of(all, mates, mates))
    }

    fn is_finished(&self, _me: &Member, rumours: &Rumours) -> bool {
        self.walk.rumours_sent == rumours.own().len()
    }

    fn check_end(&self, all: &Overview, journal: &mut Journal) {
        let boxes = all.network.boxes_of_sources();
        let lacking = boxes.filter(|mates| !hold_all_of(all, &mates[..1], mates));
        all.check(journal, &LEADER_HAS_RUMOURS, lacking.map(|mates| mates[0]));
    }
}

/// Whether each of `nodes` holds every rumour that started at one of `mates`.
fn hold_all_of(all: &Overview, nodes: &[NodeIndex], mates: &[NodeIndex]) -> bool {
    let mut due = mates.iter().flat_map(|&mate| all.rumours[mate].own());
    due.all(|&rumour| nodes.iter().all(|&node| all.rumours[node].holds(rumour)))
}
