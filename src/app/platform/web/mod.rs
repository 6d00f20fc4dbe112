//! The browser: one thread, downloads, and a small store. `web/host.js` is the other half.

pub mod files;
mod host;
pub mod runner;
pub mod shell;
pub mod system_dialog;
pub mod watch;
