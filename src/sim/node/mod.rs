//! All that a protocol may see and say.

pub mod event;
pub mod family;
pub mod guarantee;
pub mod knowledge;
pub mod message;
pub mod now;
pub mod phase;
pub mod prelude;
pub mod protocol;
pub mod reason;
pub mod report;
pub mod rumours;
