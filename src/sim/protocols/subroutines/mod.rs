//! The subroutines of the three settings with coordinates, each written once.
//!
//! A protocol is a list of [`Stage`]s. Each stage has its slots in the timetable and gives a node a
//! routine to run in them; `composed` starts a node's routines one after another.

mod announce;
mod backbone;
mod collect;
mod composed;
mod election;
mod gather;
mod member;
mod message;
mod message_tree;
mod observer;
mod pairing;
mod printed_collect;
mod push;
mod roll_call;
mod stage;
#[cfg(test)]
pub mod tampering;
mod threads;
mod tournament;
mod tree_walk;
mod wake;
mod waves;

pub use self::announce::Announcements;
pub use self::backbone::MOST_BACKBONE_NODES_A_BOX;
pub use self::collect::collect;
pub use self::composed::{Composed, Setting};
pub use self::gather::Gather;
pub use self::member::Member;
pub use self::observer::BoxObserver;
pub use self::push::Push;
pub use self::roll_call::RollCall;
pub use self::stage::Stage;
pub use self::threads::Threads;
pub use self::tournament::TournamentStage;
pub use self::wake::Wake;
pub use self::waves::Waves;
