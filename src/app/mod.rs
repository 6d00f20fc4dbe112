//! The window. Views draw the state and give commands, which are carried out after the frame.
//! Each folder imports only those before it in this order: `platform`, `widgets`, `settings`, `edit`,
//! `playback`, `canvas`, `inspect`, `document`, `lab`, `script`, `lessons`, `shell`.

pub mod canvas;
pub mod document;
pub mod edit;
pub mod inspect;
pub mod lab;
pub mod lessons;
pub mod platform;
pub mod playback;
pub mod script;
pub mod settings;
pub mod shell;
#[cfg(test)]
mod tests;
pub mod widgets;

pub use self::platform::shell::IS_PAGE;
pub use self::shell::launch::open;
