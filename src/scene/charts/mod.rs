//! The charts as plain shapes, for the window and for slides.

pub mod lifelines;
pub mod node_rows;
pub mod pipeline;
pub mod radio;
pub mod reception;
pub mod rumours;
pub mod schedule;
pub mod standings;
pub mod timescale;
