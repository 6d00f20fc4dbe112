//! The two threads in words.

use super::{Action, Pairing, Threads};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::message_tree::narration::{ADOPT, RETIRE};
use crate::sim::protocols::subroutines::pairing::narration::{HELLO, NOTE_NEAREST, PAIR, PICK};
use crate::sim::protocols::subroutines::tree_walk::narration::{ANSWER, CALL, CALLED, QUEUE};

const NOTE_NEIGHBOUR: Rule = "note a new speaker as a neighbour";
const FOUND_TREE: Rule = "awake and in no tree: be a root";

pub static ONE_ROOT_A_BOX: Guarantee = Guarantee {
    name: "one-root-a-box",
    promise: "After the two threads, every box has exactly one root (Proposition 9).",
};
pub static NEIGHBOURS_KNOWN: Guarantee = Guarantee {
    name: "neighbours-known",
    promise: "After the two threads, each node knows exactly its neighbours (Proposition 10).",
};

static THREADS: PhaseKind = PhaseKind {
    name: "threads",
    title: "Two threads",
    purpose: "No backbone can be built until nodes have heard their neighbours. Even rounds \
              let each speak; odd rounds pair off a box's roots, whose calls can collide.",
    routine: false,
    goal: Goal::Observed {
        aim: "Leave one root in each box, and have every node hear all its neighbours.",
        fact: "every box has one root and every node knows its neighbours",
    },
    guarantees: &[&ONE_ROOT_A_BOX, &NEIGHBOURS_KNOWN],
    code: &[
        (0, "Thread 1, among roots:"),
        (1, HELLO),
        (2, NOTE_NEAREST),
        (1, PICK),
        (2, PAIR),
        (0, "Thread 2, round and round:"),
        (1, CALL),
        (1, CALLED),
        (2, ANSWER),
        (1, QUEUE),
        (0, NOTE_NEIGHBOUR),
        (0, "after pass 2, in each pair:"),
        (1, ADOPT),
        (1, RETIRE),
        (0, FOUND_TREE),
    ],
    paper: "Sections 5.1 and 5.2, Thread1 and Thread2",
    departure: "In the paper a root retires on hearing any smaller label, and a node sends a whole set \
                of nodes at once. Here two roots must pick each other, and a node names only \
                its first child and its next sibling.",
};

impl Narrate for Action {
    fn narrate(self, _now: &Now) -> Reason {
        match self {
            Self::BecomesRoot => Reason::by(FOUND_TREE)
                .does("become[s|] [a root|roots]")
                .caption("becomes a root")
                .what_for(
                    "Only nodes in a tree get turns to speak. Without a tree of its own, a \
                     woken node would stay unknown to its neighbours.",
                )
                .because("[It|Each] is awake, but in no message tree.")
                .turn("A new pairing step starts after this round."),
            Self::NotesNeighbour(node) => {
                Reason::by(NOTE_NEIGHBOUR).does(format!("note[s|] node {node} as a neighbour"))
            }
        }
    }
}

impl Describe for Threads {
    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&THREADS, Steps::filling(self.slots, "pairing step", self.step_length))
            .under(self.family)
    }

    fn cue(&self, round: Round) -> Cue {
        let step = self.step_at(round);
        let (pairing, calling) = (self.pairing_in(step).slots, self.calling_slots(step));
        let cue = match (pairing.slot_at(round), calling.slot_at(round)) {
            (Some(_), _) => {
                Pairing::cue(pairing, self.family, "In Thread 1 only roots speak.", round)
            }
            (_, Some(slot)) if slot % 2 == 0 => {
                Cue::in_slots("Roots call", "This slot is for a root's call.", calling, round)
            }
            (_, Some(_)) => {
                let speakers = "This slot is for a node that has just been called.";
                Cue::in_slots("Called nodes answer", speakers, calling, round)
            }
            (None, None) => Cue {
                activity: "Waiting for the other thread".to_owned(),
                speakers: "The two threads have alternate rounds. This one needs fewer, and \
                           waits for the other.",
                ..Cue::default()
            },
        };
        Cue { thread: Some(if (round - step.start) % 2 == 1 { 1 } else { 2 }), ..cue }
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        if let Some(pairing) = &self.pairing {
            pairing.inspect(inspection);
        }
        self.walk.inspect(inspection);
    }
}
