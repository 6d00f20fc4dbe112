//! The run on show: recording it, moving through it, and the sandbox that can take its place.

pub mod commands;
pub mod moves;
pub mod player;
pub mod protocol_picker;
pub mod query_cache;
mod recording;
pub mod round_prompt;
pub mod search;
pub mod state;
pub mod transport;
