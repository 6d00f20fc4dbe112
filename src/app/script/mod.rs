//! Writing a protocol as a script, beside the network.

mod commands;
pub mod editor;
mod highlight;
mod reference;
mod state;

pub use self::commands::ScriptCommand;
pub use self::state::Scripting;
