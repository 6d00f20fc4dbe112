//! Broadcast schedules: which label may transmit in which round.

mod selector;
mod ssf;

pub use selector::{Selector, Selectors};
pub use ssf::Ssf;
