//! A tournament in words.

use super::{Action, QUARTERS, Role, SourceTournament, Tournament, depth_at};
use crate::sim::node::prelude::*;
use crate::sim::protocols::composed::*;
use crate::sim::protocols::subroutines::message_tree::narration::{
    ADOPT, ONE_TREE, ONE_TREE_A_BOX, RETIRE,
};
use crate::sim::protocols::subroutines::pairing::narration::{
    SOURCES_UNKNOWN, why_elect, why_take_part,
};
use crate::words::grouped;

pub const CONTEST: Rule = "speak in my quarter's slot";
pub const NOTE_RIVAL: Rule = "note the rivals in my square";

static TOURNAMENT: PhaseKind = PhaseKind {
    name: "tournament",
    title: "Tournament",
    purpose: "A box's leader may be asleep, and nobody is told who its sources are. Without \
              one root to give them turns, they could talk over each other.",
    routine: false,
    goal: ONE_TREE,
    guarantees: &[&ONE_TREE_A_BOX],
    code: &[
        (0, "each root, from fine grid to coarse:"),
        (1, CONTEST),
        (1, NOTE_RIVAL),
        (1, ADOPT),
        (1, RETIRE),
    ],
    paper: "Section 3.2, Gran-Dep-Collect-Info",
    departure: "The paper's grids do not nest in the pivotal grid, and a box's squares would transmit \
                together. Here each grid halves the box, and is diluted on itself with the one δ of all phases.",
};

impl Narrate for Action<'_> {
    fn narrate(self, _now: &Now) -> Reason {
        match self {
            Self::Competes { me, role, is_repeat } => Reason::by(CONTEST)
                .does("says its label, to beat any larger rival near it")
                .caption("competes")
                .for_box()
                .what_for(match role {
                    Role::Candidate(direction) => {
                        why_elect(direction) + " So candidates knock each other out."
                    }
                    Role::Source | Role::Root => format!(
                        "{SOURCES_UNKNOWN} They knock each other out in ever larger \
                         squares, until one is left to give the others turns."
                    ),
                })
                .because(why_take_part(me, role))
                .repeats(is_repeat),
            Self::NotesRival(rival) => Reason::by(NOTE_RIVAL)
                .does(format!("note[s|] node {rival} as a rival in [its|their] square")),
        }
    }
}

fn squares(depth: u32) -> String {
    match depth {
        0 => "whole boxes".to_owned(),
        _ => format!("squares 1/{} of a box wide", grouped(1_u64 << depth)),
    }
}

impl Tournament {
    pub fn cue(slots: Slots, speakers: &'static str, round: Round) -> Cue {
        let slot = slots.slot_at(round).unwrap_or(0);
        let (depth, quarter) = (depth_at(slots, slot / QUARTERS), Some(slot % QUARTERS));
        Cue {
            activity: format!("Tournament in {}", squares(depth)),
            speakers,
            turn: slots.turn_at(round).map(|turn| Turn { depth, quarter, ..turn }),
            matrix: Some(Matrix::of_slots(Pattern::Quarters { depth }, slots, round)),
            ..Cue::default()
        }
    }
}

impl Describe for SourceTournament {
    fn phase(&self) -> PlannedPhase {
        PlannedPhase::of(&TOURNAMENT, Steps::filling(self.0.slots, "level", QUARTERS))
    }

    fn cue(&self, round: Round) -> Cue {
        Tournament::cue(self.0.slots, "Only roots play in the tournament.", round)
    }

    fn inspect(&self, _now: &Now, inspection: &mut Inspection) {
        inspection.list("rivals in its square", self.0.rivals.iter().map(|rival| rival.0));
    }
}
