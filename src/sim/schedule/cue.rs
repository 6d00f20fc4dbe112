//! A round as the timetable has it.

use super::{Matrix, Pattern, Slots, Turn};
use crate::sim::Round;
use crate::sim::radio::grid::Direction;

/// What every node knows about a round from the timetable alone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cue {
    /// What the round is for, in a few words.
    pub activity: String,
    /// Which nodes the round is for, as a sentence.
    pub speakers: &'static str,
    /// In an election: why the round is silent, should nobody be standing in it.
    pub with_no_candidate: &'static str,
    /// Of the backbone edges that are being made.
    pub direction: Option<Direction>,
    /// Whose turn it is under dilution.
    pub turn: Option<Turn>,
    /// Which of two interleaved threads has the round: 1 or 2.
    pub thread: Option<u8>,
    pub matrix: Option<Matrix>,
}

impl Cue {
    pub fn in_slots(
        activity: impl Into<String>,
        speakers: &'static str,
        slots: Slots,
        round: Round,
    ) -> Self {
        let turn = slots.turn_at(round);
        let matrix = turn.map(|turn| {
            let turns = turn.dilution.pow(2);
            Matrix::repeating(
                Pattern::Turns(turns),
                slots.start,
                slots.slot_length() / turns,
                round,
            )
        });
        Self { activity: activity.into(), speakers, turn, matrix, ..Self::default() }
    }
}
