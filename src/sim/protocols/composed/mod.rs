//! The frame of the three settings with coordinates. Each is a list of [`Subroutine`]s with their
//! slots in the timetable, and [`Composed`] runs them at one node, one after another.

mod member;
mod message;
mod narration;
mod observer;
mod protocol;
mod subroutine;
#[cfg(test)]
pub mod tampering;

pub use self::member::Member;
pub use self::message::{Answer, BoxMessage, Payload};
pub use self::narration::HEARD_BY_ALL_NEIGHBOURS;
pub use self::observer::BoxObserver;
pub use self::protocol::{Composed, Setting};
pub use self::subroutine::{Checks, Describe, Overview, Subroutine};
