//! How the user has set the window up.

pub mod commands;
pub mod layout;
pub mod preferences;
pub mod step_size;
