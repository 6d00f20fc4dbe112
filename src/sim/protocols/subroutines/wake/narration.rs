//! Wake in words.

use super::{Action, Wake};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;

const WAKE_BOX: Rule = "root: transmit once";
pub const JOIN_WAVE: Rule = "box woken: work in the next wave";

static WAKE: PhaseKind = PhaseKind {
    name: "wake",
    title: "Wake",
    purpose: "A sleeping node cannot stand in an election, yet it may be its box's only way \
              out. So each root wakes its box.",
    routine: true,
    goal: Goal::Observed {
        aim: "Wake every box that has a source.",
        fact: "every root has woken its box",
    },
    guarantees: &[&HEARD_BY_ALL_NEIGHBOURS],
    code: &[(0, WAKE_BOX), (0, JOIN_WAVE)],
    paper: "Section 4, Local-Multicast",
    departure: "In the paper the sources elect this node with Gen-Inter-Box-Broadcast. Here it is the root that Collect left.",
};

impl Narrate for Action {
    fn narrate(self, _now: &Now) -> Reason {
        match self {
            Self::WakesBox => Reason::by(WAKE_BOX)
                .does("tells its box to get to work")
                .caption("wakes its box")
                .what_for(
                    "Any box-mate may be the only one with a neighbour in the next box. \
                     Asleep, it could not offer to carry rumours there.",
                )
                .because(
                    "It is a root, and the backbone grows outwards from the boxes with \
                 sources.",
                ),
            Self::JoinsWave => Reason::by(JOIN_WAVE)
                .does("now know[s|] that [its|their] box is to elect its senders next"),
            Self::Leads => Reason::by(JOIN_WAVE)
                .does("has the least label in the box, and so becomes its leader"),
        }
    }
}

impl Describe for Wake {
    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&WAKE, Steps::of_slots(self.0))
    }

    fn cue(&self, round: Round) -> Cue {
        Cue::in_slots("Roots wake their boxes", "This slot is for roots only.", self.0, round)
    }
}
