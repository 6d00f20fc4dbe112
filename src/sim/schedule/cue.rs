//! A round as the timetable has it.

use super::{Matrix, Pattern, Slots, Turn};
use crate::sim::Round;

/// What every node knows about a round from the timetable alone.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cue {
    /// What the round is for, in a few words.
    pub activity: String,
    /// Whose turn it is under dilution.
    pub turn: Option<Turn>,
    /// Which of two interleaved threads has the round: 1 or 2.
    pub thread: Option<u8>,
    pub matrix: Option<Matrix>,
}

impl Cue {
    pub fn in_slots(activity: impl Into<String>, slots: Slots, round: Round) -> Self {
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
        Self { activity: activity.into(), turn, thread: None, matrix }
    }
}
