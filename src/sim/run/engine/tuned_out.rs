//! Which listeners have said that they need hear no more of a sender in this phase.

use crate::sim::{NodeIndex, Round};

#[derive(Clone, Debug, Default)]
pub struct TunedOut {
    /// For each sender, a bit for each of its neighbours in order. Empty until somebody tunes out.
    masks: Vec<u64>,
    /// The last round of the phase.
    until: Round,
}

impl TunedOut {
    /// The listeners of a sender with more are always asked.
    pub const MOST_NEIGHBOURS: usize = u64::BITS as usize;

    /// Forgets all if `round` is in a later phase, whose last round `phase_end` then gives.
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
