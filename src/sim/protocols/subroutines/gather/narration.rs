//! Gather in words.

use super::{Gather, TreeWalk};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::tree_walk::narration::{ANSWER, CALL, CALLED, QUEUE};

pub static LEADER_HAS_RUMOURS: Guarantee = Guarantee {
    name: "leader-has-rumours",
    promise: "After Gather, each leader holds all the rumours of its box (Proposition 4).",
};

static GATHER: PhaseKind = PhaseKind {
    name: "gather",
    title: "Gather",
    purpose: "A source outside the backbone would be stuck with its rumours. So each root \
              has its sources tell the whole box, one at a time.",
    routine: false,
    goal: Goal::Observed {
        aim: "Have every source tell its whole box its rumours.",
        fact: "every source has told its whole box its rumours",
    },
    guarantees: &[&HEARD_BY_ALL_NEIGHBOURS, &LEADER_HAS_RUMOURS],
    code: &[
        (0, "until the tree has been walked:"),
        (1, CALL),
        (1, CALLED),
        (2, ANSWER),
        (2, "and again for each further rumour"),
        (1, QUEUE),
    ],
    paper: "Section 3.1, Gather-Message",
    departure: "In the paper a node lists its children one by one. Here it names its first child and \
                its next sibling, which fit in the message with its rumour.",
};

impl Describe for Gather {
    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&GATHER, Steps::of_slots(self.slots))
    }

    fn cue(&self, round: Round) -> Cue {
        TreeWalk::cue(self.slots, round)
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        self.walk.inspect(inspection);
    }
}
