//! Broadcast schedules: which label may transmit in which round.

mod cue;
mod dilution;
mod matrix;
pub mod safe;
mod selector;
mod ssf;

pub use cue::Cue;
pub use dilution::{Slots, Turn};
pub use matrix::{Matrix, Pattern, Seat};
pub use safe::{SEPARATING_DILUTION, SafeConstants};
pub use selector::{Selector, Selectors, split_mix};
pub use ssf::{Ssf, SsfRuns};
