//! The subroutines of the three settings with coordinates, each written once.
//!
//! A protocol is a list of [`Stage`]s. Each stage has its slots in the timetable and gives a node a
//! routine to run in them; `composed` runs a node's routines one after another.

mod announce;
mod checks;
mod collect;
mod composed;
mod construct_backbone;
mod election;
mod gather;
mod member;
mod message;
mod observer;
mod pairing;
mod pseudocode;
mod push;
mod threads;
mod tournament;
mod tree_walk;
mod waves;

pub use self::collect::Collect;
pub use self::composed::{Composed, Setting, Stage};
pub use self::construct_backbone::{Announcements, RollCall};
pub use self::gather::Gather;
pub use self::member::Member;
pub use self::observer::BoxObserver;
pub use self::push::Push;
pub use self::threads::Threads;
pub use self::tournament::TournamentStage;
pub use self::waves::{Wake, Waves};

/// A leader, and a sender and a receiver for each of the 20 directions.
pub const MOST_BACKBONE_NODES_A_BOX: u64 = 41;
