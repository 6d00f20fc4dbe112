//! The rumours that one node holds.

use fixedbitset::FixedBitSet;

/// Rumours are numbered from 0, in the order of their sources' labels.
pub type Rumour = u32;

#[derive(Clone, Debug, Default)]
pub struct Rumours {
    oldest_first: Vec<Rumour>,
    /// A bit for each of the first 64. Most runs have no more, and then need no allocation for it.
    low: u64,
    high: FixedBitSet,
    own: usize,
}

impl Rumours {
    pub fn starting_with(own: impl Iterator<Item = Rumour>) -> Self {
        let mut rumours = Self::default();
        for rumour in own {
            rumours.learn(rumour);
        }
        rumours.own = rumours.all().len();
        rumours
    }

    /// Returns whether the rumour was new.
    #[inline]
    pub fn learn(&mut self, rumour: Rumour) -> bool {
        let new = !self.holds(rumour);
        if new {
            self.add(rumour);
        }
        new
    }

    fn add(&mut self, rumour: Rumour) {
        match rumour.checked_sub(u64::BITS) {
            None => self.low |= 1 << rumour,
            Some(bit) => self.high.grow_and_insert(bit as usize),
        }
        self.oldest_first.push(rumour);
    }

    #[inline]
    pub fn holds(&self, rumour: Rumour) -> bool {
        match rumour.checked_sub(u64::BITS) {
            None => self.low >> rumour & 1 == 1,
            Some(bit) => self.high.contains(bit as usize),
        }
    }

    /// Oldest first.
    pub fn all(&self) -> &[Rumour] {
        &self.oldest_first
    }

    /// Those that the node started with.
    pub fn own(&self) -> &[Rumour] {
        &self.oldest_first[..self.own]
    }

    /// What holding so many costs: a place in the list and a bit in the set for each.
    pub fn bytes_for(count: u64) -> u64 {
        count * size_of::<Rumour>() as u64 + count / 8
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(self.all()) + self.high.len() / 8
    }
}
