//! The roll call in words.

use super::{Action, RollCall, TreeWalk};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::tree_walk::narration::{
    ANSWER, CALL, CALLED, QUEUE, compass,
};

const LEAD: Rule = "least label of the box: lead it";
const YIELD: Rule = "leave a smaller label its directions";

static ROLL_CALL: PhaseKind = PhaseKind {
    name: "roll-call",
    title: "Roll call",
    purpose: "A node knows only its own neighbours, so a box cannot yet choose its senders. \
              Each node now says in which directions it has any.",
    routine: true,
    goal: Goal::Observed {
        aim: "Hear from each node in which directions it has neighbours.",
        fact: "every node has answered",
    },
    guarantees: &[&HEARD_BY_ALL_NEIGHBOURS],
    code: &[
        (0, LEAD),
        (0, "until the tree has been walked:"),
        (1, CALL),
        (1, CALLED),
        (2, ANSWER),
        (2, "and my directions, as 20 bits"),
        (1, QUEUE),
        (1, YIELD),
    ],
    paper: "Section 5.3, Construct-Backbone",
    departure: "The paper has a roll call for each of the 20 directions. Here one answer holds all 20.",
};

impl Narrate for Action {
    fn narrate(self, _now: &Now) -> Reason {
        match self {
            Self::Leads => Reason::by(LEAD)
                .does("become[s|] the leader[|s] of [its box|their boxes]")
                .caption("leads its box")
                .what_for(
                    "A leader is in range of its whole box. With it in the backbone, every \
                     node there can hear the rumours.",
                )
                .because("[It|Each] has heard no smaller label in its box.")
                .turn("The two threads are over, so nodes now trust their lists of neighbours."),
            Self::Yields { directions, to } => Reason::by(YIELD).does(format!(
                "give[s|] up being the sender to {}, in favour of node {to}, the smaller label",
                compass(directions)
            )),
        }
    }
}

impl Describe for RollCall {
    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&ROLL_CALL, Steps::of_slots(self.slots))
    }

    fn cue(&self, round: Round) -> Cue {
        TreeWalk::cue(self.slots, round)
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        self.walk.inspect(inspection);
    }
}
