//! An election in words.

use super::{Action, Candidacy, Election, ElectionPlan, Pairing, Tournament};
use crate::sim::node::prelude::*;
use crate::sim::protocols::subroutines::message_tree::narration::{LEVEL_IS_OVER, STEP_IS_OVER};
use crate::sim::protocols::subroutines::pairing::narration::why_elect;

pub const GO_ON: Rule = "smaller of a pair: pair again";
pub const STOP: Rule = "otherwise stop, and note when";
pub const ELECTED: Rule = "winner: tell the box";
pub const SPEAK_FIRST: Rule = "in my rank's slot: tell the box I won";
pub const WITHDRAW: Rule = "beaten or told: withdraw";

impl Narrate for Action {
    fn narrate(self, _now: &Now) -> Reason {
        let withdraws =
            Reason::by(WITHDRAW).does("drop[s|] out of the election").caption("drops out");
        match self {
            Self::GoesOn => Reason::by(GO_ON)
                .does("go[es|] on to the next pairing step")
                .caption("goes on")
                .what_for(
                    "Only the smaller label of each pair goes on. That at least halves \
                     those still pairing, so even a crowded box is soon thinned out.",
                )
                .turn(STEP_IS_OVER),
            Self::Stops { is_smaller } => Reason::by(STOP)
                .does("stop[s|] pairing, and wait[s|] for a tournament")
                .caption("stops pairing")
                .what_for(
                    "Pairing only thins out the candidates. Tournaments then choose the \
                     box's one sender, starting with those that paired longest.",
                )
                .because(match is_smaller {
                    Some(true) => "This was the last pairing step of the election.",
                    Some(false) => {
                        "[It|Each] is the larger label of a pair, and only the smaller pairs again."
                    }
                    None => {
                        "[It|Each] found no partner in its box. To go on pairing, a node needs \
                         a partner with a larger label."
                    }
                })
                .turn(STEP_IS_OVER),
            Self::Wins(direction) => wins(ELECTED, direction)
                .because("It is unbeaten in its tournament, and has heard of no earlier winner."),
            Self::SpeaksFirst(direction) => wins(SPEAK_FIRST, direction)
                .because("It has a neighbour that way, and has heard of no earlier winner."),
            Self::HearsWinner => withdraws,
            Self::IsBeaten => withdraws
                .what_for(
                    "Each extra sender would cost the box a slot in Push. So a candidate \
                     gives way to a smaller label near it.",
                )
                .because("[It|Each] heard a smaller label in its own square.")
                .turn(LEVEL_IS_OVER),
        }
    }
}

fn wins(rule: Rule, direction: Direction) -> Reason {
    Reason::by(rule)
        .does("tells its box that it has won")
        .caption(format!("will send {direction}"))
        .for_box()
        .what_for(why_elect(direction) + " The first to say so silences the rest.")
}

impl ElectionPlan {
    pub fn cue(&self, slots: Slots, round: Round) -> Cue {
        if self.is_by_rank() {
            let matrix = Some(Matrix::of_slots(Pattern::Ssf(self.family.ssf), slots, round));
            let speakers = "Only a candidate that has heard of no winner speaks now.";
            return Cue {
                matrix,
                ..Cue::in_slots("Candidates speak by rank", speakers, slots, round)
            };
        }
        let Some(slot) = slots.slot_at(round).unwrap_or(0).checked_sub(self.halving_slots()) else {
            let speakers = "Only candidates that are still pairing speak now.";
            return Pairing::cue(slots, self.family, speakers, round);
        };
        let tournament = self.tournament(slots, slot / self.selection_slots());
        if round <= tournament.end() {
            let speakers = "Each group of candidates plays its own tournament, and only its \
                            unbeaten ones speak now.";
            Tournament::cue(tournament, speakers, round)
        } else {
            let speakers = "This slot is for the winner of the tournament that has just ended.";
            Cue::in_slots("Winners speak up", speakers, slots, round)
        }
    }
}

impl Election {
    pub fn inspect(&self, inspection: &mut Inspection) {
        inspection.show("stands for direction", self.direction);
        match &self.candidacy {
            Candidacy::Halving { step, pairing } => {
                inspection.show("pairing step", step + 1);
                pairing.inspect(inspection);
            }
            Candidacy::Selecting { stopped_in, .. } => {
                inspection.show("stopped in pairing step", stopped_in + 1)
            }
            Candidacy::Waiting { .. } | Candidacy::Won | Candidacy::Lost => {}
        }
    }
}
