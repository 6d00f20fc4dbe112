//! The rumours that one node holds.

use fixedbitset::FixedBitSet;

/// Rumours are numbered from 0, in the order of their sources' labels.
pub type Rumour = u32;

#[derive(Clone, Debug, Default)]
pub struct Rumours {
    oldest_first: Vec<Rumour>,
    held: FixedBitSet,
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
    pub fn learn(&mut self, rumour: Rumour) -> bool {
        let new = !self.holds(rumour);
        if new {
            self.held.grow_and_insert(rumour as usize);
            self.oldest_first.push(rumour);
        }
        new
    }

    pub fn holds(&self, rumour: Rumour) -> bool {
        self.held.contains(rumour as usize)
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
        size_of_val(self.all()) + self.held.len() / 8
    }
}
