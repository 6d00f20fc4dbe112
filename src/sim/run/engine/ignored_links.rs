//! The links whose listener has said that it ignores the sender for the rest of the phase.
//! Skipping them changes nothing, and spares `own-coordinates` most of its receptions.

use crate::sim::{NodeIndex, Round};

#[derive(Clone, Debug, Default)]
pub struct IgnoredLinks {
    /// For each sender, a bit for each of its neighbours in order. Empty while none is set.
    masks: Vec<u64>,
    /// The last round of the phase.
    until: Round,
}

impl IgnoredLinks {
    /// No link of a sender with more neighbours is skipped.
    pub const MOST_NEIGHBOURS: usize = u64::BITS as usize;

    /// Forgets all links when a new phase begins. `phase_end` gives that phase's last round.
    pub fn move_to(&mut self, round: Round, phase_end: impl FnOnce() -> Option<Round>) {
        if round > self.until {
            self.masks.clear();
            self.until = phase_end().unwrap_or(round);
        }
    }

    /// The places, among the `degree` neighbours of `sender`, of those that still listen.
    #[inline]
    pub fn listeners(
        &self,
        sender: NodeIndex,
        degree: usize,
    ) -> impl Iterator<Item = usize> + use<> {
        let all = u64::MAX.unbounded_shr(u64::BITS - degree as u32);
        let mut left = all & !self.masks.get(sender).unwrap_or(&0);
        std::iter::from_fn(move || {
            let place = (left != 0).then_some(left.trailing_zeros() as usize)?;
            left &= left - 1;
            Some(place)
        })
    }

    #[cold]
    pub fn insert(&mut self, sender: NodeIndex, place: usize) {
        self.masks.resize(self.masks.len().max(sender + 1), 0);
        self.masks[sender] |= 1 << place;
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.masks)
    }
}
