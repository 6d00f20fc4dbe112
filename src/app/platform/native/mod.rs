//! The desktop: threads, a file system and a window.

pub mod exporter;
pub mod files;
pub mod job;
pub mod reader;
pub mod shell;
pub mod system_dialog;
pub mod watch;
pub mod worker;
