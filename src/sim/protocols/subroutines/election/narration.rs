//! An election in words.

use super::{Action, Candidacy, Election, ElectionPlan, Pairing, Tournament};
use crate::sim::node::prelude::*;
use crate::sim::protocols::subroutines::message_tree::narration::{LEVEL_IS_OVER, STEP_IS_OVER};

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
                .because("[It|Each] is the smaller label of a pair.")
                .turn(STEP_IS_OVER)
                .achieves("At most half of the candidates go on, so the pairing soon ends."),
            Self::Stops { is_smaller } => Reason::by(STOP)
                .does("stop[s|] pairing, and wait[s|] for a tournament")
                .caption("stops pairing")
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
                .turn(STEP_IS_OVER)
                .achieves(
                    "[It|Each] is still a candidate. Tournaments come next, starting with those \
                     that paired longest, and the first winner becomes the sender.",
                ),
            Self::Wins(direction) => Reason::by(ELECTED)
                .does("tells its box that it has won the election")
                .caption("has won")
                .for_box()
                .because(format!(
                    "It is unbeaten in its tournament and has heard of no earlier winner, so it \
                     will be a sender to the {direction}. Any other candidate must now drop out."
                ))
                .if_no_news("No other candidate of its box hears it, so nobody drops out."),
            Self::SpeaksFirst(direction) => Reason::by(SPEAK_FIRST)
                .does("tells its box that it has won the election")
                .caption("has won")
                .for_box()
                .because(format!(
                    "It has a neighbour in the box to the {direction}, and no candidate with a smaller \
                     label has spoken, so it will be the sender. Any other must now drop out."
                ))
                .if_no_news("No other candidate of its box hears it, so nobody drops out."),
            Self::HearsWinner => withdraws,
            Self::IsBeaten => withdraws
                .because("[It|Each] heard a smaller label in its own cell.")
                .turn(LEVEL_IS_OVER)
                .achieves("Fewer candidates are left to become the sender."),
        }
    }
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
                inspection.show("halving step", step + 1);
                pairing.inspect(inspection);
            }
            Candidacy::Selecting { stopped_in, .. } => {
                inspection.show("stopped in step", stopped_in + 1)
            }
            Candidacy::Waiting { .. } | Candidacy::Won | Candidacy::Lost => {}
        }
    }
}
