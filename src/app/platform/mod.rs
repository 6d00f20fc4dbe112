//! What the window asks of the machine: threads, the clock, files and the system's dialogs. A build
//! for another platform replaces this folder.

pub mod clock;
pub mod files;
pub mod job;
pub mod live_run;
pub mod recovery;
pub mod shelf;
pub mod store;
pub mod system_dialog;
pub mod watch;
