//! The desktop: threads, a file system and a window.

pub mod files;
pub mod runner;
pub mod shell;
pub mod system_dialog;
pub mod watch;
