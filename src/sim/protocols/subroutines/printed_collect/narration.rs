//! The printed Collect in words.

use super::{Action, PrintedCollect};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::message_tree::narration::{ONE_TREE, ONE_TREE_A_BOX};
use crate::sim::protocols::subroutines::pairing::narration::{SOURCES_UNKNOWN, says_hello};

const HELLO: Rule = "say hello in my slots";
const STORE: Rule = "store any larger label heard";
const RETIRE: Rule = "heard a smaller one: retire";
const NAME: Rule = "name each that I stored, a slot each";
const JOIN: Rule = "named: be the speaker's child";

static COLLECT: PhaseKind = PhaseKind {
    name: "collect",
    title: "Collect",
    purpose: "Without one root to give them turns, a box's sources could talk over each \
              other. As printed, a source retires on hearing any smaller label of its box.",
    routine: false,
    goal: ONE_TREE,
    guarantees: &[&ONE_TREE_A_BOX],
    code: &[
        (0, "each root, k − 1 times:"),
        (1, HELLO),
        (1, STORE),
        (1, RETIRE),
        (0, "the root, then each that is named:"),
        (1, NAME),
        (0, JOIN),
    ],
    paper: "Section 3.1, Gran-Independent-Collect-Info",
    departure: "",
};

impl Narrate for Action<'_> {
    fn narrate(self, now: &Now) -> Reason {
        let naming = Reason::by(NAME).for_box();
        match self {
            Self::SaysHello(collect, me) => {
                let slot = collect.slots.slot_at(now.round).unwrap_or(0);
                says_hello(HELLO)
                    .what_for(format!(
                        "{SOURCES_UNKNOWN} Larger ones retire on hearing a hello, until one \
                         is left to give the others turns."
                    ))
                    .repeats(collect.run > 0 || collect.family.ssf.is_repeat(slot, me.id))
            }
            Self::Stores(larger) => {
                Reason::by(STORE).does(format!("store[s|] the label of node {larger}"))
            }
            Self::HearsSmaller(smaller) => Reason::by(RETIRE)
                .does(format!("[has|have] heard the smaller label {smaller}, and will retire")),
            Self::Retires(parent) => Reason::by(RETIRE)
                .does(format!("retire[s|] under node {parent}"))
                .caption("retires")
                .what_for(
                    "One source is to be left, to give the others turns. But a source that \
                     no smaller one heard in return will never get a turn.",
                )
                .because(format!("[It has|They have] heard the smaller label {parent}."))
                .turn("This round ends a run of the SSF."),
            Self::Names(Some(child)) => naming
                .does(format!("names node {child} as its child"))
                .caption(format!("adopts {child}"))
                .what_for(
                    "The root can call only its tree, so an unnamed source would \
                 never get a turn.",
                )
                .because(format!(
                    "It stored node {child}'s hello, and nobody has named that node yet."
                )),
            Self::Names(None) => naming
                .does("says that it has no more children")
                .caption("no more children")
                .what_for(
                    "Sources speak one at a time, so the next must hear that this one \
                 is done.",
                )
                .because("Every larger label that it stored has been named."),
            Self::Joins(parent) => {
                Reason::by(JOIN).does(format!("is now in the tree, under node {parent}"))
            }
        }
    }
}

impl Describe for PrintedCollect {
    fn phase(&self) -> PlannedPhase {
        let length = self.family.ssf.length() * self.slots.slot_length();
        let runs = Steps { name: "SSF run", length, count: self.runs };
        let steps = [runs, Steps::of_slots(self.naming_slots())].into();
        PlannedPhase { kind: &COLLECT, steps, family: Some(self.family) }
    }

    fn cue(&self, round: Round) -> Cue {
        if round > self.naming_slots().start {
            let speakers = "The root has the first slot, and then each source in the order in which it was named.";
            return Cue::in_slots("Sources name their children", speakers, self.slots, round);
        }
        let cue = Cue::in_slots("Roots say hello", "Only roots say hello.", self.slots, round);
        Cue {
            matrix: Some(Matrix::of_slots(Pattern::Ssf(self.family.ssf), self.slots, round)),
            ..cue
        }
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        inspection.list("stored labels", &self.stored);
    }
}
