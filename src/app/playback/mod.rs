//! The run on show: recording it, moving through it, and the sandbox that can take its place.

mod commands;
pub mod moves;
mod player;
pub mod protocol_picker;
mod query_cache;
mod recording;
mod round_prompt;
mod search;
mod state;
pub mod transport;

pub use self::commands::RunCommand;
pub use self::moves::Lookahead;
pub use self::player::Player;
pub use self::query_cache::Figures;
pub use self::search::Until;
pub use self::state::{Playback, Shown};
