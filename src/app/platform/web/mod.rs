//! The browser: one thread, a worker for reading, downloads, and a small store. `web/host.js` is the other half.

pub mod exporter;
pub mod files;
mod host;
pub mod job;
mod parts;
pub mod reader;
pub mod shell;
pub mod system_dialog;
pub mod watch;
pub mod worker;
