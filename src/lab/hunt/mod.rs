//! A search of seeded awkward networks for a broken guarantee, or for a protocol's slowest run.

mod awkward;
mod breaks;
mod layouts;
mod search;
mod shrink;
mod slowest;
#[cfg(test)]
mod tests;

pub use self::search::{
    Find, Hunt, MOST_NODES, MOST_RUMOURS, MOST_TRIES, Objective, Search, Tally,
};
use super::Pool;

impl Hunt {
    /// `watch` sees the tally after each try. The result does not depend on the threads.
    pub async fn run(
        &self,
        pool: &Pool<'_>,
        mut watch: impl FnMut(&Tally),
    ) -> Result<Tally, String> {
        match self.search.objective {
            Objective::Break => breaks::look(self, pool, &mut watch).await,
            Objective::Slowest => slowest::look(self, pool, &mut watch).await,
        }
    }
}
