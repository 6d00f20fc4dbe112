//! The subroutines of the three settings with coordinates, each written once.
//!
//! In each folder `mod.rs` has the rules, `narration.rs` the words, and `checks.rs` the goal and
//! the guarantees. `pairing`, `election`, `message_tree` and `tree_walk` are parts of the others.

mod announce;
mod backbone;
mod collect;
mod election;
mod gather;
mod message_tree;
mod pairing;
mod printed_collect;
mod push;
mod roll_call;
mod threads;
mod tournament;
mod tree_walk;
mod wake;
mod waves;

pub use self::announce::Announcements;
pub use self::backbone::MOST_BACKBONE_NODES_A_BOX;
pub use self::collect::collect;
pub use self::gather::Gather;
pub use self::pairing::narration::PAIR;
pub use self::push::Push;
pub use self::roll_call::RollCall;
pub use self::threads::Threads;
pub use self::tournament::SourceTournament;
pub use self::wake::Wake;
pub use self::waves::Waves;
