//! Collect in words.

use super::{Collect, Pairing};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::message_tree::narration::{
    ADOPT, ONE_TREE, ONE_TREE_A_BOX, RETIRE,
};
use crate::sim::protocols::subroutines::pairing::narration::{HELLO, NOTE_NEAREST, PAIR, PICK};

static COLLECT: PhaseKind = PhaseKind {
    name: "collect",
    title: "Collect",
    purpose: "A box's leader may be asleep, and nobody is told who its sources are. Without \
              one root to give them turns, they could talk over each other.",
    routine: false,
    goal: ONE_TREE,
    guarantees: &[&ONE_TREE_A_BOX],
    code: &[
        (0, "each root, k − 1 times:"),
        (1, HELLO),
        (2, NOTE_NEAREST),
        (1, PICK),
        (2, PAIR),
        (1, ADOPT),
        (1, RETIRE),
    ],
    paper: "Section 3.1, Gran-Independent-Collect-Info",
    departure: "In the paper a source retires on hearing any smaller label. The smaller may never hear \
                it in return, and its rumour is then lost, so here two must pick each other first.",
};

impl Describe for Collect {
    fn phase(&self) -> PlannedPhase {
        let steps =
            Steps::filling(self.slots, "pairing step", Pairing::slots_needed(self.family.ssf));
        PlannedPhase::of(&COLLECT, steps).under(self.family)
    }

    fn cue(&self, round: Round) -> Cue {
        Pairing::cue(self.slots, self.family, "Only roots take part in a pairing step.", round)
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        if let Some(pairing) = &self.pairing {
            pairing.inspect(inspection);
        }
    }
}
