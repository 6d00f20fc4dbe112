//! Push in words.

use super::{Action, Push};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::backbone::narration::{
    BACKBONE_CONNECTED, BACKBONE_DOMINATING, BACKBONE_SPARSE,
};
use crate::words::ordinal;

const PUSH_RUMOUR: Rule = "in my slot, send the oldest unsent";
const KEEP: Rule = "keep any new rumour";

static PUSH: PhaseKind = PhaseKind {
    name: "push",
    title: "Push",
    purpose: "If every node passed rumours on, a crowded box would need many slots. So only \
              the backbone does, one rumour behind another.",
    routine: false,
    goal: Goal::AllInformed,
    guarantees: &[
        &BACKBONE_CONNECTED,
        &BACKBONE_DOMINATING,
        &BACKBONE_SPARSE,
        &HEARD_BY_ALL_NEIGHBOURS,
        &ALL_INFORMED,
    ],
    code: &[
        (0, "backbone nodes, in each iteration:"),
        (1, PUSH_RUMOUR),
        (2, "that I had when it began"),
        (0, KEEP),
    ],
    paper: "Section 3.1, Push-Messages",
    departure: "By choice, not as a repair. In the paper a node may pass on at once what it has just \
                heard, for D + 2k iterations. Here a rumour moves one hop an iteration, which is \
                easier to see and to prove, but needs more iterations.",
};

static PRINTED_PUSH: PhaseKind = PhaseKind {
    purpose: "If every node passed rumours on, a crowded box would need many slots. So only \
              the backbone does; as printed, even with a rumour just heard.",
    code: &[(0, "backbone nodes, in each iteration:"), (1, PUSH_RUMOUR), (0, KEEP)],
    departure: "",
    ..PUSH
};

static UNPIPELINED_PUSH: PhaseKind = PhaseKind {
    purpose: "The backbone passes the rumours on. Pipelining is taken away, so after each a \
              node waits for as long as one may take to cross the network.",
    code: &[(0, "backbone nodes, once in each stretch:"), (1, PUSH_RUMOUR), (0, KEEP)],
    departure: "This is not the paper's Push. It has k stretches, each long enough for one rumour \
                to cross the network.",
    ..PUSH
};

impl Narrate for Action {
    fn narrate(self, _now: &Now) -> Reason {
        match self {
            Self::Pushes(rumour) => Reason::by(PUSH_RUMOUR)
                .does(format!("passes on rumour {rumour}"))
                .caption(format!("rumour {rumour}"))
                .what_for(
                    "A message reaches only neighbours. Each backbone node sends each \
                     rumour once, to carry it across the network.",
                )
                .because(format!(
                    "Of those that it holds, rumour {rumour} is the oldest that it has not \
                     yet passed on."
                ))
                .if_no_news(NOBODY_LEARNS),
            Self::Keeps => Reason::by(KEEP),
        }
    }
}

impl Describe for Push {
    fn phase(&self) -> PlannedPhase {
        let kind = match (self.stretch, self.is_printed) {
            (1.., _) => &UNPIPELINED_PUSH,
            (_, true) => &PRINTED_PUSH,
            _ => &PUSH,
        };
        PlannedPhase::of(kind, Steps::filling(self.slots, "iteration", self.width))
    }

    fn cue(&self, round: Round) -> Cue {
        let rank = ordinal(self.slots.slot_at(round).unwrap_or(0) % self.width + 1);
        let activity = format!("A slot for each box's {rank} backbone node");
        let speakers = if self.stretch > 0 {
            "A backbone node sends one rumour, and then waits for as long as one may take to cross the network."
        } else if self.is_printed {
            "A backbone node sends each rumour once."
        } else {
            "A backbone node sends each rumour once, and none in the iteration in which it learns it."
        };
        let matrix = Matrix::of_slots(Pattern::Ranks(self.width), self.slots, round);
        Cue { matrix: Some(matrix), ..Cue::in_slots(activity, speakers, self.slots, round) }
    }

    fn uses_trees(&self) -> bool {
        false
    }

    fn inspect(&self, now: &Now, inspection: &mut Inspection) {
        inspection.list("not yet pushed", &now.rumours.all()[self.pushed..]);
    }
}
